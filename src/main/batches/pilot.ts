// The games that `--komi fair` plays before its batch. They go the way of the batch's own, and are written nowhere.

import { drawShape } from '../../shared/generation/boards'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk, gameCount } from '../../shared/generation/chunk'
import { findFairKomi, pilotGamesOf } from '../../shared/generation/fair-komi'
import type { BoardKomis } from '../../shared/generation/komi'
import { type BatchOptions, gameRange, isFastBatch } from '../../shared/generation/options'
import type { StartSampler } from '../../shared/generation/starts'
import type { Preparation } from '../../shared/generation/tally'
import { t } from '../../shared/messages'
import { Random } from '../../shared/random'
import { WINNERS, winnerOf } from '../../shared/rules/result'
import { makeShape, packShape, pointCount, type Shape, showShape } from '../../shared/rules/shape'
import { mapInOrder, ranges } from '../jobs/flow'
import type { BatchRequest } from './play-task'
import type { Source } from './sources'

const FAST_CHUNK_GAMES = 250
/** Each board's pilot has indexes of its own, past those of any batch: a queue knows a chunk by its first. */
const PILOT_INDEX_STRIDE = 2 ** 27

export interface PilotSettings {
  options: BatchOptions
  request: BatchRequest
  source: Source
  book?: StartSampler
  /** What earlier runs of the batch found. */
  known?: BoardKomis
  report?(prelude: Preparation): void
  onFound?(komis: BoardKomis): void
}

/** A list may name hundreds of boards, of which a short run meets only a few. */
function boardsPlayed({ options, book }: PilotSettings): Shape[] {
  const { first, end } = gameRange(options)
  const count = new Set(options.board.flat().map(makeShape)).size
  const met = new Map<string, Shape>()
  for (let index = first; index < end && met.size < count; index++) {
    const shape =
      book?.draw(options.seed, index).shape ?? drawShape(options.board, new Random(options.seed, index))
    met.set(makeShape(shape), shape)
  }
  return [...met.values()]
}

function leadsOf(chunk: Chunk, komi: number): number[] {
  return Array.from({ length: gameCount(chunk) }, (_, game) => {
    const score = chunk.facts[game * CHUNK_ROW_SIZE + CHUNK_COLUMN.score]
    const winner = WINNERS[chunk.facts[game * CHUNK_ROW_SIZE + CHUNK_COLUMN.winner]]
    if (winner === winnerOf(score + komi)) return score
    return winner === 'black' ? -Infinity : Infinity
  })
}

function fairKomiOn(
  { options, request, source, book, report }: PilotSettings,
  shape: Shape,
  games: number,
): Promise<number> {
  const onBoard = book?.on(shape)
  return findFairKomi(pointCount(shape), games, async (komi, from, to) => {
    const fields = { ...request.fields, board: makeShape(shape), komi: String(komi), recordSearch: '' }
    const play = ([first, end]: [number, number]): Promise<Chunk> =>
      source.play({ ...request, fields, first, end, starts: onBoard?.drawAll(options.seed, first, end) })
    const base = PILOT_INDEX_STRIDE * packShape(shape)
    const chunks = ranges(base + from, base + to, isFastBatch(options) ? FAST_CHUNK_GAMES : 1)
    const leads: number[] = []
    const doing = t('Playing pilot games, for a fair komi on {shape}', { shape: showShape(shape) })
    report?.({ doing, done: from, total: games })
    for await (const chunk of mapInOrder(chunks, () => source.maxInFlight(), play)) {
      leads.push(...leadsOf(chunk, komi))
      report?.({ doing, done: from + leads.length, total: games })
    }
    return leads
  })
}

/** The fair komi of each board that the run's games are played on. It follows from the seed and the options alone. */
export async function runPilot(pilot: PilotSettings): Promise<BoardKomis> {
  const komis = { ...pilot.known }
  for (const shape of boardsPlayed(pilot)) {
    komis[makeShape(shape)] ??= await fairKomiOn(pilot, shape, pilotGamesOf(pilot.options))
    pilot.onFound?.(komis)
  }
  return komis
}
