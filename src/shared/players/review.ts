// Game review: a player analyses each position of a game, and a move's loss is the drop in its mover's win rate and
// expected score. suspects.ts chooses the positions that get more search.

import { showDecimal, showRoughShare, showShare } from '../format'
import { meanOf } from '../mean'
import { t } from '../messages'
import { BLACK, type Colour, type Move, RESIGN, showColour, WHITE } from '../rules/moves'
import { BLACK_POINTS, resultOf } from '../rules/result'
import { measureArea, scoreOf } from '../rules/territory'
import { type AnalysisOptions, analysePosition, isMoveOf, pointsLostBetween } from './analysis'
import type { PlayerSpec } from './names'
import type { Candidate, Player, Turn } from './player'

/** A player's evaluation of the position after `ply` moves. Past jobs store these. */
export interface PositionReview {
  ply: number
  /** The player to move. */
  player: Colour
  /** The win rate is null if the analyst only picks moves. */
  blackWinRate: number | null
  /** The expected final score, as White's area minus Black's. Recorded searches and reviews of 0.2.0 lack it. */
  expectedScore?: number
  /** True if the score is too uncertain to mark a move by. */
  isScoreRough?: boolean
  /** The move that the analyst would play, or null once the game is over. */
  best: Move | null
  /** The other moves that symmetry makes equal to the best one. */
  equivalent?: Move[]
  /** The best few moves, if the analyst evaluates moves. */
  candidates?: Candidate[]
  /** The probability that a text model gave to anything but a legal move. */
  illegal?: number
  /** True until the review has searched its suspects again. No move is marked before that. */
  isProvisional?: boolean
}

/** The reviews of a game's positions, indexed by ply. Those at the end may be missing. */
export type Reviews = readonly (PositionReview | undefined)[]

export interface Loss {
  /** The drop in the mover's win rate. */
  loss: number
  /** The drop in the mover's expected lead, if the analyst gives scores. */
  pointsLost?: number
  /** The larger of the two, as a multiple of its threshold. A move with 1 or more is a mistake. */
  severity: number
}

export interface Mistake extends Loss {
  /** The number of the move, counted from 1. */
  move: number
}

/** A stretch of a game in which a player's win rate fell far without a marked mistake. */
export interface Decline {
  player: Colour
  /** The numbers of the stretch's first and last moves, counted from 1. */
  first: number
  last: number
  /** The player's win rates before and after the stretch. */
  from: number
  to: number
}

const CANDIDATES_KEPT = 5
/** A move is a mistake if it loses this much win rate or this many points. */
const MISTAKE = { loss: 0.1, points: 2 }
/** The error of a score grows with the lead, so a mistake must also lose this share of the lead. */
const MISTAKE_SHARE_OF_LEAD = 0.15
const MIN_DECLINE = 0.25
/** A decline is extended by a move only if that adds more than this to it, which keeps level play out. */
const MIN_DECLINE_PER_MOVE = 0.002

/** A brief review leaves out the candidates. */
export async function reviewPosition(
  spec: PlayerSpec,
  analyst: Player,
  turn: Turn,
  options: AnalysisOptions = {},
): Promise<PositionReview> {
  const { board, moves, komi } = turn
  const at = { ply: moves.length, player: board.player }
  if (board.isOver)
    return {
      ...at,
      blackWinRate: BLACK_POINTS[resultOf(board, komi).winner],
      ...(!board.resigned && { expectedScore: scoreOf(measureArea(board)) }),
      best: null,
    }
  if (!analyst.evaluate) return { ...at, blackWinRate: null, best: await analyst.chooseMove(turn) }
  const analysis = await analysePosition(spec, analyst.evaluate, turn, options)
  const { candidates, winRate, expectedScore, isScoreRough, isBlind, illegal } = analysis
  const [{ move, equivalent }] = candidates
  return {
    ...at,
    blackWinRate: isBlind ? null : winRateOf(board.player, winRate),
    ...(expectedScore !== undefined && { expectedScore }),
    ...(isScoreRough && { isScoreRough }),
    best: move,
    ...(equivalent && { equivalent }),
    ...(!options.isBrief && { candidates: candidates.slice(0, CANDIDATES_KEPT) }),
    ...(illegal !== undefined && { illegal }),
  }
}

/**
 * Combines the searches of one position. The last, which is the largest, gives the moves. The estimates are the means
 * of all, so that a swing which only one search sees seldom marks a move.
 */
export function meanReview(searches: readonly PositionReview[]): PositionReview {
  const expectedScore = meanOf(searches.map((each) => each.expectedScore))
  return {
    ...searches[searches.length - 1],
    blackWinRate: meanOf(searches.map((each) => each.blackWinRate ?? undefined)) ?? null,
    ...(expectedScore !== undefined && { expectedScore }),
  }
}

/** Turns Black's win rate into a player's, or a player's into Black's. */
export function winRateOf(player: Colour, winRate: number): number {
  return player === BLACK ? winRate : 1 - winRate
}

