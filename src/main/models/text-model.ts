// A language model, which reads a game as compact TGN and predicts the next move one character at a time. A
// move's probability is the product of the probabilities of its characters.

import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { makeMove } from '../../shared/notation/coordinates'
import { makeHeader } from '../../shared/notation/write'
import type { Estimate } from '../../shared/players/estimate'
import type { Board } from '../../shared/rules/board'
import { type Move, PASS } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'
import { signOfOwner } from '../../shared/rules/territory'
import type { Model } from './model'
import type { OnnxGraph } from './runtime'
import { type Predictor, textParts, type ValueFunction } from './text-graphs'
import { tokensOf } from './text-inputs'

const START_TOKEN = 1
/**
 * This factor turns the value after each move into a logit. It is so large that the best move is played unless another
 * is within a few thousandths.
 */
const LOGITS_PER_VALUE = 200

function roundBefore(ply: number): string {
  return ply % 2 === 0 ? `${ply / 2 + 1}. ` : ''
}

/** Returns the tokens of the game so far, up to and including the separator after its last move. */
function promptOf(shape: Shape, moves: readonly Move[]): number[] {
  const body = moves.map(
    (move, ply) => `${roundBefore(ply)}${makeMove(shape, move)}${ply % 2 === 0 ? ' ' : '\n'}`,
  )
  return [START_TOKEN, ...tokensOf(makeHeader(shape, []) + body.join(''))]
}

function logSoftmax(logits: ArrayLike<number>): number[] {
  const values = Array.from(logits)
  const most = Math.max(...values)
  const total = most + Math.log(values.reduce((sum, value) => sum + Math.exp(value - most), 0))
  return values.map((value) => value - total)
}

/**
 * Returns the log-probability of each legal move among all possible texts, so the probabilities may sum to less than 1.
 */
async function moveLogProbabilities(
  predict: Predictor,
  shape: Shape,
  moves: readonly Move[],
  legal: Move[],
): Promise<number[]> {
  const words = legal.map((move) => makeMove(shape, move))
  const prefixes = [...new Set(words.flatMap((word) => Array.from(word, (_, length) => word.slice(0, length))))]
  const rows = await predict([...promptOf(shape, moves), ...tokensOf(roundBefore(moves.length))], prefixes)
  const after = new Map(prefixes.map((text, i) => [text, logSoftmax(rows[i])]))
  return words.map((word) =>
    tokensOf(word).reduce(
      (sum, token, length) => sum + (after.get(word.slice(0, length)) as number[])[token],
      0,
    ),
  )
}

async function lookAhead(
  value: ValueFunction,
  board: Board,
  moves: readonly Move[],
  legal: Move[],
): Promise<number[]> {
  const logits: number[] = []
  for (const move of legal)
    logits.push(
      LOGITS_PER_VALUE * signOfOwner(board.player) * (await value(promptOf(board.shape, [...moves, move]))),
    )
  return logits
}

/** A model with a value and no policy chooses its move by looking one move ahead. */
export function textModel(graphs: OnnxGraph[]): Model {
  const { predict, value } = textParts(graphs)
  return {
    async estimate(board, { moves, setup }): Promise<Estimate> {
      if (setup)
        throw new UserError(
          msg('model.setupUnsupported', '{path} reads compact TGN, which has no place for setup stones.', {
            path: graphs[0].path,
          }),
        )
      const legal = [...board.legalPoints(), PASS]
      const logits = await (predict
        ? moveLogProbabilities(predict, board.shape, moves, legal)
        : lookAhead(value as ValueFunction, board, moves, legal))
      const policy = new Float64Array(board.stones.length + 1)
      for (const [i, move] of legal.entries()) policy[move === PASS ? board.stones.length : move] = logits[i]
      return {
        policy,
        value: (await value?.(promptOf(board.shape, moves))) ?? 0,
        illegal: predict && Math.max(0, 1 - logits.reduce((sum, logit) => sum + Math.exp(logit), 0)),
      }
    },
    checkShape() {},
    hasValue: value !== undefined,
    isBatched: false,
  }
}
