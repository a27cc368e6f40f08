// The recorded searches of the games in `NAME.tgn` are stored beside it in `NAME.search`. That file has one line of
// JSON for each game, so a damaged line affects only one game. docs/generate.md describes the format.

import { appendFileSync, existsSync, statSync } from 'node:fs'
import { deflateSync, inflateSync } from 'node:zlib'
import type { Labeller } from '../../shared/datasets/labels'
import { type Message, msg } from '../../shared/messages'
import type { GameSearches } from '../../shared/players/stored-search'
import { fitsGame } from '../../shared/players/stored-search'
import { roundPoints } from '../../shared/rules/result'
import type { Game } from '../../shared/rules/setup'
import { writeAtomically } from '../files/atomic'
import { codeOf, withIoErrors } from '../files/io-errors'
import { type LineSpan, linesOf, readLine } from '../files/lines'
import { gameName, stampOf } from '../files/names'
import { onDisk, statsOf } from '../files/raw-names'
import { type JsonObject, parseRecord } from '../storage/records'
import { compactTextOf } from './game-name'

/**
 * The reason why a game has no searches. They are `stale` if they were made with another komi, and `newer` if a later
 * release wrote them.
 */
export type SearchFileError = 'missing' | 'stale' | 'damaged' | 'newer'

/** Each of these phrases follows the file's name in a sentence. */
export const SEARCH_FILE_ERRORS: Record<SearchFileError, Message> = {
  missing: msg('searchFile.noEntry', 'has nothing for this game'),
  stale: msg('searchFile.otherKomi', 'was made with another komi'),
  damaged: msg('searchFile.damaged', 'is damaged'),
  newer: msg('searchFile.laterRelease', 'is from a later release'),
}

