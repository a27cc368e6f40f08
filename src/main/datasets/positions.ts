// The writer of the `npz` format, which has one row for the position before each move, with its training targets.

import type { GameTargets } from '../../shared/datasets/deduplication'
import { writeGroups, writePlanes } from '../../shared/datasets/features'
import type { SplitName } from '../../shared/datasets/options'
import { gameOf } from '../../shared/notation/record'
import { hasEnded, isScored } from '../../shared/notation/targets'
import { type StoredSearch, totalVisits } from '../../shared/players/stored-search'
import { Board } from '../../shared/rules/board'
import { BLACK, type Move, NOWHERE, PASS, RESIGN } from '../../shared/rules/moves'
import { positionKeysOf } from '../../shared/rules/position-keys'
import { WINNER_SIGNS } from '../../shared/rules/result'
import { pointCount } from '../../shared/rules/shape'
import { signOfOwner } from '../../shared/rules/territory'
import { Shard } from './shard'
import { isSampled } from './size-estimate'
import type { ExportedGame, Writer, WriterSettings } from './writer'
import { gameNumberOf } from './writer'

/**
 * Writes the policy target: the search's visit distribution, or a one-hot vector of the played `move` if there is no
 * search.
 */
function writeSearch(
  { data, shape }: Shard,
  row: number,
  move: Move,
  search: StoredSearch | null | undefined,
): void {
  const width = pointCount(shape) + 1
  const policy = data.policy.subarray(row * width, (row + 1) * width).fill(0)
  const indexOf = (each: Move): number => (each === PASS ? width - 1 : each)
  if (search) {
    const total = totalVisits(search)
    for (const [i, each] of search.moves.entries()) policy[indexOf(each)] = search.visits[i] / total
  } else policy[indexOf(move)] = 1
  if (!data.has_search) return
  data.search_value[row] = search?.value ?? 0
  data.has_search[row] = Number(Boolean(search))
}

function writeFeatures({ data }: Shard, row: number, board: Board): void {
  data.passed[row] = Number(board.passes > 0)
  writeGroups(board, data.groups as Int16Array, data.liberties as Uint8Array, row * board.stones.length)
}

/** The fast path for most rows: copies the previous row and adds the stone of `lastMove`, unless that was a pass. */
function copyPlanes(planes: Uint8Array, at: number, { stones }: Board, lastMove: Move): void {
  planes.copyWithin(at, at - 3 * stones.length, at)
  if (lastMove !== PASS) planes[at + (stones[lastMove] - BLACK) * stones.length + lastMove] = 1
}

/**
 * Plays a move, and returns whether it changed only its own point, which means that it captured nothing and lifted no
 * ko.
 */
function playAndCheckQuiet(board: Board, move: Move): boolean {
  const { player, ko } = board
  const taken = board.captures[player]
  board.play(move)
  return ko === NOWHERE && board.captures[player] === taken
}

function gameTargetsOf(game: ExportedGame, split: SplitName): GameTargets {
  const { record, outcome, owners } = game
  return {
    shape: record.shape,
    split,
    number: gameNumberOf(game),
    score: outcome.score,
    winner: WINNER_SIGNS[outcome.winner],
    komi: outcome.komi,
    isFinished: hasEnded(record, outcome),
    isScored: isScored(record, outcome),
    owners,
  }
}

/** All the games of one writer must have the same board shape. A long game may span several shards. */
export function npzWriter({ part, put, split, layout, duplicates, stride = 1 }: WriterSettings): Writer {
  let shard: Shard | undefined

  function add(game: ExportedGame): void {
    const { record, searches, sample } = game
    const { shape, setup, moves } = gameOf(record)
    const facts = gameTargetsOf(game, split)
    const number = BigInt(facts.number)
    shard ??= new Shard(shape, layout, part, put)
    const { data } = shard
    const planes = data.planes as Uint8Array
    const points = pointCount(shape)
    const ownership = new Int8Array(points).map((_, point) => signOfOwner(facts.owners[point]))
    const keys = duplicates && positionKeysOf({ shape, setup, moves })
    const board = Board.after(shape, [], setup)

    function spillIfDuplicate(ply: number): boolean {
      if (!keys || !duplicates?.filter.mayRepeat(keys[2 * ply], keys[2 * ply + 1])) return false
      const { stones, player, ko, passes } = board
      const key = (keys[2 * ply + 1] >>> 11) * 2 ** 32 + (keys[2 * ply] >>> 0)
      const move = moves[ply]
      const search = searches?.[ply]
      duplicates.add({
        key,
        game: facts,
        ply,
        stones: stones.slice(),
        player,
        ko,
        hasPassed: passes > 0,
        move,
        search,
      })
      return true
    }

    let followsLastRow = false
    for (let ply = 0; ply < moves.length && moves[ply] !== RESIGN; ply++) {
      const move = moves[ply]
      if (sample?.[ply] === 0 || (stride > 1 && !isSampled(ply, stride)) || spillIfDuplicate(ply)) {
        board.play(move)
        followsLastRow = false
        continue
      }
      const row = shard.count
      if (followsLastRow && row > 0) copyPlanes(planes, 3 * points * row, board, moves[ply - 1])
      else writePlanes(board, planes, 3 * points * row)
      data.player[row] = signOfOwner(board.player)
      data.move[row] = move === PASS ? points : move
      data.score[row] = facts.score
      data.winner[row] = facts.winner
      data.ownership.set(ownership, row * points)
      data.ply[row] = ply
      data.game[row] = number
      data.komi[row] = facts.komi
      data.finished[row] = Number(facts.isFinished)
      data.scored[row] = Number(facts.isScored)
      if (data.count) data.count[row] = 1
      if (data.policy) writeSearch(shard, row, move, searches?.[ply])
      if (data.groups) writeFeatures(shard, row, board)
      followsLastRow = playAndCheckQuiet(board, move)
      shard.endRow()
    }
  }

  return {
    add,
    finish: () => shard?.flush(),
    get positions() {
      return shard?.written ?? 0
    },
  }
}
