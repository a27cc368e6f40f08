import { t } from '../messages'
import type { BoardState } from './board'
import { BLACK, type Colour, makeColour, opponentOf, showScore } from './moves'
import { type Area, measureArea, scoreOf } from './territory'

export const WINNERS = ['black', 'white', 'draw'] as const
export type Winner = (typeof WINNERS)[number]

export const ENDINGS = ['settled', 'passes', 'resignation', 'forfeit', 'unfinished'] as const
export type Ending = (typeof ENDINGS)[number]

/** A settled board ends a generated game only once stones have covered this share of it. */
export const SETTLED_COVER = 0.9

/** The result of a game, or the current standing of a game in progress. */
export interface Result {
  winner: Winner
  /** The winner's lead, including komi. It is null if the game was not won on points, or if the margin is unknown. */
  margin: number | null
  reason: Ending
  /** The points that are added to White's area. */
  komi: number
  /** Whether a record or a referee stated the result. Otherwise it was counted on the board. */
  isStated: boolean
}

/** A result as a record or a referee states it. If it has no reason, the reason is taken from the board. */
export interface StatedResult extends Pick<Result, 'winner' | 'margin'> {
  reason?: 'resignation' | 'forfeit'
}

/** Black's match points for each outcome. */
export const BLACK_POINTS: Record<Winner, number> = { black: 1, draw: 0.5, white: 0 }
/** Each result as a training target, which is positive for White. */
export const WINNER_SIGNS: Record<Winner, number> = { black: -1, white: 1, draw: 0 }

/** Rounds away floating-point error, such as in 9.3 − 9 = 0.3000000000000007. */
export function roundPoints(points: number): number {
  return Math.round(points * 1e9) / 1e9
}

/** Returns the winner, given White's lead. */
export function winnerOf(lead: number): Winner {
  if (lead === 0) return 'draw'
  return lead < 0 ? 'black' : 'white'
}

/** Returns a colour's match points for a final score: 1 for a win, 0.5 for a draw and 0 for a loss. */
export function pointsFor(colour: Colour, score: number, komi: number): number {
  const points = BLACK_POINTS[winnerOf(score + komi)]
  return colour === BLACK ? points : 1 - points
}

export function lossBy(loser: Colour, reason: StatedResult['reason']): StatedResult {
  return { winner: makeColour(opponentOf(loser)), margin: null, reason }
}

function readBoard(board: BoardState, komi: number, area: Area): StatedResult {
  if (board.resigned) return lossBy(opponentOf(board.player), 'resignation')
  const lead = roundPoints(scoreOf(area) + komi)
  return { winner: winnerOf(lead), margin: Math.abs(lead) }
}

/** Decides who won: the stated result if there is one, and otherwise the area on the board with komi. */
export function resultOf(
  board: BoardState,
  komi: number,
  stated?: StatedResult,
  area: Area = measureArea(board),
): Result {
  const stop = board.passes >= 2 ? 'passes' : area.neutral === 0 ? 'settled' : 'unfinished'
  const { winner, margin, reason = stop } = stated ?? readBoard(board, komi, area)
  return { winner, margin, reason, komi, isStated: stated !== undefined }
}

/**
 * Whether the game has neither reached an ending nor been given a result. Its `winner` is then only the current leader.
 */
export function isInProgress({ reason, isStated }: Result): boolean {
  return reason === 'unfinished' && !isStated
}

/** Writes `B+3.5`, `W+R` for a resignation, `B+F` for a forfeit, or `Draw`. A tied game in progress is `Level`. */
export function makeResult(result: Result): string {
  const { winner, margin, reason } = result
  if (winner === 'draw') return isInProgress(result) ? 'Level' : 'Draw'
  const how = reason === 'resignation' ? 'R' : reason === 'forfeit' ? 'F' : (margin ?? '')
  return `${winner === 'black' ? 'B' : 'W'}+${how}`
}

/** Formats a result for people. In English, the text is the same as that of `makeResult`. */
export function showResult(result: Result): string {
  const { winner, reason } = result
  if (winner === 'draw') return isInProgress(result) ? showScore(0) : t('Draw')
  if (reason === 'resignation') return winner === 'black' ? t('B+R') : t('W+R')
  if (reason === 'forfeit') return winner === 'black' ? t('B+F') : t('W+F')
  const lead = result.margin ?? ''
  return winner === 'black' ? t('B+{lead}', { lead }) : t('W+{lead}', { lead })
}

export function showWinner(winner: Winner): string {
  return { black: t('Black'), white: t('White'), draw: t('Draw') }[winner]
}

export function showEnding(ending: Ending): string {
  return {
    settled: t('settled'),
    passes: t('passes'),
    resignation: t('resignation'),
    forfeit: t('forfeit'),
    unfinished: t('unfinished'),
  }[ending]
}

/** Formats the lead in a game that is still being played. A tie is not called a draw, even on a settled board. */
export function showLead(result: Result): string {
  return result.winner === 'draw' ? showScore(0) : showResult(result)
}
