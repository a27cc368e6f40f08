// The task that plays one chunk of a batch in a worker thread. In a fast batch, the kernel plays many random games for
// each chunk. In a slow batch, which has any other players, a chunk is a single game.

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
import type { Translatable } from '../../shared/messages'
import type { PlayerSpec } from '../../shared/players/names'
import { canSearch } from '../../shared/players/names'
import { positionKeysOf } from '../../shared/rules/position-keys'
import { withIoErrors } from '../files/io-errors'
import { makeSearchLine, packSearches } from '../games/search-file'
import type { TaskContext } from '../jobs/task'
import { type Destination, findExistingFiles, nameOf, saveChunk } from './game-files'

/** Tells a thread what to do with a chunk after playing it. */
export interface ChunkDelivery {
  /** If this is set, each game is written there as a file, and the chunk is returned without its text. */
  to?: Destination
  /** If this is set, the text is written to this path as a finished pack, and the chunk is returned without it. */
  stagedPack?: string
  /**
   * If this is set, the thread looks there for existing files and returns `hasOwnFile`. It cannot be combined with
   * `stagedPack`, which leaves no text to compute the file names from.
   */
  existingIn?: Destination
}

export interface BatchRequest {
  /** The batch's options as text, with the seed filled in. */
  fields: BatchFields
  date: string
  /** Black and White, with their revisions and the hashes of their files. */
  players: PlayerSpec[]
}

export interface ChunkRequest extends BatchRequest {
  first: number
  end: number
  /** The start of each game, if the batch starts from positions of other games. */
  starts?: Start[]
  /** The chunk's single game, if the journal of an earlier run has it. */
  known?: SlowGame
  delivery?: ChunkDelivery
}

export interface PlayedChunk extends Chunk {
  slowGame?: SlowGame
  /** The hashes of the positions of `slowGame`. They are a plain array so that they can cross a queue as JSON. */
  positionKeys?: number[]
  stagedPack?: string
  /** Marks the games that already have a file of their own. Those games have already been counted. */
  hasOwnFile?: Uint8Array
  /**
   * This is set if cancellation or an error stopped the writing. The chunk then holds only the games before the stop.
   */
  stopped?: { error?: Translatable }
}

/** Text is written in pieces of this size, so that it is still in the processor's cache. */
const DRAIN_BYTES = 128 * 1024

interface BatchContext {
  key: string
  options: BatchOptions
  generator: Generator
  /** Spare generators for slow games, since a thread may play several of those at once. */
  idleGenerators: Generator[]
  writer: ChunkWriter
}

let current: BatchContext | undefined

function batchContextFor({ fields, date, players }: ChunkRequest): BatchContext {
  const key = JSON.stringify([fields, date, players])
  if (current?.key !== key) {
    const options = { ...parseBatchOptions(fields), black: players[0], white: players[1] }
    const generator = new Generator(options)
    const writer = new ChunkWriter(options, date)
    current = { key, options, generator, idleGenerators: [], writer }
  }
  return current
}

async function playSlowGame(request: ChunkRequest, { check }: TaskContext): Promise<SlowGame> {
  const { options, idleGenerators } = batchContextFor(request)
  const { known, players } = request
  const records = options.recordSearch && players.some(canSearch)
  // A journalled game that lacks its searches is played again to get them.
  if (known && (known.search || !records)) return known
  const { createWorkerPlayer } = await import('../players/create')
  const playerFor: PlayerSource = (spec, context) => createWorkerPlayer(spec, context, options.moveTime)
  const generator = idleGenerators.pop() ?? new Generator(options)
  const { searches, ...game } = await generator.playSlow(request.first, playerFor, check, request.starts?.[0])
  idleGenerators.push(generator)
  if (known && known.moves.join() !== game.moves.join()) return known
  return records ? { ...game, search: packSearches(searches) } : game
}

function playIntoStagedPack(request: ChunkRequest, stagedPack: string, { check }: TaskContext): void {
  const { generator, writer } = batchContextFor(request)
  const file = openSync(stagedPack, 'wx')
  // Each game's text starts with a line break, which is dropped at the start of a pack.
  const write = (bytes: Uint8Array, offset: number): void =>
    writeFileSync(file, offset === 0 ? bytes.subarray(1) : bytes)
  try {
    for (let index = request.first; index < request.end; index++) {
      writer.add(generator.playFast(index, check, request.starts?.[index - request.first]))
      writer.drain(index === request.end - 1 ? 0 : DRAIN_BYTES, write)
    }
  } finally {
    closeSync(file)
  }
}

export async function playChunk(request: ChunkRequest, context: TaskContext): Promise<PlayedChunk> {
  const { options, generator, writer } = batchContextFor(request)
  const { first, end, starts, delivery = {} } = request
  const { stagedPack } = delivery
  const slowGame = isFastBatch(options) ? undefined : await playSlowGame(request, context)
  writer.begin(end - first)
  if (slowGame) writer.add(replaySlowGame(slowGame, generator.komiOf(first, slowGame.shape)))
  else if (stagedPack)
    withIoErrors('write the games', '', () => playIntoStagedPack(request, stagedPack, context))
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

/** Returns a cancellation or an error instead of throwing it, so that the games written before it are still counted. */
function saveUntilStopped(chunk: PlayedChunk, to: Destination, context: TaskContext): PlayedChunk {
  let counted = 0
  try {
    saveChunk({ chunk, to }, context, () => counted++)
    return chunk
  } catch (error) {
    if (!(error instanceof Cancelled || error instanceof UserError)) throw error
    const stopped = error instanceof Cancelled ? {} : { error: error.msg }
    return { ...chunk, facts: chunk.facts.slice(0, counted * CHUNK_ROW_SIZE), stopped }
  }
}

export function deliverChunk(
  { chunk, delivery: { to, stagedPack, existingIn } }: { chunk: PlayedChunk; delivery: ChunkDelivery },
  context: TaskContext,
): PlayedChunk {
  if (to) return { ...saveUntilStopped(chunk, to, context), text: new Uint8Array(0) }
  const hasOwnFile = existingIn && findExistingFiles(chunk, existingIn)
  return { ...chunk, text: chunk.text.slice(), stagedPack, hasOwnFile }
}