export function isBestMove({ best, equivalent }: PositionReview, move: Move): boolean {
  return best !== null && isMoveOf({ move: best, equivalent }, move)
}

/** Returns how far the estimates fell for the mover between two consecutive positions, whichever move led there. */
export function dropBetween(before: PositionReview, after: PositionReview): Loss | undefined {
  const { player, blackWinRate, expectedScore } = before
  if (blackWinRate === null || after.blackWinRate === null) return undefined
  const loss = Math.max(0, winRateOf(player, blackWinRate) - winRateOf(player, after.blackWinRate))
  const pointsLost = pointsLostBetween(player, expectedScore, after.expectedScore)
  const lead = Math.max(Math.abs(expectedScore ?? 0), Math.abs(after.expectedScore ?? 0))
  const minPoints = before.isScoreRough ? Infinity : Math.max(MISTAKE.points, MISTAKE_SHARE_OF_LEAD * lead)
  return { loss, pointsLost, severity: Math.max(loss / MISTAKE.loss, (pointsLost ?? 0) / minPoints) }
}

/** Returns what the move at `index` lost. The analyst's own choice loses nothing, and neither does a resignation. */
export function lossOf(reviews: Reviews, moves: readonly Move[], index: number): Loss | undefined {
  const before = reviews[index]
  const after = reviews[index + 1]
  const drop = before && after && dropBetween(before, after)
  if (!drop || (moves[index] !== RESIGN && !isBestMove(before, moves[index]))) return drop
  return { loss: 0, pointsLost: before.expectedScore === undefined ? undefined : 0, severity: 0 }
}

export function isMistake(reviews: Reviews, moves: readonly Move[], index: number): boolean {
  return !reviews[index]?.isProvisional && (lossOf(reviews, moves, index)?.severity ?? 0) >= 1
}

/** Returns false for an analyst that only picks moves, which cannot find mistakes. */
export function hasWinRates(reviews: readonly PositionReview[]): boolean {
  return reviews.every(({ blackWinRate }) => blackWinRate !== null)
}

/** Lists the marked moves, by the win rate that they lost in whole percentage points, and then by points. */
export function mistakesOf(reviews: Reviews, moves: readonly Move[]): Mistake[] {
  const percentOf = ({ loss }: Loss): number => Math.round(100 * loss)
  return moves
    .flatMap((_, index) => {
      const loss = isMistake(reviews, moves, index) && lossOf(reviews, moves, index)
      return loss ? { move: index + 1, ...loss } : []
    })
    .sort((a, b) => percentOf(b) - percentOf(a) || (b.pointsLost ?? 0) - (a.pointsLost ?? 0))
}

/** Finds a player's steepest long decline, as the maximum subarray of the drops in win rate (Kadane's algorithm). */
function declineOf(player: Colour, reviews: Reviews, moves: readonly Move[]): Decline | undefined {
  let best: (Decline & { gain: number }) | undefined
  let start: { ply: number; rate: number } | undefined
  for (let ply = 0; ply <= moves.length && moves[ply - 1] !== RESIGN; ply++) {
    const review = reviews[ply]
    if (!review || review.blackWinRate === null || review.isProvisional) continue
    const rate = winRateOf(player, review.blackWinRate)
    const gain = start ? start.rate - rate - MIN_DECLINE_PER_MOVE * (ply - start.ply) : 0
    // A mistake that loses only points leaves the win rate's course unbroken.
    if (!start || gain <= 0 || (lossOf(reviews, moves, ply - 1)?.loss ?? 0) >= MISTAKE.loss)
      start = { ply, rate }
    else if (start.rate - rate >= MIN_DECLINE && gain > (best?.gain ?? 0))
      best = { player, first: start.ply + 1, last: ply, from: start.rate, to: rate, gain }
  }
  if (!best) return undefined
  const { gain: _, ...decline } = best
  return decline
}

/** Returns the stretch in which the game slipped away from each player, if there is one, in the order of play. */
export function declinesOf(reviews: Reviews, moves: readonly Move[]): Decline[] {
  return ([BLACK, WHITE] as const)
    .flatMap((player) => declineOf(player, reviews, moves) ?? [])
    .sort((a, b) => a.first - b.first)
}

export function showDecline({ player, first, last, from, to }: Decline): string {
  const values = { player: showColour(player), first, last, from: showRoughShare(from), to: showRoughShare(to) }
  return first === last
    ? t('{player} slipped from {from} to {to} at move {first}, which the analyst had not foreseen', values)
    : t('{player} slipped from {from} to {to} over moves {first} to {last}', values)
}

export function showPointsLost(points: number): string {
  return showDecimal(points, 1)
}

export function showIllegalShare(player: string, share: number): string {
  return t('{player} gives {share} of its probability to illegal moves.', { player, share: showShare(share) })
}
