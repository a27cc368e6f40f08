// The entry point of `trigo evaluate`. It scores each player's predictions on recorded games, and rates it on the Elo
// ladder.
import { join, resolve } from 'node:path'
import type { ProgressCount } from '../../shared/api/jobs'
import { type GameSums, MetricAccumulator } from '../../shared/evaluation/metrics'
import {
  type EvaluateFields,
  type EvaluateOptions,
  parseEvaluateOptions,
} from '../../shared/evaluation/options'
import type {
  EvaluationProgress,
  EvaluationReport,
  PlayerMetrics,
  PlayerReport,
} from '../../shared/evaluation/report'
import { inEnglish, joinSentences, msg, type Translatable } from '../../shared/messages'
import { isModel, isPolicyOnly, type PlayerSpec, parsePlayer } from '../../shared/players/names'
import { makeShape, packShape, pointCount, unpackShape } from '../../shared/rules/shape'
import { MAX_SOLVED_POINTS } from '../../shared/solver/states'
import { withIoErrors } from '../files/io-errors'
import { ScratchFolder } from '../files/scratch'
import { userFolder } from '../files/user-folders'
import { mapInOrder, stopwatch } from '../jobs/flow'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'
import { identifyPlayers } from '../players/identity'
import { checkedPlayer, checkPlayers, preparePlayers, tryPlayers } from '../players/prepare'
import { rateOnLadder } from './ladder'
import type { SliceMetrics } from './measure-task'
import type { GameSlice } from './slices'
import { findGameSource, type GameSource, mergeSlices } from './source'

/** A task of this many board points takes a small model about a fifth of a second. A search gets one game per task. */
const POINTS_PER_TASK = 200_000

const OPEN_GAMES = msg(
  'evaluation.gamesInProgress',
  'Unfinished games have no winner, so they are left out of the value and ownership metrics.',
)

const UNSCORED_GAMES = msg(
  'evaluation.untrustedOwnership',
  'Games whose final position does not show the result, as with dead stones or an early resignation, are left out of the score and ownership metrics.',
)

type Job = JobContext<EvaluationProgress>

async function measure(
  player: PlayerSpec,
  { slices, notes }: GameSource,
  { sample, seed, exact }: EvaluateOptions,
  pool: Pool,
  { signal, report }: JobContext<number>,
): Promise<PlayerMetrics> {
  const accumulator = new MetricAccumulator()
  // A game in an npz export can span several slices, so its sums are collected here until all have arrived.
  const partialGames = new Map<number, GameSums>()
  const beyondContext = { positions: 0, tokens: 0 }
  const start = async (slice: GameSlice): Promise<[GameSlice, SliceMetrics]> => [
    slice,
    await pool.run('measureSlice', { slice, player, sample, seed, exact }, signal),
  ]
  const tasks = mergeSlices(slices, isPolicyOnly(player) ? POINTS_PER_TASK : 0)
  for await (const [slice, measured] of mapInOrder(tasks, () => 3 * pool.size, start)) {
    const { games, worst, hasOpenGames, hasUnscoredGames } = measured
    for (const { id, sums } of games) {
      if ('path' in slice && slice.path.endsWith('.npz'))
        partialGames.set(id, partialGames.get(id)?.map((sum, at) => sum + sums[at]) ?? sums)
      else accumulator.addGame(sums)
    }
    accumulator.addWorst(worst)
    if (hasOpenGames && !notes.includes(OPEN_GAMES)) notes.push(OPEN_GAMES)
    if (hasUnscoredGames && !notes.includes(UNSCORED_GAMES)) notes.push(UNSCORED_GAMES)
    beyondContext.positions += measured.beyondContext.positions
    beyondContext.tokens ||= measured.beyondContext.tokens
    report(slice.positions)
  }
  if (beyondContext.positions > 0)
    notes.push(
      msg(
        'evaluation.beyondContext',
        'The metrics of {player} leave out {positions, plural, one {# position that lies} other {# positions that lie}} beyond its context of {tokens, number} tokens.',
        { player: player.name, ...beyondContext },
      ),
    )
  for (const sums of partialGames.values()) accumulator.addGame(sums)
  return accumulator.summary
}

