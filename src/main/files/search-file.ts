// The searches of the games in `NAME.tgn` lie beside it in `NAME.search`, a line a game, so that damage to one
// line costs one game's. docs/generate.md has the format.

import { appendFileSync, existsSync, statSync } from 'node:fs'
import { deflateSync, inflateSync } from 'node:zlib'
import type { Labeller } from '../../shared/datasets/labels'
import { msg } from '../../shared/messages'
import type { GameSearches } from '../../shared/players/stored-search'
import { fitsGame } from '../../shared/players/stored-search'
import type { Game } from '../../shared/rules/setup'
import { writeAtomically } from './atomic'
import { attempt, codeOf } from './faults'
import { compactTextOf } from './game-name'
import { type LineSpan, linesOf, readLine } from './lines'
import { gameName, stampOf } from './names'
import { onDisk, statsOf } from './raw-names'

/** Why a game has no searches. A `newer` file is from a later release. */
export type SearchFault = 'missing' | 'damaged' | 'newer'

/** Each follows the file's name in a sentence. */
export const SEARCH_FAULTS: Record<SearchFault, string> = {
  missing: msg('has nothing for this game'),
  damaged: msg('is damaged'),
  newer: msg('is from a later release'),
}

const VERSION = 1
const HEAD = /^\{"format":"trigo-search","version":(\d+),"game":"(\w+)"/
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/
const MOST_UNPACKED_BYTES = 2 ** 28

export function searchPathOf(gamePath: string): string {
  return `${gamePath.replace(/\.\w+$/, '')}.search`
}

export function hasSearches(gamePath: string): boolean {
  return existsSync(onDisk(searchPathOf(gamePath)))
}

export function packSearches(searches: GameSearches): string {
  return deflateSync(JSON.stringify(searches)).toString('base64')
}

/** `game` is the game's name by the upstream rule. */
export function makeSearchLine(game: string, packed: string, by?: Labeller): string {
  return `${JSON.stringify({ format: 'trigo-search', version: VERSION, game, by, search: packed })}\n`
}

interface Index {
  path: string
  stamp: string
  games: Map<string, LineSpan>
  /** What to blame for a game that is not among them. */
  fault: SearchFault
}

/** Of the file that was used last, since the games of a pack are asked for one after the other. */
let last: Index | undefined

function indexOf(path: string): Index | undefined {
  const stats = statsOf(path)
  if (!stats) return undefined
  if (last?.path === path && last.stamp === stampOf(stats)) return last
  const index: Index = {
    path,
    stamp: stampOf(stats),
    games: new Map(),
    fault: stats.size > 0 ? 'missing' : 'damaged',
  }
  for (const { head, ...span } of linesOf(path)) {
    const [, version, game] = HEAD.exec(head.replace(BYTE_ORDER_MARK, '')) ?? []
    if (Number(version) === VERSION) index.games.set(game, span)
    else if (head.trim() !== '') index.fault = version ? 'newer' : 'damaged'
  }
  last = index
  return index
}

export interface SearchEntry {
  searches: GameSearches
  /** Missing for the searches that chose the game's moves. */
  by?: Labeller
}

/** The stream's own checksum finds any damage to the numbers. */
function readEntry(gamePath: string, game: string): SearchEntry | SearchFault {
  try {
    const index = indexOf(searchPathOf(gamePath))
    const span = index?.games.get(game)
    if (!index || !span) return index?.fault ?? 'missing'
    const { search, by } = JSON.parse(readLine(index.path, span).trim())
    const packed = Buffer.from(search, 'base64')
    const searches = JSON.parse(inflateSync(packed, { maxOutputLength: MOST_UNPACKED_BYTES }).toString())
    return Array.isArray(searches) ? { searches, by } : 'damaged'
  } catch (error) {
    // Such a game lies in an archive, where no search is looked for.
    return codeOf(error) === 'ENOTDIR' ? 'missing' : 'damaged'
  }
}

/** `name` is the game's by the upstream rule. Searches that cannot be of this game count as damaged. */
export function readEntryOf(gamePath: string, game: Game, name: string): SearchEntry | SearchFault {
  const entry = readEntry(gamePath, name)
  return typeof entry === 'string' || fitsGame(entry.searches, game) ? entry : 'damaged'
}

/** `score` is the board's at the game's end. */
export function readSearchesOf(gamePath: string, game: Game, score: number): GameSearches | SearchFault {
  const entry = readEntryOf(gamePath, game, gameName(compactTextOf(game, score)))
  return typeof entry === 'string' ? entry : entry.searches
}

/** Adds a game's line to the file beside its own, unless that has a sound one. */
export function keepSearchLine(gamePath: string, line: string): void {
  const [, , game] = HEAD.exec(line) as RegExpExecArray
  if (typeof readEntry(gamePath, game) !== 'string') return
  const path = searchPathOf(gamePath)
  attempt('write', path, () => {
    const index = indexOf(path)
    const offset = index ? statSync(path).size : 0
    // The line break closes any line that was cut short.
    const text = offset > 0 ? `\n${line}` : line
    appendFileSync(path, text)
    index?.games.set(game, { offset, length: text.length })
    if (index) index.stamp = stampOf(statSync(path))
  })
}

/** Of a game's lines the last holds. It goes in one write, so that several runs may add to one file. */
export function appendSearchLine(gamePath: string, line: string): void {
  const path = searchPathOf(gamePath)
  attempt('write', path, () => appendFileSync(onDisk(path), statsOf(path)?.size ? `\n${line}` : line))
}

/** Rewrites a file without the lines that later ones have replaced, unless another run adds to it meanwhile. */
export function dropReplacedLines({ gamePath }: { gamePath: string }): void {
  const path = searchPathOf(gamePath)
  const index = indexOf(path)
  if (!index) return
  const grown = new Error()
  function* keptLines({ games, stamp }: Index): Generator<string> {
    for (const { head, ...span } of linesOf(path)) {
      const [, version, game] = HEAD.exec(head.replace(BYTE_ORDER_MARK, '')) ?? []
      const isReplaced = Number(version) === VERSION && games.get(game)?.offset !== span.offset
      if (!isReplaced && head.trim() !== '') yield `${readLine(path, span)}\n`
    }
    if (stampOf(statSync(onDisk(path))) !== stamp) throw grown
  }
  try {
    writeAtomically(path, keptLines(index))
  } catch (error) {
    if (error !== grown) throw error
  }
}
