// The part of the package's public API that a training script needs: input features, symmetries, exact solutions,
// recorded searches and models.

import { inputsOf } from '../shared/datasets/observations'
import { UsageError, UserError } from '../shared/errors'
import { inEnglish } from '../shared/messages'
import { komiOf } from '../shared/notation/outcome'
import type { GameRecord } from '../shared/notation/record'
import { gameOf } from '../shared/notation/record'
import type { Estimate, GameSoFar } from '../shared/players/estimate'
import { PLAYER_KINDS } from '../shared/players/kinds'
import { isModel, parsePlayer } from '../shared/players/names'
import type { GameSearches } from '../shared/players/stored-search'
import { Board } from '../shared/rules/board'
import type { Shape } from '../shared/rules/shape'
import { checkShape, perShape } from '../shared/rules/shape'
import { symmetriesOf as boardSymmetries } from '../shared/rules/symmetry'
import { measureArea, scoreOf } from '../shared/rules/territory'
import { checkSolvable } from '../shared/solver/states'
import type { SolutionTable, SolvedPosition } from '../shared/solver/table'
import { lookUpPosition, rankMoves, solveShape } from '../shared/solver/table'
import { readSearchesOf, SEARCH_FILE_ERRORS, searchPathOf } from './games/search-file'
import { withDefaultRevision } from './players/identity'

/** The input features of a position. They have the same layout as one row of an `npz` export. */
export interface Features {
  /** Three planes, one after the other: Black's stones, White's stones, and the point that ko forbids. */
  planes: Uint8Array
  /** The player to move: −1 for Black and 1 for White. */
  player: number
  passed: number
  liberties: Uint8Array
  groups: Int16Array
}

export function featuresOf(board: Board): Features {
  const { planes, player, passed, liberties, groups } = inputsOf(board.shape, [board], [], true)
  return { planes, player: player[0], passed: passed[0], liberties, groups }
}

/** Returns the permutation of the points for each rotation and reflection of a board. The first is the identity. */
export function symmetriesOf(shape: Shape): Int16Array[] {
  return boardSymmetries(checkShape(shape)).map((map) => map.slice())
}

export const tableFor: (shape: Shape) => SolutionTable = perShape((shape) => solveShape(shape), 4)

/**
 * Returns the exact value of a position for the player to move, without komi. The first call for a shape solves the
 * whole board, in the calling thread.
 */
export function solvePosition(board: Board): SolvedPosition {
  checkSolvable(board.shape)
  const table = tableFor(board.shape)
  return { ...lookUpPosition(table, board), moves: rankMoves(table, board) }
}

/**
 * Returns the recorded search for each move of a game that was read from the file at `path`. It returns undefined if
 * no searches were recorded with the game's komi.
 */
export function readSearches(path: string, record: GameRecord): GameSearches | undefined {
  const game = gameOf(record)
  const score = scoreOf(measureArea(Board.after(game.shape, game.moves, game.setup)))
  const searches = readSearchesOf(path, game, score, komiOf(record))
  if (typeof searches !== 'string') return searches
  if (searches === 'missing' || searches === 'stale') return undefined
  throw new UserError(`${searchPathOf(path)} ${inEnglish(SEARCH_FILE_ERRORS[searches])}.`)
}

export interface LoadedModel {
  /** Concurrent calls are evaluated in one batch. A text model also needs the `game` that led to the board. */
  estimate(board: Board, game?: GameSoFar): Promise<Estimate>
  close(): void
}

/** Loads a model. `name` is written like a player's: `net`, `./model.onnx` or `trigorl:FOLDER`. */
export async function loadModel(name: string): Promise<LoadedModel> {
  const spec = withDefaultRevision(parsePlayer(name))
  if (!isModel(spec))
    throw new UsageError(`${spec.name} is not a model. Name net, an .onnx file or trigorl:FOLDER.`)
  const { acquireModel } = await import('./models/load')
  const model = await acquireModel(spec)
  async function estimate(board: Board, game?: GameSoFar): Promise<Estimate> {
    model.checkShape(board.shape)
    if (!game && PLAYER_KINDS[spec.kind].readsText)
      throw new UsageError('A text model needs the moves that led to the board.')
    return model.estimate(board, game ?? { moves: [] })
  }
  return { estimate, close: model.close }
}
