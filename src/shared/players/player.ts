import { type CancelCheck, UserError } from '../errors'
import type { Translatable } from '../messages'
import type { Random } from '../random'
import type { Board } from '../rules/board'
import { type Move, PASS } from '../rules/moves'
import type { Setup } from '../rules/setup'

/** A position to play from. It belongs to the caller: a player clones the board before trying moves. */
export interface Turn {
  board: Board
  /** The moves that led here, from the setup if there is one. */
  moves: readonly Move[]
  setup?: Setup
  /** Added to White's area. */
  komi: number
}

export interface Candidate {
  move: Move
  /** For the player to move, with a draw as half. */
  winRate: number
  visits: number
  /** The probability that a model gave it before any search. */
  policy?: number
  /** The expected continuation, starting with the move itself. */
  line: Move[]
}

export interface Evaluation {
  /** The move that would be played comes first. */
  candidates: Candidate[]
  /** Of the position, for the player to move, where that is a better guess than the first candidate's. */
  winRate?: number
  /** The mean final owner of each point, from −1 for Black to 1 for White. */
  ownership?: number[]
  /** The probability that a text model gave to all that is no legal move. */
  illegal?: number
  /** It comes from a model with no value, so its win rates mean nothing. */
  isBlind?: boolean
}

/** What a search in play found. Rates are for the player to move. */
export interface Search {
  /** The move to play comes first. A model's `visits` are its improved policy, in thousandths. */
  tried: Omit<Candidate, 'line'>[]
  winRate: number
}

/** An answer that has to wait, as for a model, comes as a promise. */
export type MaybePromise<T> = T | Promise<T>

/** What every search offers, whichever tree it grows. */
export interface Searcher {
  /** Undefined if it would pass without a search. A whole search does not stop once the best move is known. */
  search(turn: Turn, isWhole?: boolean): MaybePromise<Search | undefined>
  /** A brief evaluation may have only the best candidate. */
  evaluate(turn: Turn, isBrief?: boolean): MaybePromise<Evaluation>
  /** The mean probability that a text model has given to illegal moves, on its turns so far. */
  illegalShare?(): number | undefined
  /** Called once the game is over. */
  close?(): void
}

/** One that weighs its moves has `evaluate`, and one that searches a tree has `search` too. */
export interface Player extends Partial<Searcher> {
  chooseMove(turn: Turn): MaybePromise<Move>
}

/** Plays the first move of each search. */
export function playerOf(searcher: Searcher): Player & Searcher {
  const bestOf = (search: Search | undefined): Move => search?.tried[0].move ?? PASS
  function chooseMove(turn: Turn): MaybePromise<Move> {
    const search = searcher.search(turn)
    return search instanceof Promise ? search.then(bestOf) : bestOf(search)
  }
  return { ...searcher, chooseMove }
}

export interface PlayerContext {
  random: Random
  check: CancelCheck
  /** By `Date.now()`. A search that reaches it ends early, with the best move so far. */
  deadline?: number
}

export function isPast(deadline: number | undefined): boolean {
  return deadline !== undefined && Date.now() >= deadline
}

/** Thrown by a player that has broken down, and so loses the game. */
export class Forfeit extends UserError {
  constructor(
    cause: Translatable,
    /** The last that the player printed. */
    readonly output = '',
  ) {
    super(cause)
  }
}

/** A `Forfeit` as plain data. */
export interface Breakdown {
  cause: string
  output: string
}

/** A player's answer as it crosses between threads. With `forfeit`, the move is a Resign that was never played. */
export interface Choice {
  move: Move
  forfeit?: Breakdown
}
