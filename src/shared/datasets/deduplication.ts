// Deduplication of positions, for `--distinct-positions`. A compact filter first finds the positions that may repeat.
// All occurrences of such a position, in any rotation or reflection, are then merged into one row with their mean
// targets.
import { type StoredSearch, totalVisits } from '../players/stored-search'
import { mix32 } from '../random'
import { type Colour, type Move, NOWHERE, PASS } from '../rules/moves'
import { type Point, perShape, type Shape } from '../rules/shape'
import { mapsBetween, type Symmetry, symmetriesOf } from '../rules/symmetry'
import { signOfOwner } from '../rules/territory'
import { SPLITS, type SplitName } from './options'

/** With this many slots for each position, the false positive rate is at most about 1 in 16. */
const SLOTS_PER_POSITION = 16
/** A slot takes two bits, so the filter takes at most 256 MB. */
const MAX_SLOTS = 2 ** 30

/**
 * A counting Bloom filter with one hash function, which tells the positions that occur once from those that may repeat.
 * It has no false negatives. Beyond some 70 million positions it stops growing, and has more false positives. Its
 * memory is shared between threads.
 */
export class RepeatFilter {
  /** A lower bound on the number of distinct positions that may repeat. */
  candidateCount = 0
  private readonly mask: number

  constructor(readonly words: Int32Array) {
    this.mask = 16 * words.length - 1
  }

  static create(positions: number): RepeatFilter {
    const slots = Math.min(MAX_SLOTS, 2 ** Math.ceil(Math.log2(SLOTS_PER_POSITION * (positions + 1))))
    return new RepeatFilter(new Int32Array(new SharedArrayBuffer(slots / 4)))
  }

  add(low: number, high: number): void {
    const slot = this.slotOf(low, high)
    const count = this.countAt(slot)
    if (count < 2) this.words[slot >> 4] += 1 << (2 * (slot & 15))
    if (count === 1) this.candidateCount++
  }

  mayRepeat(low: number, high: number): boolean {
    return this.countAt(this.slotOf(low, high)) === 2
  }

  private slotOf(low: number, high: number): number {
    return mix32(low ^ mix32(high)) & this.mask
  }

  private countAt(slot: number): number {
    return (this.words[slot >> 4] >>> (2 * (slot & 15))) & 3
  }
}

/** The targets and metadata that all the positions of one game share. */
export interface GameTargets {
  shape: Shape
  split: SplitName
  number: number
  score: number
  /** The winner, from −1 for Black to 1 for White. */
  winner: number
  komi: number
  isFinished: boolean
  /** Whether the last board is the result, so that `score` and `owners` are valid targets. */
  isScored: boolean
  owners: Uint8Array
}

export interface Occurrence {
  /** A hash that is equal for all rotations and reflections of a position. Different positions rarely collide. */
  key: number
  game: GameTargets
  ply: number
  stones: Uint8Array
  player: Colour
  ko: Point
  hasPassed: boolean
  move: Move
  search?: StoredSearch | null
}

const mapsFrom = perShape((from) => perShape((to) => mapsBetween(from, to)))

function mapsOnto(from: Uint8Array, to: Uint8Array, map: Symmetry): boolean {
  for (let point = 0; point < map.length; point++) if (to[map[point]] !== from[point]) return false
  return true
}

/** Returns the symmetry that maps one occurrence onto the other, or undefined if they are different positions. */
function mapOnto(from: Occurrence, to: Occurrence): Symmetry | undefined {
  if (from.player !== to.player) return undefined
  return mapsFrom(from.game.shape)(to.game.shape).find((map) => mapsOnto(from.stones, to.stones, map))
}

/**
 * The mean of the samples whose target is valid. While there is no valid sample, it is the mean of the invalid ones.
 */
class MaskedMean {
  hasValid = false
  private count = 0
  readonly sums: Float64Array

  constructor(size: number) {
    this.sums = new Float64Array(size)
  }

  /** Returns whether a sample counts towards the mean. If it does, the caller must add it to `sums`. */
  admit(isValid: boolean): boolean {
    if (this.hasValid && !isValid) return false
    if (isValid && !this.hasValid) {
      this.sums.fill(0)
      this.count = 0
    }
    this.hasValid = isValid
    this.count++
    return true
  }

  /** Returns the means. The leading entries, one per point, are also averaged over the `symmetries`. */
  result(symmetries: Symmetry[] = []): Float64Array {
    const { sums, count } = this
    const means = sums.slice()
    for (let i = 0; i < means.length; i++) means[i] /= count
    if (symmetries.length > 1)
      for (let point = 0; point < symmetries[0].length; point++)
        means[point] = symmetries.reduce((sum, map) => sum + sums[map[point]], 0) / count / symmetries.length
    return means
  }
}

