// Reads evaluation examples from game files and from each export format, in slices that are sized for one worker task.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type CancelCheck, UserError } from '../../shared/errors'
import { type Example, examplesOf, moveAt } from '../../shared/evaluation/examples'
import { msg } from '../../shared/messages'
import { outcomeOf } from '../../shared/notation/outcome'
import { readGame } from '../../shared/notation/read'
import { gameOf } from '../../shared/notation/record'
import { hasEnded, isScored } from '../../shared/notation/targets'
import type { Turn } from '../../shared/players/player'
import { WINNER_SIGNS, type Winner } from '../../shared/rules/result'
import { parseShape, type Shape } from '../../shared/rules/shape'
import { StoredShard } from '../datasets/stored-shard'
import { withIoErrors } from '../files/io-errors'
import { readSearchesOf } from '../games/search-file'
import { type GamePointer, readGames } from '../library/stored-games'
import { stampOfFiles } from '../models/files'

/** Some games on one board: pointers into a library, or the rows of an export's file from `first` up to `end`. */
export type GameSlice = { shape: Shape; positions: number } & (
  | { pointers: GamePointer[] }
  | { path: string; first: number; end: number }
)

export interface ExampleGame {
  /** Identifies the game. If an export spreads a game over several shards, all its parts have the same id. */
  id: number
  place?: { file: string; game: number }
  examples: Iterable<Example>
}

/** The columns of a `jsonl` or `parquet` export that evaluation reads. */
interface TableRow {
  board: string
  length: number
  tgn: string
  winner: Winner
  score: number
  komi?: number
  finished?: boolean
  scored?: boolean
}

/**
 * Exports from before 0.3.0 lack `scored`. For those, a game counts as scored if its last board gives the same winner.
 */
function hasWinnerOfBoard(winner: number, score: number, komi: number): boolean {
  return Math.sign(score + komi) === winner
}

/**
 * Whether a row's ownership is a valid target. In an old export, a row that averages several games cannot be checked.
 */
function isRowScored(shard: StoredShard, row: number): boolean {
  const names = ['scored', 'count', 'winner', 'score', 'komi'] as const
  const [scored, count = 1, winner = 0, score = 0, komi = 0] = names.map((name) => shard.number(name, row))
  return scored === undefined ? count > 1 || hasWinnerOfBoard(winner, score, komi) : scored === 1
}

async function readRows(path: string): Promise<TableRow[]> {
  const bytes = withIoErrors('read', path, () => readFileSync(path))
  try {
    const rows = path.endsWith('.jsonl')
      ? new TextDecoder()
          .decode(bytes)
          .split('\n')
          .flatMap((line) => (line.trim() ? JSON.parse(line) : []))
      : await (await import('hyparquet')).parquetReadObjects({ file: new Uint8Array(bytes).buffer })
    if (rows.every(({ tgn, winner }) => typeof tgn === 'string' && winner in WINNER_SIGNS)) return rows
  } catch {}
  throw new UserError(
    msg('export.arrayFileDamaged', '{path} is damaged, or has changed since it was exported.', { path }),
  )
}

/** The file that was read last. One entry is enough, because the slices of a file arrive in order. */
let cache: { stamp: string; content: StoredShard | TableRow[] } | undefined

async function contentOf(path: string): Promise<StoredShard | TableRow[]> {
  const stamp = stampOfFiles([path])
  if (cache?.stamp !== stamp)
    cache = { stamp, content: path.endsWith('.npz') ? new StoredShard(path) : await readRows(path) }
  return cache.content
}

/** Lists a slice for each game of an export's file, or for each run of consecutive rows of one game. */
export async function listSlices({ path }: { path: string }): Promise<GameSlice[]> {
  const content = await contentOf(path)
  if (Array.isArray(content))
    return content.map(({ board, length }, row) => ({
      shape: parseShape(board),
      positions: length,
      path,
      first: row,
      end: row + 1,
    }))
  const slices: GameSlice[] = []
  for (let first = 0, end = 1; end <= content.count; end++) {
    if (content.number('game', end) === content.number('game', first)) continue
    slices.push({ shape: content.shape, positions: end - first, path, first, end })
    first = end
  }
  return slices
}

