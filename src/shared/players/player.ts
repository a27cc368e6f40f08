// The interfaces that every player and every search implements.

import { type CancelCheck, UserError } from '../errors'
import type { Message, Translatable } from '../messages'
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
  /** Komi is added to White's area. */
  komi: number
}

export interface Candidate {
  move: Move
  /** The win rate of the player to move, with a draw counted as half. */
  winRate: number
  /** The expected final score after the move, as White's area minus Black's, without komi. */
  expectedScore?: number
  visits: number
  /** The move's prior probability under a model's policy. */
  policy?: number
  /** The expected continuation, starting with the move itself. */
  line: Move[]
  /** In an analysis, the other moves that the position's symmetry makes equal to this one. */
  equivalent?: Move[]
  /** In an analysis, true if the move has too few visits for its win rate and score to be trusted. */
  isUncertain?: boolean
}

export interface Evaluation {
  /** The move that would be played comes first. */
  candidates: Candidate[]
  /** The win rate of the player to move, if there is a better estimate of it than the first candidate's. */
  winRate?: number
  /** The position's expected final score. A model that predicts neither a score nor ownership has none. */
  expectedScore?: number
  /** True if the scores are means of random playouts, which are uncertain by several points. */
  isScoreRough?: boolean
  /** The mean final owner of each point, from −1 for Black to 1 for White. */
  ownership?: number[]
  /** The probability that a text model gave to anything but a legal move. */
  illegal?: number
  /** True if the model has no value head, so that the win rates are meaningless. */
  isBlind?: boolean
}

/** The result of a search during play. Win rates are those of the player to move. */
export interface Search {
  /** The move to play comes first. A model's `visits` are its improved policy, in thousandths. */
  tried: Omit<Candidate, 'line'>[]
  winRate: number
  expectedScore?: number
}

/** Returns the expected score of an evaluated position, from the best source that the evaluation has. */
export function expectedScoreOf({ expectedScore, candidates, ownership }: Evaluation): number | undefined {
  return expectedScore ?? candidates[0]?.expectedScore ?? ownership?.reduce((sum, owner) => sum + owner)
}

/** A tie goes to the first. */
export function mostVisited<Tried extends { visits: number }>(tried: Tried[]): Tried {
  return tried.reduce((most, each) => (each.visits > most.visits ? each : most))
}

/** The engines use NaN for an unknown score, and their results leave it out. */
export function knownScore(score: number): number | undefined {
  return Number.isNaN(score) ? undefined : score
}

/** A result is a promise only if it has to wait, for example for a model. */
export type MaybePromise<T> = T | Promise<T>

/** The interface of every search. */
export interface Searcher {
  /**
   * Returns undefined if it would pass without a search. With `isWhole`, it does not stop early once the best move is
   * known.
   */
  search(turn: Turn, isWhole?: boolean): MaybePromise<Search | undefined>
  /**
   * A brief evaluation may have only the best candidate. `equivalents` are groups of equally good moves, and the search
   * may try only one move of each.
   */
  evaluate(turn: Turn, isBrief?: boolean, equivalents?: Move[][]): MaybePromise<Evaluation>
  /** The mean probability that a text model has given to illegal moves, on its turns so far. */
  illegalShare?(): number | undefined
  /** Frees the search's resources. The caller must call it once the game is over. */
  close?(): void
}

/** A player that gives win rates to moves has `evaluate`, and one that searches a tree has `search` too. */
export interface Player extends Partial<Searcher> {
  chooseMove(turn: Turn): MaybePromise<Move>
}

/** Returns a player that plays the best move of each search. */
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
  /** A time on the clock of `Date.now()`. A search that reaches it ends early, with the best move so far. */
  deadline?: number
}

export function isPast(deadline: number | undefined): boolean {
  return deadline !== undefined && Date.now() >= deadline
}

/** A player throws this when it has failed, and so loses the game. */
export class Forfeit extends UserError {
  constructor(
    /** The words that follow the player's name, such as "played an illegal move". */
    readonly reason: Translatable,
    /** The end of what the player printed. */
    readonly output = '',
    /** The error's text for a caller that is not refereeing a game. */
    text: Translatable = reason,
  ) {
    super(text)
  }
}

/** A `Forfeit` as plain data. */
export interface ForfeitDetails {
  cause: string
  causeMsg?: Message
  output: string
}

/** A player's move as it is sent between threads. With `forfeit`, the move is a Resign that was never played. */
export interface MoveChoice {
  move: Move
  forfeit?: ForfeitDetails
}
