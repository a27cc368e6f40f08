import { Referee, type Ruling, type Terms } from '../../shared/arena/referee'
import type { PlayerSpec } from '../../shared/players/names'
import { Random } from '../../shared/random'
import { Board } from '../../shared/rules/board'
import type { Move } from '../../shared/rules/moves'
import type { TaskContext } from '../jobs/context'
import { throttled } from '../jobs/flow'
import { createPlayer } from '../players/create'

export interface GameOrder {
  terms: Terms
  black: PlayerSpec
  white: PlayerSpec
  moveTime: number
  seed: number
  /** Streams of the seed. The two games of a pair share the opening's. */
  streams: { opening: number; play: number }
  opening: number
}

function randomOpening({ terms, seed, streams, opening }: GameOrder): Move[] {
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

/** Reports the moves so far, a few times a second. */
export async function refereeGame(
  order: GameOrder,
  { check, report }: TaskContext<Move[]>,
): Promise<{ moves: Move[]; ruling: Ruling; illegal: (number | undefined)[] }> {
  const context = { random: new Random(order.seed, order.streams.play), check }
  const [black, white] = [order.black, order.white].map((spec) => createPlayer(spec, context, order.moveTime))
  const referee = new Referee(order.terms, randomOpening(order))
  const { moves } = referee
  const reportMoves = throttled(100, () => report(moves))
  try {
    reportMoves()
    const ruling = await referee.playOut([black, white], check, reportMoves)
    return { moves, ruling, illegal: [black.illegalShare?.(), white.illegalShare?.()] }
  } finally {
    black.close?.()
    white.close?.()
  }
}
