// A pack is a file of many games. Its name holds the key of its batch and the range of games that it covers.

/** The indexes of the first and the last game of a pack. */
export interface PackSpan {
  first: number
  last: number
}

const PACK_NAME = /^games_(\w+)_(\d+)-(\d+)\.tgn$/

export function makePackName(key: string, { first, last }: PackSpan): string {
  return `games_${key}_${[first, last].map((index) => String(index + 1).padStart(9, '0')).join('-')}.tgn`
}

/** Returns undefined unless the name is that of a pack of this batch. */
export function parsePackName(name: string, key: string): PackSpan | undefined {
  const match = PACK_NAME.exec(name)
  return match?.[1] === key ? { first: Number(match[2]) - 1, last: Number(match[3]) - 1 } : undefined
}

/** The set of a batch's games that the existing packs cover. */
export class PackedGames {
  readonly isEmpty: boolean
  /** The spans in descending order of their first game. They may overlap. */
  private readonly spans: PackSpan[]

  constructor(spans: readonly PackSpan[]) {
    this.spans = [...spans].sort((a, b) => b.first - a.first)
    this.isEmpty = spans.length === 0
  }

  has(index: number): boolean {
    return this.spanOf(index) !== undefined
  }

  /**
   * Returns the span that covers a game. Calls must come in ascending order of `index`, because passed spans are
   * dropped.
   */
  spanOf(index: number): PackSpan | undefined {
    const { spans } = this
    while (spans.length > 0 && spans[spans.length - 1].last < index) spans.pop()
    return spans.length > 0 && spans[spans.length - 1].first <= index ? spans[spans.length - 1] : undefined
  }
}
