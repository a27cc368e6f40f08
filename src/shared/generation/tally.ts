// The statistics, progress and summary of a batch, and the counters that collect them.
import { showCount } from '../format'
import { type Bin, Histogram } from '../histogram'
import { type Message, t } from '../messages'
import type { ForfeitDetails } from '../players/player'
import { FingerprintSet } from '../rules/fingerprint'
import type { PositionCounts } from '../rules/position-keys'
import type { Winner } from '../rules/result'
import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk, gameCount } from './chunk'
import type { BoardKomis } from './komi'
import type { BatchFields } from './options'
import type { FairKomi } from './pilot-report'

/** Statistics over the distinct games of a batch. A duplicate game counts once. */
export interface BatchStatistics {
  games: number
  /** The number of attempts that were discarded because the game never ended. */
  dropped: number
  lengths: { mean: number; least: number; most: number }
  wins: Record<Winner, number>
  /** The number of games that ended with one colour off the board. */
  wipeOuts: number
  lengthBins: Bin[]
  scoreBins: Bin[]
}

/** The progress of work before a batch's first game, such as finding a fair komi. */
export interface Preparation {
  doing: string
  doingMsg?: Message
  done: number
  total: number
}

export interface BatchProgress extends BatchStatistics {
  done: number
  total: number
  /** The time spent playing, without any preparation. */
  seconds: number
  /** The progress of the preparation, while it lasts. */
  prelude?: Preparation
  /** The reason why the batch is waiting, if it is. */
  notice?: string
  noticeMsg?: Message
}

export interface BatchSummary extends BatchStatistics {
  status: 'finished' | 'cancelled' | 'failed'
  error?: string
  errorMsg?: Message
  seed: number
  output: string
  /**
   * Identifies the batch. It is the same for every run with the same seed and options, and the `batch` filter accepts
   * it.
   */
  key: string
  /** The number of games played, which equals `written` plus `duplicates`. */
  played: number
  written: number
  /** The games that were generated twice, or that the folder already held. */
  duplicates: number
  /** The duplicates that the folder held before this run. Summaries from 0.1.0 lack this. */
  kept?: number
  /** Whether some kept files have a different komi from this run. `wins` uses the komi in each file. */
  hasOtherKomi?: boolean
  /** Whether some kept files are in the other TGN style. */
  hasOtherStyle?: boolean
  /** Games taken from the journal of an earlier run instead of being played again. */
  resumed: number
  /** Games that an earlier run played without recording their searches, which are lost. */
  unrecorded?: number
  /** The mean probability that text models gave to illegal moves, in the games that this run played. */
  illegalShare?: number
  /** The players that were named without a revision and resolved to an older one, each with that revision. */
  olderPlayers?: string[]
  /** The counts over the run's first million positions or so. The kernel's players have none. */
  positions?: PositionCounts
  /** The komi that `--komi fair` found for each board, or the mean of the mix that `--komi fair-mix` found. */
  fairKomi?: BoardKomis
  /** What the pilot measured on each board. A board whose komi was found before 0.3.0 is missing. */
  fairKomiDetails?: Record<string, FairKomi>
  /** A note on how many games `--from` offered to start from, and which were left out. */
  startsNote?: string
  startsNoteMsg?: Message
  forfeits: number
  lastForfeit?: ForfeitDetails
  seconds: number
}

/** Explains why the statistics cover more games than were written: a stopped run discards its unfinished file. */
export function showStatsScope({ status, games, written, kept = 0 }: BatchSummary): string | undefined {
  if (status === 'finished' || games === 0 || games === written + kept) return undefined
  return t(
    'The statistics cover {games, plural, one {# distinct game} other {# distinct games}} counted before the batch stopped, whether or not they were written.',
    { games },
  )
}

/** Returns a warning if the folder already held games of this batch with another komi or style. */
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

/** Lists the numbers of games that a run did not write, by reason. */
export function showUnwritten({ duplicates, kept = 0 }: BatchSummary): [name: string, count: string][] {
  const repeats: [string, string] = [t('Duplicates'), showCount(duplicates - kept)]
  return kept > 0 ? [[t('Kept from before'), showCount(kept)], repeats] : [repeats]
}

/** A batch as it is listed from its stored record. */
export interface ListedBatch {
  key: string
  started: string
  options: BatchFields
}

/**
 * A batch as an export's manifest records it. The arrays hold Black and then White. Only a built-in player has a
 * revision.
 */
export interface BatchSource {
  key: string
  seed: number
  players: string[]
  revisions: (number | null)[]
  /** The revision of each player's guided search, or null. It is present only if either player has one. */
  searchRevisions?: (number | null)[]
}

/** Collects a batch's statistics chunk by chunk, and detects duplicate games. */
export class BatchCounter {
  played = 0
  private games = 0
  private dropped = 0
  private wipeOuts = 0
  private readonly wins = [0, 0, 0]
  private readonly seen: FingerprintSet
  private readonly lengths = new Histogram()
  private readonly scores = new Histogram()

  /** Preallocates for `count` games, up to a million, because growing the set takes time from the threads that play. */
  constructor(count = 0) {
    this.seen = new FingerprintSet(Math.min(count, 1_000_000))
  }

  /** The number of games that repeated an earlier one. */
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

/** Counting stops after this many positions, which is enough to tell whether a batch's games repeat each other. */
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
