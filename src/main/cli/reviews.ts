// The output of `analyze` as text, JSON and CSV: a review of each game, and a summary for each player.

import { excerpt, showCount, showCounted, showShare } from '../../shared/format'
import { meanOf } from '../../shared/mean'
import { makePlainMove } from '../../shared/notation/coordinates'
import type { Outcome } from '../../shared/notation/outcome'
import type { GameRecord, Problem } from '../../shared/notation/record'
import { type Accuracy, BLUNDER_THRESHOLD } from '../../shared/players/accuracy'
import {
  hasWinRates,
  lossOf,
  type PositionReview,
  showIllegalShare,
  worstMistakes,
} from '../../shared/players/review'
import { makeColour } from '../../shared/rules/moves'
import { makeCsv } from '../files/csv'
import { showTable } from './output'
import { makeJson } from './terminal'

export interface Review {
  file: string
  /** The game's number within its file, counted from 1. */
  game: number
  record: GameRecord
  outcome: Outcome
  problems: Problem[]
  analyst: string
  verdicts: PositionReview[]
}

interface MoveReview {
  number: number
  player: string
  move: string
  best: string | null
  /** Black's win rate after the move. */
  blackWinRate: number | null
  loss: number | null
  /** The moves that the analysis considered, with win rates for the player to move. */
  candidates: { move: string; winRate: number | null; visits: number; policy?: number; line: string[] }[]
}

function reviewsOf({ record, verdicts }: Review): MoveReview[] {
  const { shape } = record
  const { moves } = record.line
  const rounded = (value: number | null): number | null =>
    value === null ? null : Math.round(value * 1e4) / 1e4
  const named = (move: number): string => makePlainMove(shape, move)
  return moves.map((move, i) => {
    const { best, candidates = [] } = verdicts[i]
    return {
      number: i + 1,
      player: makeColour(verdicts[i].player),
      move: named(move),
      best: best === null ? null : named(best),
      blackWinRate: rounded(verdicts[i + 1].blackWinRate),
      loss: rounded(lossOf(verdicts, moves, i)),
      candidates: candidates.map((each) => ({
        move: named(each.move),
        winRate: verdicts[i].blackWinRate === null ? null : rounded(each.winRate),
        visits: each.visits,
        policy: rounded(each.policy ?? null) ?? undefined,
        line: each.line.map(named),
      })),
    }
  })
}

function illegalShareOf(verdicts: PositionReview[]): number | undefined {
  return meanOf(verdicts.map(({ illegal }) => illegal))
}

function showMistakes(mistakes: MoveReview[]): string {
  if (mistakes.length === 0) return 'No move lost much win rate.'
  const rows = mistakes.map(({ number, player, move, best, loss }) => [
    String(number),
    player,
    move,
    best ?? '',
    showShare(loss ?? 0),
  ])
  return showTable([['Move', 'Player', 'Played', 'Better', 'Win rate lost'], ...rows])
}

function showDisagreements(moves: MoveReview[], analyst: string): string {
  const others = moves.filter(({ move, best }) => move !== best).length
  return (
    `${analyst} does not evaluate moves, so it cannot tell how much win rate any of them lost. It would have chosen another move at ` +
    `${showCount(others)} of ${showCounted(moves.length, 'move')}, which --csv lists. To find mistakes, use net, mcts, montecarlo or perfect.`
  )
}

function mistakesOf({ record, verdicts }: Review, moves: MoveReview[]): MoveReview[] {
  return worstMistakes(verdicts, record.line.moves).map(({ move }) => moves[move - 1])
}

export function showReview(review: Review): string {
  const { file, game, analyst, verdicts } = review
  const moves = reviewsOf(review)
  const findings = hasWinRates(verdicts)
    ? `the worst mistakes, by ${analyst}\n${showMistakes(mistakesOf(review, moves))}`
    : showDisagreements(moves, analyst)
  const illegalShare = illegalShareOf(verdicts)
  const illegal = illegalShare === undefined ? '' : `${showIllegalShare(analyst, illegalShare)}\n`
  return `${file}, game ${game}: ${findings}\n${illegal}`
}

export function makeReviewJson(review: Review): string {
  const { file, game, record, outcome, problems, analyst, verdicts } = review
  const moves = reviewsOf(review)
  return makeJson({
    file,
    game,
    shape: record.shape,
    winner: outcome.winner,
    ending: outcome.reason,
    komi: outcome.komi,
    analyst,
    weighsMoves: hasWinRates(verdicts),
    illegalShare: illegalShareOf(verdicts),
    moves,
    mistakes: mistakesOf(review, moves),
    problems,
  })
}

export const REVIEW_CSV_HEADER = 'file,game,number,player,move,best,black_win_rate,loss'

/** Returns a row for each move, and so an empty string for a game without moves. */
export function makeReviewCsv(review: Review): string {
  const { file, game } = review
  const rows = reviewsOf(review).map(({ number, player, move, best, blackWinRate, loss }) => [
    file,
    game,
    number,
    player,
    move,
    best,
    blackWinRate,
    loss,
  ])
  return makeCsv(rows).trimEnd()
}

export function showAccuracies(players: Accuracy[], analyst: string): string {
  if (players.length === 0) return `There is no summary, since ${analyst} has evaluated no move.`
  const rows = players.map(({ player, games, moves, meanLoss, blunders, blunderRate }) => [
    excerpt(player, 60),
    showCount(games),
    showCount(moves),
    `${(100 * meanLoss).toFixed(2)}%`,
    showCount(blunders),
    showShare(blunderRate),
  ])
  const table = showTable([['Player', 'Games', 'Moves', 'Mean loss', 'Blunders', 'Blunder rate'], ...rows])
  return `Summary, by ${analyst}. A move's loss is the drop in win rate that it caused, and a blunder is a loss of ${100 * BLUNDER_THRESHOLD}% or more.\n${table}`
}

export function makeAccuracyCsv(players: Accuracy[]): string {
  const header = ['player', 'games', 'moves', 'mean_loss', 'blunders', 'blunder_rate']
  return makeCsv([header, ...players.map(Object.values)]).trimEnd()
}
