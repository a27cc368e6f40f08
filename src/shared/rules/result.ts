import { t } from '../messages'
import type { BoardState } from './board'
import { BLACK, type Colour, makeColour, opponentOf, showScore } from './moves'
import { type Area, measureArea, scoreOf } from './territory'

export const WINNERS = ['black', 'white', 'draw'] as const
export type Winner = (typeof WINNERS)[number]

export const ENDINGS = ['settled', 'passes', 'resignation', 'forfeit', 'unfinished'] as const
export type Ending = (typeof ENDINGS)[number]

/** How a game came out, or for one in progress, how it stands. */
export interface Result {
  winner: Winner
  /** The winner's lead, with komi. Null if the game was not won on points, or nobody says by how many. */
  margin: number | null
  reason: Ending
  /** Added to White's area. */
  komi: number
  /** A record or a referee says so. Otherwise it is read off the board. */
  isStated: boolean
}

/** What a record or a referee says of a game. Without a reason, the board gives one. */
export interface StatedResult extends Pick<Result, 'winner' | 'margin'> {
  reason?: 'resignation' | 'forfeit'
}

/** What each result is worth to Black. */
export const BLACK_POINTS: Record<Winner, number> = { black: 1, draw: 0.5, white: 0 }

/** Clears the noise of binary fractions, by which 9.3 − 9 is 0.3000000000000007. */
export function roundPoints(points: number): number {
  return Math.round(points * 1e9) / 1e9
}

/** `lead` is White's. */
export function winnerOf(lead: number): Winner {
  if (lead === 0) return 'draw'
  return lead < 0 ? 'black' : 'white'
}

/** What a final score is worth to a colour: 1 for a win, a half for a draw and 0 for a loss. */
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

/** The one place that decides who won: the statement if there is one, and else the board with komi. */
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

/** The moves stop short of any ending, and nobody has called the game. Its `winner` is only the leader. */
export function isInProgress({ reason, isStated }: Result): boolean {
  return reason === 'unfinished' && !isStated
}

/** `B+3.5`, `W+R` for a resignation, `B+F` for a forfeit, or `Draw`. A game in progress is `Level` instead. */
export function makeResult(result: Result): string {
  const { winner, margin, reason } = result
  if (winner === 'draw') return isInProgress(result) ? 'Level' : 'Draw'
  const how = reason === 'resignation' ? 'R' : reason === 'forfeit' ? 'F' : (margin ?? '')
  return `${winner === 'black' ? 'B' : 'W'}+${how}`
}

/** In English it is the same as in a file. */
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

/** For a game that goes on, where a tie is no draw even on a settled board. */
export function showLead(result: Result): string {
  return result.winner === 'draw' ? showScore(0) : showResult(result)
}
