import { UserError } from '../../shared/errors'
import { msg, withEnglish } from '../../shared/messages'
import { checkedBoard } from '../../shared/notation/coordinates'
import { type AnalysisOptions, analysePosition } from '../../shared/players/analysis'
import type { PlayerSpec } from '../../shared/players/names'
import { type Evaluation, Forfeit, type MoveChoice, type Player, type Turn } from '../../shared/players/player'
import { type PositionReview, reviewPosition } from '../../shared/players/review'
import { Random } from '../../shared/random'
import { RESIGN } from '../../shared/rules/moves'
import type { Game } from '../../shared/rules/setup'
import type { TaskContext } from '../jobs/task'
import { createWorkerPlayer } from './create'
import { lanesFor } from './lanes'

/** A request for one player to look at one position. */
export interface PositionRequest extends Game {
  player: PlayerSpec
  seed: number
  moveTime: number
  komi?: number
  /** The time at which a search must end, on the clock of `Date.now()`. */
  deadline?: number
}

async function withPlayer<T>(
  request: PositionRequest,
  { check }: TaskContext,
  work: (player: Player, turn: Turn) => T,
): Promise<Awaited<T>> {
  const { shape, setup, moves, seed, komi = 0, deadline } = request
  const turn = { board: checkedBoard(shape, moves, setup), moves, setup, komi }
  const player = createWorkerPlayer(
    request.player,
    { random: new Random(seed, moves.length), check, deadline },
    request.moveTime,
  )
  try {
    return await work(player, turn)
  } finally {
    player.close?.()
  }
}

export function chooseMove(request: PositionRequest, context: TaskContext): Promise<MoveChoice> {
  return withPlayer(request, context, async (player, turn) => {
    if (turn.board.isOver) throw new UserError(msg('player.gameOver', 'The game is over.'))
    try {
      return { move: await player.chooseMove(turn) }
    } catch (error) {
      if (error instanceof Forfeit)
        return { move: RESIGN, forfeit: { ...withEnglish('cause', error.reason), output: error.output } }
      throw error
    }
  })
}

export function evaluate(request: PositionRequest, context: TaskContext): Promise<Evaluation> {
  return withPlayer(request, context, (player, turn) => {
    if (!player.evaluate)
      throw new UserError(
        msg('player.cannotAnalyse', '{name} does not evaluate moves. Use net, mcts, montecarlo or perfect.', {
          name: request.player.name,
        }),
      )
    return turn.board.isOver ? { candidates: [] } : analysePosition(request.player, player.evaluate, turn)
  })
}

/**
 * Runs `work` on the positions after some of a game's moves. Several run concurrently, so that a model gets them in
 * batches.
 */
export async function mapPositions<T>(
  request: PositionRequest,
  plies: number[],
  context: TaskContext,
  work: (player: Player, turn: Turn) => T,
): Promise<Awaited<T>[]> {
  const answers: Awaited<T>[] = []
  const waiting = plies.entries()
  async function runLane(): Promise<void> {
    for (const [place, ply] of waiting)
      answers[place] = await withPlayer({ ...request, moves: request.moves.slice(0, ply) }, context, work)
  }
  await Promise.all(Array.from({ length: lanesFor([request.player], [request.shape], plies.length) }, runLane))
  return answers
}

export function reviewPositions(
  { plies, isBrief, isLegacy, ...request }: PositionRequest & AnalysisOptions & { plies: number[] },
  context: TaskContext,
): Promise<PositionReview[]> {
  return mapPositions(request, plies, context, (player, turn) =>
    reviewPosition(request.player, player, turn, { isBrief, isLegacy }),
  )
}
