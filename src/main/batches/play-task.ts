import { closeSync, openSync, writeFileSync } from 'node:fs'
import { Cancelled, UserError } from '../../shared/errors'
import { CHUNK_ROW_SIZE, type Chunk, ChunkWriter } from '../../shared/generation/chunk'
import { Generator, type PlayerSource, replaySlowGame, type SlowGame } from '../../shared/generation/generator'
import {
  type BatchFields,
  type BatchOptions,
  isFastBatch,
  parseBatchOptions,
} from '../../shared/generation/options'
import type { Start } from '../../shared/generation/starts'
import type { PlayerSpec } from '../../shared/players/names'
import { canSearch } from '../../shared/players/names'
import { positionKeysOf } from '../../shared/rules/position-keys'
import { attempt } from '../files/faults'
import { makeSearchLine, packSearches } from '../games/search-file'
import type { TaskContext } from '../jobs/context'
import { type Destination, findFiled, nameOf, saveChunk } from './game-files'

/** What a thread does with a chunk once it is played. */
export interface Delivery {
  /** If given, each game is written there as a file, and the chunk comes back without its text. */
  to?: Destination
  /** If given, the text is written to this file as a finished pack, and the chunk comes back without it. */
  draft?: string
  /** If given, the chunk comes back with `isFiled`. Not with `draft`, which leaves no text to look by. */
  lookIn?: Destination
}

export interface BatchOrder {
  /** With the seed filled in. */
  fields: BatchFields
  date: string
  /** Black and White, with their revisions and the hashes of their files. */
  players: PlayerSpec[]
}

export interface ChunkOrder extends BatchOrder {
  first: number
  end: number
  /** One for each game, if the batch starts from other games. */
  starts?: Start[]
  /** The chunk's one game, if an earlier run has played it. */
  known?: SlowGame
  delivery?: Delivery
}

export interface PlayedChunk extends Chunk {
  slowGame?: SlowGame
  /** Of that game. They are a plain list, which crosses a queue as it is. */
  positionKeys?: number[]
  draft?: string
  /** Marks the games that have a file of their own. They have been counted. */
  isFiled?: Uint8Array
  /** Set if a cancel, or this error, stopped the writing. The chunk then has only the games before the stop. */
  stopped?: { error?: string }
}

/** Small enough to be still in the core's cache when it is written. */
const DRAIN_BYTES = 128 * 1024

interface Tools {
  key: string
  options: BatchOptions
  generator: Generator
  /** For slow games, of which several may be in flight. */
  idleGenerators: Generator[]
  writer: ChunkWriter
}

let current: Tools | undefined

function toolsFor({ fields, date, players }: ChunkOrder): Tools {
  const key = JSON.stringify([fields, date, players])
  if (current?.key !== key) {
    const options = { ...parseBatchOptions(fields), black: players[0], white: players[1] }
    const generator = new Generator(options)
    const writer = new ChunkWriter(options, date)
    current = { key, options, generator, idleGenerators: [], writer }
  }
  return current
}

async function playSlowGame(order: ChunkOrder, { check }: TaskContext): Promise<SlowGame> {
  const { options, idleGenerators } = toolsFor(order)
  const { known, players } = order
  const records = options.recordSearch && players.some(canSearch)
  // A game that was kept without its searches is played again for them.
  if (known && (known.search || !records)) return known
  const { createPlayer } = await import('../players/create')
  const playerFor: PlayerSource = (spec, context) => createPlayer(spec, context, options.moveTime)
  const generator = idleGenerators.pop() ?? new Generator(options)
  const { searches, ...game } = await generator.playSlow(order.first, playerFor, check, order.starts?.[0])
  idleGenerators.push(generator)
  if (known && known.moves.join() !== game.moves.join()) return known
  return records ? { ...game, search: packSearches(searches) } : game
}

function playIntoDraft(order: ChunkOrder, draft: string, { check }: TaskContext): void {
  const { generator, writer } = toolsFor(order)
  const file = openSync(draft, 'wx')
  // A pack does not begin with the line break that stands before each game.
  const write = (bytes: Uint8Array, offset: number): void =>
    writeFileSync(file, offset === 0 ? bytes.subarray(1) : bytes)
  try {
    for (let index = order.first; index < order.end; index++) {
      writer.add(generator.playFast(index, check, order.starts?.[index - order.first]))
      writer.drain(index === order.end - 1 ? 0 : DRAIN_BYTES, write)
    }
  } finally {
    closeSync(file)
  }
}

/** A chunk of a slow batch is one game. */
export async function playChunk(order: ChunkOrder, context: TaskContext): Promise<PlayedChunk> {
  const { options, generator, writer } = toolsFor(order)
  const { first, end, starts, delivery = {} } = order
  const { draft } = delivery
  const slowGame = isFastBatch(options) ? undefined : await playSlowGame(order, context)
  writer.begin(end - first)
  if (slowGame) writer.add(replaySlowGame(slowGame, generator.komiOf(first, slowGame.shape)))
  else if (draft) attempt('write the games', '', () => playIntoDraft(order, draft, context))
  else
    for (let index = first; index < end; index++)
      writer.add(generator.playFast(index, context.check, starts?.[index - first]))
  const chunk: PlayedChunk = writer.finish(first)
  if (slowGame?.search && options.recordSearch)
    chunk.searchLine = makeSearchLine(
      nameOf(chunk, 0),
      slowGame.search,
      generator.komiOf(first, slowGame.shape),
    )
  const positionKeys = slowGame && [...positionKeysOf(slowGame)]
  return deliverChunk({ chunk: { ...chunk, slowGame, positionKeys }, delivery }, context)
}

/** A stop is returned and not thrown, so that the games written before it still reach the run's figures. */
function saveUntilStopped(chunk: PlayedChunk, to: Destination, context: TaskContext): PlayedChunk {
  let counted = 0
  try {
    saveChunk({ chunk, to }, context, () => counted++)
    return chunk
  } catch (error) {
    if (!(error instanceof Cancelled || error instanceof UserError)) throw error
    const stopped = error instanceof Cancelled ? {} : { error: error.message }
    return { ...chunk, facts: chunk.facts.slice(0, counted * CHUNK_ROW_SIZE), stopped }
  }
}

export function deliverChunk(
  { chunk, delivery: { to, draft, lookIn } }: { chunk: PlayedChunk; delivery: Delivery },
  context: TaskContext,
): PlayedChunk {
  if (to) return { ...saveUntilStopped(chunk, to, context), text: new Uint8Array(0) }
  const isFiled = lookIn && findFiled(chunk, lookIn)
  return { ...chunk, text: chunk.text.slice(), draft, isFiled }
}