/**
 * Consecutive rows are replayed as moves, because a text model needs the move history. Any other row becomes a setup.
 */
function* shardExamples(shard: StoredShard, first: number, end: number): Generator<Example> {
  let next: Omit<Turn, 'komi'> | undefined
  for (let row = first; row < end; row++) {
    const isPlayed =
      next && shard.followsPreviousRow(row) && Buffer.compare(next.board.stones, shard.stonesAt(row)) === 0
    const position = (isPlayed && next) || { ...shard.positionAt(row), moves: [] }
    const played = moveAt(shard.number('move', row) as number, position.board.stones.length)
    if (position.board.refusal(played)) throw shard.damageError(row)
    const isFinished = shard.number('finished', row) !== 0
    const value = shard.number('has_search', row) ? shard.number('search_value', row) : undefined
    yield {
      turn: { ...position, komi: shard.number('komi', row) ?? 0 },
      ply: shard.number('ply', row) as number,
      played,
      ...(isFinished && { winner: shard.number('winner', row) }),
      ...(isFinished &&
        isRowScored(shard, row) && {
          ownership: shard.numbers('ownership', row),
          score: shard.number('score', row),
        }),
      ...(value !== undefined && { search: { shares: shard.numbers('policy', row), value } }),
    }
    next = { board: position.board.clone(), moves: [...position.moves, played], setup: position.setup }
    next.board.play(played)
  }
}

function* shardGames(shard: StoredShard, first: number, end: number): Generator<ExampleGame> {
  for (let row = first + 1, start = first; row <= end; row++) {
    const id = shard.number('game', start) as number
    if (row < end && shard.number('game', row) === id) continue
    yield { id, examples: shardExamples(shard, start, row) }
    start = row
  }
}

function* rowGames(path: string, rows: TableRow[], first: number): Generator<ExampleGame> {
  for (const [place, { tgn, winner, score, komi = 0, finished = true, scored }] of rows.entries()) {
    const { record } = readGame(tgn)
    if (!record)
      throw new UserError(
        msg('evaluation.rowWithoutGame', '{path} is damaged: its row {row} holds no game.', {
          path,
          row: first + place + 1,
        }),
      )
    const examples = examplesOf(gameOf(record), {
      komi,
      winner: finished ? WINNER_SIGNS[winner] : undefined,
      isScored: scored ?? (finished && hasWinnerOfBoard(WINNER_SIGNS[winner], score, komi)),
    })
    yield { id: first + place, examples }
  }
}

function* libraryGames(pointers: GamePointer[], check: CancelCheck): Generator<ExampleGame> {
  for (const { pointer, record, board } of readGames(pointers, check)) {
    const file = join(pointer.root, pointer.name)
    const game = gameOf(record)
    const outcome = outcomeOf(record, board)
    const searches = readSearchesOf(file, game, outcome.score, outcome.komi)
    const examples = examplesOf(game, {
      komi: outcome.komi,
      winner: hasEnded(record, outcome) ? WINNER_SIGNS[outcome.winner] : undefined,
      isScored: isScored(record, outcome),
      searches: typeof searches === 'string' ? undefined : searches,
    })
    yield { id: pointer.fingerprint, place: { file, game: pointer.index + 1 }, examples }
  }
}

export async function gamesOf(slice: GameSlice, check: CancelCheck): Promise<Iterable<ExampleGame>> {
  if ('pointers' in slice) return libraryGames(slice.pointers, check)
  const { path, first, end } = slice
  const content = await contentOf(path)
  return Array.isArray(content)
    ? rowGames(path, content.slice(first, end), first)
    : shardGames(content, first, end)
}
