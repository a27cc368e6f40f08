// Runs a play-out: the same number of games after each candidate move of a position.
//
// Each question, which is a position, a player and a seed, has a subfolder of its own with one file for each game.
// Those files are all that is stored. A later run reads them, so it resumes a stopped run, and it plays only what is
// missing when it asks for more games or other moves. A repeated game keeps its file, so that the Library's statistics
// weigh the games as the result does.

import { existsSync, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { Referee } from '../../shared/arena/referee'
import { endingOf, UserError, type WorkEnding } from '../../shared/errors'
import { CandidateTally, rankCandidates } from '../../shared/generation/play-out-tally'
import { makeFilePrefix, type PlayOutProgress, type PlayOutSummary } from '../../shared/generation/play-outs'
import { msg, type Translatable } from '../../shared/messages'
import { checkedBoard, explainRefusal } from '../../shared/notation/coordinates'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import { isExternal, isModel } from '../../shared/players/names'
import { identityOf } from '../../shared/players/revisions'
import type { Move } from '../../shared/rules/moves'
import { flattenSetup } from '../../shared/rules/setup'
import { pointCount } from '../../shared/rules/shape'
import { createFolder, writeAtomically } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { keyOf } from '../files/names'
import { removeStaleTempFiles } from '../files/temp-files'
import { stopwatch, throttle } from '../jobs/flow'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'
import { withFileHash } from '../players/identity'
import { lanesFor } from '../players/lanes'
import { preparePlayers, tryPlayers } from '../players/prepare'
import type { PlayOutQuestion } from './play-out-task'

/** Increase this whenever a question starts to give different games, so that old games are not counted with new ones. */
const PLAY_OUT_VERSION = 1
const GAME_FILE = /^after_\w+_\d+\.tgn$/
const PROGRESS_MS = 100

export interface PlayOutRequest extends PlayOutQuestion {
  candidates: readonly Move[]
  /** The number of games after each candidate. */
  games: number
  output: string
  workers?: number
}

/** A request that has been checked, with the subfolder of its question. */
export interface PreparedPlayOut extends Pick<PlayOutRequest, 'candidates' | 'games' | 'workers'> {
  question: PlayOutQuestion
  folder: string
}

interface PlannedGame {
  tally: CandidateTally
  index: number
  name: string
}

/** Checks a request, and names its folder. The player must have been through `checkedPlayer`. */
export function preparePlayOut(request: PlayOutRequest): PreparedPlayOut {
  const { shape, setup, moves, komi, seed, moveTime, games, workers } = request
  const board = checkedBoard(shape, moves, setup)
  if (board.isOver)
    throw new UserError(msg('playOut.gameOver', 'The game is over, so there is no move to play out.'))
  const candidates = [...new Set(request.candidates)]
  if (candidates.length === 0) throw new UserError(msg('playOut.noCandidates', 'There is no move to play out.'))
  for (const move of candidates) {
    const refusal = explainRefusal(board, move)
    if (refusal) throw new UserError(refusal)
  }
  const player = withFileHash(request.player)
  if (PLAYER_KINDS[player.kind].neverPasses)
    throw new UserError(
      msg(
        'playOut.neverPasses',
        '{name} fills its own eyes and never ends a game. Use tidy or a search instead.',
        {
          name: player.name,
        },
      ),
    )
  const identity = [
    PLAY_OUT_VERSION,
    shape,
    setup && flattenSetup(setup),
    moves,
    komi,
    identityOf(player),
    seed,
  ]
  const name = `${shape.join('x')}_move${moves.length + 1}_${keyOf(JSON.stringify(identity))}`
  const question = { shape, setup, moves, komi, player, seed, moveTime }
  return { question, candidates, games, workers, folder: resolve(request.output, name) }
}

/** The candidates take turns, so that a stopped run has about as many games for each. */
function planGames({ question, candidates, games }: PreparedPlayOut): PlannedGame[] {
  const { shape, moves, komi, player } = question
  const mover = new Referee(question, moves).board.player
  // The solver plays for the quickest win without komi, so its scores vary, and with komi so does the winner.
  const isSolved = PLAYER_KINDS[player.kind].usesSolver && komi === 0
  const planned = candidates.flatMap((move) => {
    const endsGame = new Referee(question, [...moves, move]).board.isOver
    const exact = endsGame ? (['winRate', 'score'] as const) : isSolved ? (['winRate'] as const) : []
    const tally = new CandidateTally(move, mover, pointCount(shape), exact)
    return Array.from({ length: endsGame ? 1 : games }, (_, index) => ({
      tally,
      index,
      name: `${makeFilePrefix(shape, move)}${String(index + 1).padStart(5, '0')}.tgn`,
    }))
  })
  return planned.sort((a, b) => a.index - b.index)
}

class PlayOutRun {
  private readonly elapsed = stopwatch()
  private readonly planned: PlannedGame[]
  private readonly tallies: CandidateTally[]
  /** The names of the games that the tallies have. */
  private readonly counted: string[] = []
  private resumed = 0
  private readonly reportProgress = throttle(PROGRESS_MS, () => this.job.report(this.progress()))

  constructor(
    private readonly playOut: PreparedPlayOut,
    private readonly job: JobContext<PlayOutProgress>,
  ) {
    this.planned = planGames(playOut)
    this.tallies = [...new Set(this.planned.map(({ tally }) => tally))]
  }

  async run(isBatched: boolean): Promise<PlayOutSummary> {
    const { question, folder, workers } = this.playOut
    const { player, shape } = question
    const total = this.planned.length
    const threads = Math.min(total, clampThreadCount(workers, isExternal(player)))
    const lanes = isBatched ? lanesFor([player], [shape], total / threads) : 1
    let ending: WorkEnding = { status: 'finished' }
    this.job.report(this.progress())
    try {
      await Pool.use({ threads, lanes, runsModels: isModel(player) }, this.job.signal, (pool, signal) =>
        this.playAll(pool, signal),
      )
    } catch (error) {
      ending = endingOf(error)
    }
    const names = existsSync(folder) ? withIoErrors('read', folder, () => readdirSync(folder)) : []
    const stored = new Set(names.filter((name) => GAME_FILE.test(name)))
    const lost = this.counted.filter((name) => !stored.delete(name)).length
    if (lost > 0 && ending.status === 'finished') {
      const cause = msg(
        'playOut.gamesLost',
        '{folder} has lost {games, plural, one {# game} other {# games}} while the rest were played.',
        { folder, games: lost },
      )
      ending = endingOf(new UserError(cause))
    }
    return {
      ...ending,
      ...this.progress(),
      folder,
      resumed: this.resumed,
      uncounted: stored.size,
      isBySolver: PLAYER_KINDS[player.kind].usesSolver === true,
      seconds: this.elapsed(),
    }
  }

  private async playAll(pool: Pool, signal: AbortSignal): Promise<void> {
    const { question, folder } = this.playOut
    await preparePlayers([question.player], [question.shape], pool, signal)
    const play = async ({ tally, index, name }: PlannedGame): Promise<void> => {
      const path = join(folder, name)
      const { game, text } = await pool.run('playOutGame', { question, move: tally.move, index, path }, signal)
      if (text === undefined) this.resumed++
      else writeAtomically(path, text)
      tally.add(game)
      this.counted.push(name)
      this.reportProgress()
    }
    // Each lane takes its next game only when it is free, so that the games start strictly in turn.
    const waiting = this.planned.values()
    const playLane = async (): Promise<void> => {
      for (const planned of waiting) await play(planned)
    }
    await Promise.all(Array.from({ length: pool.size * pool.lanes }, playLane))
  }

  private progress(): PlayOutProgress {
    return { done: this.counted.length, total: this.planned.length, candidates: rankCandidates(this.tallies) }
  }
}

/** Throws for a bad player or an unwritable folder. A later failure is returned in the summary, with the games so far. */
export async function runPlayOut(
  playOut: PreparedPlayOut,
  job: JobContext<PlayOutProgress>,
  notify: (notice: Translatable) => void = () => {},
): Promise<PlayOutSummary> {
  const { question, folder } = playOut
  const isBatched = await tryPlayers([question.player], [question.shape], {
    signal: job.signal,
    report: notify,
  })
  withIoErrors('write to', folder, () => createFolder(folder))
  removeStaleTempFiles(folder, GAME_FILE)
  return new PlayOutRun(playOut, job).run(isBatched)
}