const VERSION = 1
const HEAD = /^\{"format":"trigo-search","version":(\d+),"game":"(\w+)"(?:,"komi":([^,]+))?/
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/
const MAX_INFLATED_BYTES = 2 ** 28

export function searchPathOf(gamePath: string): string {
  return `${gamePath.replace(/\.\w+$/, '')}.search`
}

export function hasSearches(gamePath: string): boolean {
  return existsSync(onDisk(searchPathOf(gamePath)))
}

export function packSearches(searches: GameSearches): string {
  return deflateSync(JSON.stringify(searches)).toString('base64')
}

/** `game` is the result of `gameName`, which depends on the board, the setup and the moves, but not on the komi. */
export function makeSearchLine(game: string, packed: string, komi: number, by?: Labeller): string {
  const line = {
    format: FORMAT.format,
    version: VERSION,
    game,
    komi: roundPoints(komi),
    by,
    search: packed,
  }
  return `${JSON.stringify(line)}\n`
}

/** The fields at the start of a line. Lines written by release 0.2.0 or earlier have no komi. */
interface Head {
  version: number
  game: string
  komi?: number
}

function parseHead(text: string): Head | undefined {
  const [, version, game, komi] = HEAD.exec(text.replace(BYTE_ORDER_MARK, '')) ?? []
  return version ? { version: Number(version), game, komi: komi ? Number(komi) : undefined } : undefined
}

/** An unknown komi is assumed to match. */
function isOtherKomi(a: number | undefined, b: number | undefined): boolean {
  return a !== undefined && b !== undefined && a !== b
}

interface Index {
  path: string
  stamp: string
  /** A game has a line for each komi, since one file may hold the same moves under several. */
  games: Map<string, (LineSpan & Pick<Head, 'komi'>)[]>
  /** The reason to report for a game that has no line. */
  error: SearchFileError
}

/** A cache of the index of the file that was used last, since the games of one file are read one after another. */
let last: Index | undefined

/** A line replaces the earlier ones of its game, except those for another komi. */
function addLine({ games }: Index, { game, komi }: Head, span: LineSpan): void {
  const others = games.get(game)?.filter((line) => isOtherKomi(line.komi, komi)) ?? []
  games.set(game, [...others, { ...span, komi }])
}

function indexOf(path: string): Index | undefined {
  const stats = statsOf(path)
  if (!stats) return undefined
  if (last?.path === path && last.stamp === stampOf(stats)) return last
  const index: Index = {
    path,
    stamp: stampOf(stats),
    games: new Map(),
    error: stats.size > 0 ? 'missing' : 'damaged',
  }
  for (const { head, ...span } of linesOf(path)) {
    const parsed = parseHead(head)
    if (parsed?.version === VERSION) addLine(index, parsed, span)
    else if (head.trim() !== '') index.error = parsed && parsed.version > VERSION ? 'newer' : 'damaged'
  }
  last = index
  return index
}

export interface SearchEntry {
  searches: GameSearches
  /** The player that labelled the game afterwards. It is absent for the searches that chose the game's moves. */
  by?: Labeller
  /** The komi that the searches counted, if the line records it. */
  komi?: number
}

/** The zlib stream's own checksum finds any damage to the numbers. */
function parseEntry({ search, by }: JsonObject): SearchEntry {
  const packed = Buffer.from(search as string, 'base64')
  const searches = JSON.parse(inflateSync(packed, { maxOutputLength: MAX_INFLATED_BYTES }).toString())
  if (!Array.isArray(searches)) throw new Error('The searches are not a list.')
  return { searches, by: by as Labeller | undefined }
}

const FORMAT = { format: 'trigo-search', version: VERSION, parse: parseEntry }

function readEntry(gamePath: string, game: string, komi: number | undefined): SearchEntry | SearchFileError {
  try {
    const index = indexOf(searchPathOf(gamePath))
    const lines = index?.games.get(game)
    if (!index || !lines) return index?.error ?? 'missing'
    const line = lines.find((each) => !isOtherKomi(each.komi, komi))
    if (!line) return 'stale'
    const entry = parseRecord(readLine(index.path, line), FORMAT, index.path)
    return entry.status === 'ok' ? { ...entry.record, komi: line.komi } : 'damaged'
  } catch (error) {
    // ENOTDIR means that the game is in an archive, where search files are not supported.
    return codeOf(error) === 'ENOTDIR' ? 'missing' : 'damaged'
  }
}

/** `name` is the result of `gameName`. Searches that do not fit the game's moves count as damaged. */
export function readEntryOf(
  gamePath: string,
  game: Game,
  name: string,
  komi: number,
): SearchEntry | SearchFileError {
  const entry = readEntry(gamePath, name, komi)
  return typeof entry === 'string' || fitsGame(entry.searches, game) ? entry : 'damaged'
}

/** `score` is the score of the game's final board, which is part of the text that gives its name. */
export function readEntryByScore(
  gamePath: string,
  game: Game,
  score: number,
  komi: number,
): SearchEntry | SearchFileError {
  return readEntryOf(gamePath, game, gameName(compactTextOf(game, score)), komi)
}

export function readSearchesOf(
  gamePath: string,
  game: Game,
  score: number,
  komi: number,
): GameSearches | SearchFileError {
  const entry = readEntryByScore(gamePath, game, score, komi)
  return typeof entry === 'string' ? entry : entry.searches
}

/** Appends a game's line to its search file, unless that file already has a valid line for the game. */
export function addSearchLineIfMissing(gamePath: string, line: string): void {
  const head = parseHead(line) as Head
  if (typeof readEntry(gamePath, head.game, head.komi) !== 'string') return
  const path = searchPathOf(gamePath)
  withIoErrors('write', path, () => {
    const index = indexOf(path)
    const offset = index ? statSync(path).size : 0
    // The extra line break ends any line that was left unfinished.
    const text = offset > 0 ? `\n${line}` : line
    appendFileSync(path, text)
    if (!index) return
    addLine(index, head, { offset, length: text.length })
    index.stamp = stampOf(statSync(path))
  })
}

/**
 * Appends a line, which supersedes the game's earlier one. It is written in one call, so that several processes may
 * append to one file.
 */
export function appendSearchLine(gamePath: string, line: string): void {
  const path = searchPathOf(gamePath)
  withIoErrors('write', path, () => appendFileSync(onDisk(path), statsOf(path)?.size ? `\n${line}` : line))
}

/**
 * Compacts a search file by dropping superseded lines. The file is left as it is if another process appends to it
 * meanwhile.
 */
export function dropReplacedLines({ gamePath }: { gamePath: string }): void {
  const path = searchPathOf(gamePath)
  const index = indexOf(path)
  if (!index) return
  const grown = new Error()
  function* keptLines({ games, stamp }: Index): Generator<string> {
    for (const { head, ...span } of linesOf(path)) {
      const parsed = parseHead(head)
      const isReplaced =
        parsed?.version === VERSION && !games.get(parsed.game)?.some(({ offset }) => offset === span.offset)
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