async function measureAll(source: GameSource, options: EvaluateOptions, job: Job): Promise<PlayerMetrics[]> {
  const shapes = [...new Set(source.slices.map(({ shape }) => packShape(shape)))].map(unpackShape)
  const checked = options.players.map((spec) => checkedPlayer(spec, options.runtime))
  const players = await identifyPlayers(checked, shapes[0])
  for (const shape of shapes) checkPlayers(players, shape)
  await tryPlayers(players, shapes, { signal: job.signal, report: (note) => source.notes.push(note) })
  const total = players.length * source.slices.reduce((sum, { positions }) => sum + positions, 0)
  const size = { threads: clampThreadCount(options.workers), runsModels: players.some(isModel) }
  return Pool.use(size, job.signal, async (pool, signal) => {
    const solvable = shapes.filter((shape) => pointCount(shape) <= MAX_SOLVED_POINTS)
    if (solvable.length > 0) job.report({ step: 'solving', done: 0, total: 0 })
    await preparePlayers(options.exact ? [parsePlayer('perfect')] : players, solvable, pool, signal)
    let done = 0
    const report = (positions: number): void => {
      done += positions
      job.report({ step: 'positions', done, total })
    }
    report(0)
    const metrics: PlayerMetrics[] = []
    for (const player of players) metrics.push(await measure(player, source, options, pool, { signal, report }))
    return metrics
  })
}

async function rateAll(
  reports: PlayerReport[],
  options: EvaluateOptions,
  fields: EvaluateFields,
  job: Job,
): Promise<void> {
  const { komi, moveTime, runtime, workers } = fields
  const cache = join(userFolder('cache'), 'ladder')
  const scratch = options.output ? undefined : withIoErrors('write to', cache, () => new ScratchFolder(cache))
  const output = options.output ?? join(scratch?.path ?? '', 'games')
  const sharedFields = {
    board: makeShape(options.board),
    seed: String(options.seed),
    output,
    komi,
    moveTime,
    runtime,
    workers,
  }
  const { games } = options
  try {
    for (const [index, each] of reports.entries()) {
      const report = ({ done }: { done: number }): void =>
        job.report({ step: 'ladder', done: index * games + done, total: reports.length * games })
      each.ladder = await rateOnLadder(
        { player: each.player, games, sharedFields },
        { signal: job.signal, report },
      )
    }
  } finally {
    scratch?.remove()
  }
}

function forfeitNotesOf({ player, ladder }: PlayerReport): Translatable[] {
  if (!ladder?.forfeits) return []
  const { forfeits, games, lastForfeit, lastForfeitMsg } = ladder
  const count = msg(
    'evaluation.ladderForfeits',
    '{player} forfeited {forfeits, number} of its {games, number} games on the ladder, and its rating counts them as losses.',
    { player, forfeits, games },
  )
  const termination = lastForfeitMsg ?? lastForfeit
  return termination
    ? [joinSentences(count, msg('evaluation.lastForfeit', 'The last ended by {termination}.', { termination }))]
    : [count]
}

/** Evaluates the named players. Symbolic links that lead out of `boundary` are not followed. */
export async function runEvaluation(
  names: string[],
  fields: EvaluateFields,
  job: Job,
  boundary?: string,
): Promise<EvaluationReport> {
  const elapsed = stopwatch()
  const options = parseEvaluateOptions(names, fields)
  const { on, seed } = options
  checkPlayers(options.players, options.ladder ? options.board : undefined)
  const reading = {
    signal: job.signal,
    report: ({ done, total }: ProgressCount) => job.report({ step: 'reading', done, total }),
  }
  const source = on ? await findGameSource(on, { options, fields, job: reading, boundary }) : undefined
  const metrics = source ? await measureAll(source, options, job) : []
  const players = options.players.map(({ name }, index): PlayerReport => ({ player: name, ...metrics[index] }))
  if (options.ladder) await rateAll(players, options, fields, job)
  const notes = [...(source?.notes ?? []), ...players.flatMap(forfeitNotesOf)]
  return {
    on: on && resolve(on),
    split: source?.split,
    players,
    notes: notes.map(inEnglish),
    noteMsgs: notes,
    seed,
    seconds: elapsed(),
  }
}
