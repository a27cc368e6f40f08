// The worker tasks that play a tournament's games. A game is a function of its `GameTaskInput` alone, so its moves do
// not depend on the thread that plays it.

import type { TournamentOptions } from '../../shared/arena/options'
import { type GameSettings, Referee, type Ruling } from '../../shared/arena/referee'
import type { ScheduledGame } from '../../shared/arena/schedule'
import type { PlayerSpec } from '../../shared/players/names'
import { isExternal } from '../../shared/players/names'
import { Random } from '../../shared/random'
import { Board } from '../../shared/rules/board'
import type { Move } from '../../shared/rules/moves'
import { type Area, measureArea } from '../../shared/rules/territory'
import { throttle } from '../jobs/flow'
import type { TaskContext } from '../jobs/task'
import { createWorkerPlayer } from '../players/create'

export interface GameTaskInput {
  terms: GameSettings
  black: PlayerSpec
  white: PlayerSpec
  moveTime: number
  seed: number
  /** The seed's random streams for this game. Two games with swapped colours share one opening stream. */
  streams: { opening: number; play: number }
  opening: number
}

export function gameTaskInputOf(
  options: TournamentOptions,
  { round, pairing, game, black, white }: ScheduledGame,
): GameTaskInput {
  const { board, komi, maxMoves, players, moveTime, seed, opening } = options
  const stream = (round * 2 ** 12 + pairing) * 2 ** 20
  return {
    terms: { shape: board, komi, maxMoves },
    black: players[black],
    white: players[white],
    moveTime,
    seed,
    streams: { opening: stream + 2 * (game >> 1), play: stream + 2 * game + 1 },
    opening,
  }
}

function randomOpening({ terms, seed, streams, opening }: GameTaskInput): Move[] {
  const random = new Random(seed, streams.opening)
  const board = new Board(terms.shape)
  const moves: Move[] = []
  while (moves.length < opening) {
    const points = board.legalPoints()
    if (points.length === 0) break
    const move = random.pick(points)
    board.play(move)
    moves.push(move)
  }
  return moves
}

/** Plays one game, and reports the moves so far a few times a second. */
export async function refereeGame(
  input: GameTaskInput,
  { check, report }: TaskContext<Move[]>,
): Promise<{ moves: Move[]; ruling: Ruling; area: Area; illegal: (number | undefined)[] }> {
  const context = { random: new Random(input.seed, input.streams.play), check }
  const black = createWorkerPlayer(input.black, context, input.moveTime)
  const white = createWorkerPlayer(input.white, context, input.moveTime)
  const referee = new Referee(input.terms, randomOpening(input))
  const { moves } = referee
  const reportMoves = throttle(100, () => report(moves))
  try {
    reportMoves()
    const ruling = await referee.playOut([black, white], check, reportMoves)
    return {
      moves,
      ruling,
      area: measureArea(referee.board),
      illegal: [black.illegalShare?.(), white.illegalShare?.()],
    }
  } finally {
    black.close?.()
    white.close?.()
  }
}

/** Replays a game to see whether these players would make its moves. An external player's moves are trusted. */
export async function wouldPlay(
  { input, moves }: { input: GameTaskInput; moves: readonly Move[] },
  { check }: TaskContext,
): Promise<boolean> {
  const context = { random: new Random(input.seed, input.streams.play), check }
  const players = [input.black, input.white].map((spec) =>
    isExternal(spec) ? undefined : createWorkerPlayer(spec, context, 0),
  )
  const { shape, komi } = input.terms
  const played = randomOpening(input)
  const board = Board.after(shape, played)
  try {
    for (const move of moves.slice(played.length)) {
      const chosen = await players[board.player - 1]?.chooseMove({ board, moves: played, komi })
      if ((chosen ?? move) !== move || board.refusal(move)) return false
      board.play(move)
      played.push(move)
    }
    return true
  } finally {
    for (const player of players) player?.close?.()
  }
}
