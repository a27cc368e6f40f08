// The public API of the npm package. docs/library.md describes it. Whatever is exported here must keep working in
// later releases.

import { Referee, type Ruling } from '../shared/arena/referee'
import { neverCancelled, UsageError } from '../shared/errors'
import type { BatchProgress, BatchSummary } from '../shared/generation/tally'
import { GENERATE_OPTIONS, type GenerateFields } from '../shared/library/generate-options'
import { checkedBoard } from '../shared/notation/coordinates'
import type { GameRecord } from '../shared/notation/record'
import { createPlayerWith } from '../shared/players/engines'
import type { Estimator } from '../shared/players/estimate'
import { halvingSearch } from '../shared/players/halving'
import { type ExternalSpec, isModel, type PlayerSpec, parsePlayer } from '../shared/players/names'
import { type Player, type PlayerContext, playerOf } from '../shared/players/player'
import type { GameSearches } from '../shared/players/stored-search'
import { freshSeed, Random } from '../shared/random'
import type { Move } from '../shared/rules/moves'
import type { Setup } from '../shared/rules/setup'
import type { Shape } from '../shared/rules/shape'
import { withDefaultRevision } from './players/identity'
import { modelPlayer } from './players/model'
import { type PublishedPlayer, toPublishedPlayer } from './players/published'
import { tableFor } from './training'

export type { Ruling } from '../shared/arena/referee'
export { UsageError, UserError } from '../shared/errors'
export type { BatchProgress, BatchSummary } from '../shared/generation/tally'
export { makeMove, parseLegalMove } from '../shared/notation/coordinates'
export { type Outcome, outcomeOf } from '../shared/notation/outcome'
export type { GameRecord, Problem, Reading } from '../shared/notation/record'
export { makeTgn, recordOf } from '../shared/notation/write'
export { batchEstimates } from '../shared/players/batching'
export type { Estimate, Estimator } from '../shared/players/estimate'
export type { Turn } from '../shared/players/player'
export type { GameSearches, StoredSearch } from '../shared/players/stored-search'
export { Board } from '../shared/rules/board'
export { BLACK, type Colour, EMPTY, type Move, PASS, RESIGN, WHITE } from '../shared/rules/moves'
export type { Result } from '../shared/rules/result'
export type { Setup } from '../shared/rules/setup'
export { coordinatesOf, makeShape, parseShape, pointAt, type Shape } from '../shared/rules/shape'
export { type Area, measureArea, scoreOf } from '../shared/rules/territory'
export type { SolvedMove, SolvedPosition } from '../shared/solver/table'
export { readTgn } from './games/read-tgn'
export type { PublishedPlayer as Player } from './players/published'
export {
  type Features,
  featuresOf,
  type LoadedModel,
  loadModel,
  readSearches,
  solvePosition,
  symmetriesOf,
} from './training'

/** The flags of `trigo generate`, with their names in camel case. */
export type GenerateOptions = Partial<Record<keyof GenerateFields, string | number | boolean>>

function fieldsOf(options: GenerateOptions): GenerateFields {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  const unknown = given.find(([name]) => !Object.hasOwn(GENERATE_OPTIONS, name))
  if (unknown)
    throw new UsageError(
      `${unknown[0]} is not an option. The options are ${Object.keys(GENERATE_OPTIONS).join(', ')}.`,
    )
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]))
}

function refuseExternalPlayer({ name }: ExternalSpec): never {
  throw new UsageError(`${name} is not a built-in player.`)
}

function builtIn(spec: PlayerSpec, context: PlayerContext): Player {
  return createPlayerWith({ tableFor, modelPlayer, externalPlayer: refuseExternalPlayer }, spec, context)
}

/** Creates a built-in player or a model from its name, such as `mcts:1000+net` or `./model.onnx:64`. */
export function createPlayer(name: string, seed: number = freshSeed()): PublishedPlayer {
  const spec = withDefaultRevision(parsePlayer(name))
  return toPublishedPlayer(builtIn(spec, { random: new Random(seed), check: neverCancelled }), isModel(spec))
}

/** Creates a player whose tree search evaluates each new position with `estimate` instead of a rollout. */
export function createGuidedPlayer(
  estimate: Estimator,
  simulations: number,
  seed: number = freshSeed(),
): PublishedPlayer {
  if (!Number.isInteger(simulations) || simulations < 0)
    throw new UsageError('A search needs a whole number of simulations, or 0 for the policy alone.')
  const context = { random: new Random(seed), check: neverCancelled }
  return toPublishedPlayer(playerOf(halvingSearch(simulations, estimate, context)), true)
}

/** Plays one game in the calling thread, with the same referee as the arena. */
export async function playGame(
  shape: Shape,
  black: PublishedPlayer,
  white: PublishedPlayer,
  { komi = 0, maxMoves, setup }: { komi?: number; maxMoves?: number; setup?: Setup } = {},
): Promise<Ruling & { moves: Move[] }> {
  checkedBoard(shape, [], setup)
  const referee = new Referee({ shape, setup, komi, maxMoves })
  try {
    return { ...(await referee.playOut([black, white], neverCancelled)), moves: referee.moves }
  } finally {
    for (const player of [black, white]) player.close?.()
  }
}

/**
 * Yields the games of a batch, duplicates included. They are played in the calling thread, and nothing is written to
 * disk. With `recordSearch`, each game also has its `searches`.
 */
export async function* generateGames(
  options: GenerateOptions = {},
): AsyncGenerator<GameRecord & { searches?: GameSearches }> {
  const { playInThisThread } = await import('./batches/in-thread')
  yield* playInThisThread(fieldsOf(options), builtIn)
}

/** Does what `trigo generate` does, in worker threads. */
export async function generateBatch(
  options: GenerateOptions,
  {
    signal = new AbortController().signal,
    onProgress = () => {},
  }: { signal?: AbortSignal; onProgress?: (progress: BatchProgress) => void } = {},
): Promise<BatchSummary> {
  const { dispatchBatch } = await import('./queue/batch')
  return dispatchBatch(fieldsOf(options), { signal, report: onProgress })
}
