// Pilot games, which `--komi fair` and `fair-mix` play before a batch to find the komi at which both colours win equally
// often. They come from the same source as the batch's own games, but are not saved.

import { drawShape } from '../../shared/generation/boards'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk, gameCount } from '../../shared/generation/chunk'
import { findFairKomi, type PlayRound, pilotGamesOf } from '../../shared/generation/fair-komi'
import { findFairMix } from '../../shared/generation/fair-mix'
import { makeBoardKomis } from '../../shared/generation/komi'
import { probeInterval } from '../../shared/generation/komi-probes'
import { type BatchOptions, gameRange, isFastBatch } from '../../shared/generation/options'
import type { FairKomi, FairKomis } from '../../shared/generation/pilot-report'
import type { StartSampler } from '../../shared/generation/starts'
import type { Preparation } from '../../shared/generation/tally'
import { msg, withEnglish } from '../../shared/messages'
import { Random } from '../../shared/random'
import { WINNERS, winnerOf } from '../../shared/rules/result'
import { makeShape, packShape, pointCount, type Shape, showShape } from '../../shared/rules/shape'
import { mapInOrder, ranges } from '../jobs/flow'
import type { BatchRequest } from './play-task'
import type { ChunkSource } from './sources'

const FAST_CHUNK_GAMES = 250
/**
 * Each board's pilot games get their own range of indexes, above those of any batch. They must not collide, because a
 * queue identifies a chunk by its first index.
 */
const PILOT_INDEX_STRIDE = 2 ** 27

export interface PilotSettings {
  options: BatchOptions
  request: BatchRequest
  source: ChunkSource
  sampler?: StartSampler
  /** The komis that earlier runs of the batch found. */
  known?: FairKomis
  report?(prelude: Preparation): void
  onFound?(found: FairKomis): void
}

/**
 * Returns the boards that this run's games are played on. A short run may use only a few of hundreds that are listed.
 */
function boardsPlayed({ options, sampler }: PilotSettings): Shape[] {
  const { first, end } = gameRange(options)
  const count = new Set(options.board.flat().map(makeShape)).size
  const met = new Map<string, Shape>()
  for (let index = first; index < end && met.size < count; index++) {
    const shape =
      sampler?.draw(options.seed, index).shape ?? drawShape(options.board, new Random(options.seed, index))
    met.set(makeShape(shape), shape)
  }
  return [...met.values()]
}

/**
 * Returns White's lead in each game. A game that the score did not decide, such as a forfeit, counts as an infinite
 * lead.
 */
function leadsOf(chunk: Chunk, komi: number): number[] {
  return Array.from({ length: gameCount(chunk) }, (_, game) => {
    const score = chunk.facts[game * CHUNK_ROW_SIZE + CHUNK_COLUMN.score]
    const winner = WINNERS[chunk.facts[game * CHUNK_ROW_SIZE + CHUNK_COLUMN.winner]]
    if (winner === winnerOf(score + komi)) return score
    return winner === 'black' ? -Infinity : Infinity
  })
}

function roundPlayerOn(
  { options, request, source, sampler, report }: PilotSettings,
  shape: Shape,
  games: number,
): PlayRound {
  const onBoard = sampler?.on(shape)
  return async (komi, from, to) => {
    const fields = { ...request.fields, board: makeShape(shape), komi: String(komi), recordSearch: '' }
    const play = ([first, end]: [number, number]): Promise<Chunk> =>
      source.play({ ...request, fields, first, end, starts: onBoard?.drawAll(options.seed, first, end) })
    const base = PILOT_INDEX_STRIDE * packShape(shape)
    const chunks = ranges(base + from, base + to, isFastBatch(options) ? FAST_CHUNK_GAMES : 1)
    const leads: number[] = []
    // The probes of the interval come after the pilot's planned games.
    const total = Math.max(games, to)
    const doing = msg('batch.playingPilot', 'Playing trial games to find a fair komi on {shape}', {
      shape: showShape(shape),
    })
    report?.({ ...withEnglish('doing', doing), done: from, total })
    for await (const chunk of mapInOrder(chunks, () => source.maxInFlight(), play)) {
      leads.push(...leadsOf(chunk, komi))
      report?.({ ...withEnglish('doing', doing), done: from + leads.length, total })
    }
    return leads
  }
}

async function fairKomiOn(pilot: PilotSettings, shape: Shape, isMixed: boolean): Promise<FairKomi> {
  const { options } = pilot
  const games = pilotGamesOf(options)
  const play = roundPlayerOn(pilot, shape, games)
  const points = pointCount(shape)
  const ignoresKomi = isFastBatch(options)
  const found = await (isMixed
    ? findFairMix(points, games, play, { ignoresKomi })
    : findFairKomi(points, games, play))
  const { played, ...result } = found
  const interval = ignoresKomi ? found.interval : await probeInterval(found, points, games, play)
  return { ...result, interval, isMixed, players: [options.black.name, options.white.name] }
}

/**
 * Finds the fair komi of each board that the run plays on, and returns the `--komi` that gives them. The result depends
 * only on the seed and the options.
 */
export async function runPilot(pilot: PilotSettings): Promise<string> {
  const { options, known } = pilot
  const isMixed = options.komi?.kind === 'fair' && Boolean(options.komi.isMixed)
  const fairKomi = { ...known?.fairKomi }
  const fairKomiDetails = { ...known?.fairKomiDetails }
  for (const shape of boardsPlayed(pilot)) {
    const board = makeShape(shape)
    if (fairKomi[board] === undefined) {
      fairKomiDetails[board] = await fairKomiOn(pilot, shape, isMixed)
      fairKomi[board] = fairKomiDetails[board].komi
    }
    pilot.onFound?.({ fairKomi, fairKomiDetails })
  }
  return makeBoardKomis(fairKomi, isMixed)
}
