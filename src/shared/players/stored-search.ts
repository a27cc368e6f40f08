import { Board } from '../rules/board'
import { type Colour, type Move, PASS } from '../rules/moves'
import type { Game } from '../rules/setup'
import { signOfOwner } from '../rules/territory'
import type { Player, Search, Turn } from './player'

/** The result of the search that chose a move. This is part of the format of search files. */
export interface StoredSearch {
  /** The expected result, from −1 if Black wins to 1 if White does. */
  value: number
  /** The visited moves, with the search's choice first. The pass is −1. */
  moves: Move[]
  visits: number[]
  /** The mover's win rate after each of the first few moves. */
  rates: number[]
}

/** One search for each move of a game's main line, with null for a move that no search chose. */
export type GameSearches = (StoredSearch | null)[]

const RATES_KEPT = 6

function rounded(value: number): number {
  return Math.round(1000 * value) / 1000
}

export function storedSearchOf({ tried, winRate }: Search, mover: Colour): StoredSearch {
  return {
    value: rounded(signOfOwner(mover) * (2 * winRate - 1)),
    moves: tried.map(({ move }) => move),
    visits: tried.map(({ visits }) => visits),
    rates: tried.slice(0, RATES_KEPT).map((each) => rounded(each.winRate)),
  }
}

export function totalVisits({ visits }: StoredSearch): number {
  return visits.reduce((sum, each) => sum + each, 0)
}

/** Returns the entropy of the visit distribution, in nats. */
export function entropyOf(search: StoredSearch): number {
  const total = totalVisits(search)
  return search.visits.reduce(
    (sum, visits) => (visits > 0 ? sum - (visits / total) * Math.log(visits / total) : sum),
    0,
  )
}

function isValid({ value, moves, visits, rates }: StoredSearch, board: Board): boolean {
  const isOnBoard = (move: Move): boolean =>
    Number.isInteger(move) && move >= PASS && move < board.stones.length
  return (
    [moves, visits, rates].every(Array.isArray) &&
    typeof value === 'number' &&
    Math.abs(value) <= 1 &&
    moves.length > 0 &&
    visits.length === moves.length &&
    rates.length <= moves.length &&
    new Set(moves).size === moves.length &&
    moves.every((move) => isOnBoard(move) && !board.refusal(move)) &&
    visits.every((count) => Number.isFinite(count) && count >= 0) &&
    rates.every((rate) => Number.isFinite(rate) && rate >= 0 && rate <= 1)
  )
}

/**
 * Validates searches from a file. There must be one for each move, and each may list only moves that were legal then.
 */
export function fitsGame(searches: GameSearches, { shape, setup, moves }: Game): boolean {
  const board = Board.after(shape, [], setup)
  return (
    searches.length === moves.length &&
    searches.every((search, ply) => {
      const fits = search === null || isValid(search, board)
      board.play(moves[ply])
      return fits
    })
  )
}

/**
 * The solver has no visits, so each move that keeps the best result is given one, and with it an equal share of the
 * policy.
 */
async function exactSearch(solver: Player, turn: Turn): Promise<Search> {
  const candidates = (await solver.evaluate?.(turn))?.candidates ?? []
  const { winRate } = candidates[0]
  return { winRate, tried: candidates.map((each) => ({ ...each, visits: Number(each.winRate === winRate) })) }
}

/** Labels a position by a full search, or by the solver. Returns null if the player would pass without a search. */
export async function labelOf(player: Player, turn: Turn): Promise<StoredSearch | null> {
  const search = await (player.search ? player.search(turn, true) : exactSearch(player, turn))
  return search ? storedSearchOf(search, turn.board.player) : null
}
