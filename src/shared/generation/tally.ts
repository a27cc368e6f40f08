import { showCount } from '../format'
import { type Bin, Histogram } from '../histogram'
import { t } from '../messages'
import type { Breakdown } from '../players/player'
import { FingerprintSet } from '../rules/fingerprint'
import type { PositionCounts } from '../rules/position-keys'
import type { Winner } from '../rules/result'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk, gameCount } from './chunk'
import type { BoardKomis } from './komi'
import type { BatchFields } from './options'

/** Figures over the different games of a batch: a repeated game counts once. */
export interface BatchStatistics {
  games: number
  dropped: number
  lengths: { mean: number; least: number; most: number }
  wins: Record<Winner, number>
  wipeOuts: number
  lengthBins: Bin[]
  scoreBins: Bin[]
}

/** Work that comes before a batch's first game. */
export interface Preparation {
  doing: string
  done: number
  total: number
}

export interface BatchProgress extends BatchStatistics {
  done: number
  total: number
  /** Since the prelude, if there was one. */
  seconds: number
  prelude?: Preparation
  /** Why the batch is waiting, if it is. */
  notice?: string
}

export interface BatchSummary extends BatchStatistics {
  status: 'finished' | 'cancelled' | 'failed'
  error?: string
  seed: number
  output: string
  /** The same for every run of one seed and options. The `batch` filter takes it. */
  key: string
  /** Always `written` plus `duplicates`. */
  played: number
  written: number
  /** Games that came up twice, or that the folder already held. */
  duplicates: number
  /** Of those, the ones that the folder held from before this run. The summaries of 0.1.0 lack it. */
  kept?: number
  /** Some of those files have another komi than this run's. `wins` goes by the komi in each file. */
  hasOtherKomi?: boolean
  /** Some of those files are in the other style. */
  hasOtherStyle?: boolean
  /** Games taken from the journal of an earlier run instead of being played again. */
  resumed: number
  /** Games that an earlier run played without recording their searches, which are lost. */
  unrecorded?: number
  /** The mean probability that text models gave to illegal moves, in the games that this run played. */
  illegalShare?: number
  /** Bare names that stood for an earlier revision than the newest, each with that revision. */
  olderPlayers?: string[]
  /** Of the run's first million positions or so, for players other than the kernel's. */
  positions?: PositionCounts
  /** What the pilot found for each board, with `--komi fair`. */
  fairKomi?: BoardKomis
  /** With `--from`: how many games there were to start from, and what was left out. */
  startsNote?: string
  forfeits: number
  lastForfeit?: Breakdown
  seconds: number
}

/** A run that stops loses the pack under way, whose games it has already counted. */
export function showFiguresScope({ status, games, written, kept = 0 }: BatchSummary): string | undefined {
  if (status === 'finished' || games === 0 || games === written + kept) return undefined
  return t(
    'The figures are of {games, plural, one {# different game} other {# different games}} counted before the stop, written or not.',
    { games },
  )
}

/** Says that the options of a run are not those of all its files. */
export function showOtherFiles({ hasOtherKomi, hasOtherStyle }: BatchSummary): string | undefined {
  if (hasOtherKomi)
    return t(
      "The folder already had games of this batch with another komi. Their files are unchanged, and the wins go by the komi in each file. To get these games with this batch's komi, write to another folder.",
    )
  return hasOtherStyle
    ? t(
        "The folder already had games of this batch in the other style, and their files are unchanged. To get these games in this batch's style, write to another folder.",
      )
    : undefined
}

/** What became of the games that a run did not write. */
export function showUnwritten({ duplicates, kept = 0 }: BatchSummary): [name: string, count: string][] {
  const repeats: [string, string] = [t('Duplicates'), showCount(duplicates - kept)]
  return kept > 0 ? [[t('Kept from before'), showCount(kept)], repeats] : [repeats]
}

/** A batch as its record tells of it. */
export interface ListedBatch {
  key: string
  started: string
  options: BatchFields
}

/** A batch as an export's manifest names it. Black comes first, and only a built-in player has a revision. */
export interface BatchSource {
  key: string
  seed: number
  players: string[]
  revisions: (number | null)[]
  /** If a player is a guided search: that search's revision, and null for the other. */
  searchRevisions?: (number | null)[]
}

export class BatchCounter {
  played = 0
  private games = 0
  private dropped = 0
  private wipeOuts = 0
  private readonly wins = [0, 0, 0]
  private readonly seen: FingerprintSet
  private readonly lengths = new Histogram()
  private readonly scores = new Histogram()

  /** It makes room for `count` games at once, up to a million: to grow takes time from the threads that play. */
  constructor(count = 0) {
    this.seen = new FingerprintSet(Math.min(count, 1_000_000))
  }

  /** Games that came up a second time. */
  get repeats(): number {
    return this.played - this.games
  }

  /** Returns a 1 for each game of the chunk that has not been seen before. */
  add(chunk: Chunk): Uint8Array {
    const { facts } = chunk
    const isNew = new Uint8Array(gameCount(chunk))
    this.played += isNew.length
    for (let game = 0, at = 0; game < isNew.length; game++, at += CHUNK_ROW_SIZE) {
      this.dropped += facts[at + CHUNK_COLUMN.dropped]
      if (!this.seen.add(facts[at + CHUNK_COLUMN.low], facts[at + CHUNK_COLUMN.high])) continue
      isNew[game] = 1
      this.games++
      this.wins[facts[at + CHUNK_COLUMN.winner]]++
      this.wipeOuts += facts[at + CHUNK_COLUMN.wipeOut]
      this.lengths.add(facts[at + CHUNK_COLUMN.moves])
      this.scores.add(facts[at + CHUNK_COLUMN.score])
    }
    return isNew
  }

  statistics(): BatchStatistics {
    const { games, dropped, wipeOuts, lengths } = this
    const [black, white, draw] = this.wins
    const [least, most] = lengths.range
    return {
      games,
      dropped,
      lengths: { mean: lengths.mean, least, most },
      wins: { black, white, draw },
      wipeOuts,
      lengthBins: lengths.bins(),
      scoreBins: this.scores.scoreBins(),
    }
  }
}

/** Enough to tell whether a batch's games repeat each other. */
const MAX_POSITIONS = 1_000_000

export class PositionCounter {
  readonly counts: PositionCounts = { total: 0, distinct: 0 }
  private readonly seen = new FingerprintSet()

  add(keys: readonly number[] = []): void {
    const { counts, seen } = this
    if (counts.total >= MAX_POSITIONS) return
    counts.total += keys.length / 2
    for (let at = 0; at < keys.length; at += 2) counts.distinct += Number(seen.add(keys[at], keys[at + 1]))
  }
}
