// Applies a filter to a library's rows. Each condition is first compiled to a lookup table or a bit mask, so testing a
// row reads only a few integers.
import type { ReadErrorCode } from '../notation/problem-codes'
import { ERROR_CODES } from '../notation/problem-codes'
import { showPlayer } from '../players/names'
import { MAX_MOVES } from '../rules/moves'
import { ENDINGS, WINNERS } from '../rules/result'
import { longAxes, packShape, SHAPE_CODES, unpackShape } from '../rules/shape'
import type { Filter } from './filter'
import type { Library } from './library'
import { COLUMN, FLAG, FLAGS_END, HAS_PROBLEM, INVALID, ROW_SIZE } from './rows'

function maskOf<T>(all: readonly T[], chosen: readonly T[] = all): number {
  return chosen.reduce((mask, each) => mask | (1 << all.indexOf(each)), 0)
}

/** Returns a case-insensitive test for whether a text contains `pattern`, in which `*` matches anything. */
function matcherOf(pattern: string): (text: string) => boolean {
  const parts = pattern.toLowerCase().split('*')
  return (text) => {
    const lower = text.toLowerCase()
    let at = 0
    for (const part of parts) {
      at = lower.indexOf(part, at)
      if (at < 0) return false
      at += part.length
    }
    return true
  }
}

/** Tests one condition of a filter on the row that starts at offset `at` of the library's data. */
type RowTest = (at: number) => boolean

function flagTest({ data }: Library, { wipeOut, setup, duplicate, problems, error, health }: Filter): RowTest {
  const traits: [isWanted: boolean | undefined, mask: number][] = [
    [wipeOut, FLAG.wipeOut],
    [setup, FLAG.setup],
    [duplicate, FLAG.duplicate | FLAG.symmetric],
    [problems, HAS_PROBLEM],
  ]
  if (error) traits.push([true, INVALID])
  if (health) traits.push([true, FLAG[health]])
  const passes = new Uint8Array(FLAGS_END).map((_, flags) =>
    Number(traits.every(([isWanted, mask]) => isWanted === undefined || isWanted === ((flags & mask) !== 0))),
  )
  return (at) => passes[data[at + COLUMN.flags]] === 1
}

function errorTest({ data }: Library, code: ReadErrorCode): RowTest {
  const wanted = ERROR_CODES.indexOf(code)
  return (at) => data[at + COLUMN.error] === wanted
}

function fileTest({ data }: Library, mask: Uint8Array): RowTest {
  return (at) => mask[data[at + COLUMN.file]] === 1
}

function playerTest({ data, words }: Library, pattern: string): RowTest {
  const matches = matcherOf(pattern)
  const passes = words.list.map((word) => matches(word) || matches(showPlayer(word)))
  return (at) => passes[data[at + COLUMN.black]] || passes[data[at + COLUMN.white]]
}

/** Returns a 1 for each packed shape that passes. Code 0 stands for a game that could not be read. */
function shapeMask({ shape, dimensions }: Filter): Uint8Array {
  const codes = shape && new Set(shape.flat().map(packShape))
  const passes = (code: number): boolean =>
    (codes?.has(code) ?? true) && (dimensions?.includes(longAxes(unpackShape(code)).length) ?? true)
  return new Uint8Array(SHAPE_CODES).map((_, code) => Number(code > 0 && passes(code)))
}

/** The conditions that an unreadable game never passes. */
const GAME_FILTERS = [
  'shape',
  'dimensions',
  'winner',
  'ending',
  'minMoves',
  'maxMoves',
  'minScore',
  'maxScore',
] as const

function gameTest({ data }: Library, filter: Filter): RowTest {
  const { minMoves = 0, maxMoves = MAX_MOVES, minScore = -MAX_MOVES, maxScore = MAX_MOVES } = filter
  const shapes = shapeMask(filter)
  const winners = maskOf(WINNERS, filter.winner)
  const endings = maskOf(ENDINGS, filter.ending)
  return (at) => {
    const moves = data[at + COLUMN.moves]
    const score = data[at + COLUMN.score]
    if (moves < minMoves || moves > maxMoves || score < minScore || score > maxScore) return false
    const isChosen = (winners >> data[at + COLUMN.winner]) & (endings >> data[at + COLUMN.ending]) & 1
    return isChosen === 1 && shapes[data[at + COLUMN.shape]] === 1
  }
}

/**
 * Returns the numbers of the rows that pass. Two conditions need the disk and are left to the caller: it passes the
 * files of `batch` as the mask `batchFiles`, and applies `position` itself.
 */
export function filterRows(library: Library, filter: Filter, batchFiles?: Uint8Array): Int32Array {
  const tests = [flagTest(library, filter)]
  if (filter.error && filter.error !== 'any') tests.push(errorTest(library, filter.error))
  if (batchFiles) tests.push(fileTest(library, batchFiles))
  if (filter.file !== undefined) tests.push(fileTest(library, library.fileMask(matcherOf(filter.file))))
  if (filter.player !== undefined) tests.push(playerTest(library, filter.player))
  if (GAME_FILTERS.some((name) => filter[name] !== undefined)) tests.push(gameTest(library, filter))
  const passed = new Int32Array(library.count)
  let length = 0
  for (let row = 0; row < passed.length; row++) {
    let test = 0
    while (test < tests.length && tests[test](row * ROW_SIZE)) test++
    if (test === tests.length) passed[length++] = row
  }
  return passed.subarray(0, length)
}