export interface Targets {
  ownership: Float64Array
  score: number
  winner: number
  komi: number
  isFinished: boolean
  isScored: boolean
  /** The policy target, indexed by point and with the pass last. */
  policy: Float64Array
  searchValue: number
  hasSearch: boolean
}

/**
 * A position with all its occurrences, in the orientation of the `first`. Each target is averaged over the occurrences
 * where it is valid, if there are any: finished games for the winner, scored games for the score and the ownership, and
 * recorded searches for the policy.
 */
export class MergedPosition {
  count = 0
  /** `ko` and `hasPassed` are kept only if all the occurrences agree on them. */
  ko: Point
  hasPassed = true
  /** The means of the winner and the komi. */
  private readonly outcome = new MaskedMean(2)
  /** The means of each point's owner, followed by the score. */
  private readonly lastBoard: MaskedMean
  /** The means of each point's probability, followed by the pass's and by the search's value. */
  private readonly policy: MaskedMean

  constructor(readonly first: Occurrence) {
    this.ko = first.ko
    this.lastBoard = new MaskedMean(first.stones.length + 1)
    this.policy = new MaskedMean(first.stones.length + 2)
    this.add(first, symmetriesOf(first.game.shape)[0])
  }

  add({ game, ko, hasPassed, move, search }: Occurrence, map: Symmetry): void {
    const { outcome, lastBoard, policy } = this
    const points = map.length
    this.count++
    this.hasPassed &&= hasPassed
    if (ko === NOWHERE || map[ko] !== this.ko) this.ko = NOWHERE
    if (outcome.admit(game.isFinished)) {
      outcome.sums[0] += game.winner
      outcome.sums[1] += game.komi
    }
    if (lastBoard.admit(game.isScored)) {
      for (let point = 0; point < points; point++) lastBoard.sums[map[point]] += signOfOwner(game.owners[point])
      lastBoard.sums[points] += game.score
    }
    if (!policy.admit(Boolean(search))) return
    const placeOf = (each: Move): number => (each === PASS ? points : map[each])
    if (search) {
      const total = totalVisits(search)
      for (const [i, each] of search.moves.entries()) policy.sums[placeOf(each)] += search.visits[i] / total
      policy.sums[points + 1] += search.value
    } else policy.sums[placeOf(move)]++
  }

  /**
   * Returns the mean targets. The occurrences of a symmetric position can be aligned in several ways, so the targets
   * are averaged over all of those. A position that occurs once is left unchanged.
   */
  targets(): Targets {
    const { first, ko, outcome, lastBoard, policy } = this
    const points = first.stones.length
    const preservesPosition = (map: Symmetry): boolean =>
      mapsOnto(first.stones, first.stones, map) && (ko === NOWHERE || map[ko] === ko)
    const symmetries = this.count > 1 ? symmetriesOf(first.game.shape).filter(preservesPosition) : []
    const ends = lastBoard.result(symmetries)
    const shares = policy.result(symmetries)
    const [winner, komi] = outcome.result()
    return {
      ownership: ends.subarray(0, points),
      score: ends[points],
      winner,
      komi,
      isFinished: outcome.hasValid,
      isScored: lastBoard.hasValid,
      policy: shares.subarray(0, points + 1),
      searchValue: shares[points + 1],
      hasSearch: policy.hasValid,
    }
  }
}

function splitIndexOf({ game: { split } }: Occurrence): number {
  return split ? SPLITS.indexOf(split) : 0
}

/**
 * Merges equal positions. To prevent leakage, a position goes to the first split that has it, in the order train,
 * validation, test, and takes its targets only from that split's games.
 */
export function mergeOccurrences(occurrences: Iterable<Occurrence>): MergedPosition[] {
  const byKey = new Map<number, MergedPosition[]>()

  function take(occurrence: Occurrence, merged: MergedPosition[]): void {
    for (const [place, known] of merged.entries()) {
      const map = mapOnto(occurrence, known.first)
      if (!map) continue
      if (splitIndexOf(occurrence) < splitIndexOf(known.first)) merged[place] = new MergedPosition(occurrence)
      else if (splitIndexOf(occurrence) === splitIndexOf(known.first)) known.add(occurrence, map)
      return
    }
    merged.push(new MergedPosition(occurrence))
  }

  for (const occurrence of occurrences) {
    const merged = byKey.get(occurrence.key) ?? []
    byKey.set(occurrence.key, merged)
    take(occurrence, merged)
  }
  return [...byKey.values()].flat()
}
