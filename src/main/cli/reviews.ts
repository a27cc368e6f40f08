// The output of `analyze` as text, JSON and CSV: a review of each game, and a summary for each player.

import { excerpt, showCount, showCounted, showDecimal, showShare } from '../../shared/format'
import { meanOf } from '../../shared/mean'
import { makePlainMove } from '../../shared/notation/coordinates'
import type { Outcome } from '../../shared/notation/outcome'
import type { GameRecord, Problem } from '../../shared/notation/record'
import { type Accuracy, BLUNDER_THRESHOLD } from '../../shared/players/accuracy'
import {
  declinesOf,
  hasWinRates,
  isMistake,
  lossOf,
  mistakesOf,
  type PositionReview,
  showDecline,
  showIllegalShare,
  showPointsLost,
} from '../../shared/players/review'
import { makeColour } from '../../shared/rules/moves'
import { makeCsv } from '../files/csv'
import { type CandidateJson, makeCandidates, rounded } from './candidates'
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
  /** The expected final score after the move, as White's area minus Black's. */
  expectedScore: number | null
  pointsLost: number | null
  isMistake: boolean
  candidates: CandidateJson[]
}

/** The text lists only this many mistakes of a game. */
const MISTAKES_SHOWN = 10

function reviewsOf({ record, verdicts }: Review): MoveReview[] {
  const { shape } = record
  const { moves } = record.line
  return moves.map((move, i) => {
    const { player, best, blackWinRate, candidates = [] } = verdicts[i]
    const lost = lossOf(verdicts, moves, i)
    return {
      number: i + 1,
      player: makeColour(player),
      move: makePlainMove(shape, move),
      best: best === null ? null : makePlainMove(shape, best),
      blackWinRate: rounded(verdicts[i + 1].blackWinRate),
      loss: rounded(lost?.loss),
      expectedScore: rounded(verdicts[i + 1].expectedScore, 2),
      pointsLost: rounded(lost?.pointsLost, 2),
      isMistake: isMistake(verdicts, moves, i),
      candidates: makeCandidates(shape, player, { candidates, isBlind: blackWinRate === null }),
    }
  })
}

function illegalShareOf(verdicts: PositionReview[]): number | undefined {
  return meanOf(verdicts.map(({ illegal }) => illegal))
}

function showMistakes(mistakes: MoveReview[]): string {
  if (mistakes.length === 0) return 'No single move was a mistake.'
  const rows = mistakes
    .slice(0, MISTAKES_SHOWN)
    .map(({ number, player, move, best, loss, pointsLost }) => [
      String(number),
      player,
      move,
      best ?? '',
      showShare(loss ?? 0),
      pointsLost === null ? '–' : showPointsLost(pointsLost),
    ])
  const table = showTable([['Move', 'Player', 'Played', 'Better', 'Win rate lost', 'Points lost'], ...rows])
  const others = mistakes.length - rows.length
  return others > 0 ? `${table}\n--json lists ${showCounted(others, 'smaller mistake')} too.` : table
}

function showDisagreements(moves: MoveReview[], analyst: string): string {
  const others = moves.filter(({ move, best }) => move !== best).length
  return (
    `${analyst} does not evaluate moves, so it cannot tell how much win rate any of them lost. It would have chosen another move at ` +
    `${showCount(others)} of ${showCounted(moves.length, 'move')}, which --csv lists. To find mistakes, use net, mcts, montecarlo or perfect.`
  )
}

function mistakesIn({ record, verdicts }: Review, moves: MoveReview[]): MoveReview[] {
  return mistakesOf(verdicts, record.line.moves).map(({ move }) => moves[move - 1])
}

export function showReview(review: Review): string {
  const { file, game, record, analyst, verdicts } = review
  const moves = reviewsOf(review)
  if (moves.length === 0) return `${file}, game ${game}: There is no move to review.\n`
  const declines = declinesOf(verdicts, record.line.moves).map((decline) => `\n${showDecline(decline)}.`)
  const findings = hasWinRates(verdicts)
    ? `the worst mistakes, by ${analyst}\n${showMistakes(mistakesIn(review, moves))}${declines.join('')}`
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
    mistakes: mistakesIn(review, moves),
    declines: declinesOf(verdicts, record.line.moves).map(({ player, from, to, ...stretch }) => ({
      player: makeColour(player),
      ...stretch,
      from: rounded(from),
      to: rounded(to),
    })),
    problems,
  })
}

export const REVIEW_CSV_HEADER =
  'file,game,number,player,move,best,black_win_rate,loss,expected_score,points_lost,mistake'

/** Returns a row for each move, and so an empty string for a game without moves. */
export function makeReviewCsv(review: Review): string {
  const { file, game } = review
  const rows = reviewsOf(review).map((each) => [
    file,
    game,
    each.number,
    each.player,
    each.move,
    each.best,
    each.blackWinRate,
    each.loss,
    each.expectedScore,
    each.pointsLost,
    Number(each.isMistake),
  ])
  return makeCsv(rows).trimEnd()
}

export function showAccuracies(players: Accuracy[], analyst: string): string {
  if (players.length === 0) return `There is no summary, since ${analyst} has evaluated no move.`
  const rows = players.map(({ player, games, moves, meanLoss, meanPointsLost, blunders, blunderRate }) => [
    excerpt(player, 60),
    showCount(games),
    showCount(moves),
    `${(100 * meanLoss).toFixed(2)}%`,
    meanPointsLost === null ? '–' : showDecimal(meanPointsLost, 2),
    showCount(blunders),
    showShare(blunderRate),
  ])
  const table = showTable([
    ['Player', 'Games', 'Moves', 'Mean loss', 'Mean points lost', 'Blunders', 'Blunder rate'],
    ...rows,
  ])
  return `Summary, by ${analyst}. A move's loss is the drop in win rate that it caused, and a blunder is a loss of ${100 * BLUNDER_THRESHOLD}% or more.\n${table}`
}

/** The points are a column only on request, because programs for 0.2.0 may expect exactly the other six. */
export function makeAccuracyCsv(players: Accuracy[], hasPoints: boolean): string {
  const header = ['player', 'games', 'moves', 'mean_loss', 'blunders', 'blunder_rate', 'mean_points_lost']
  const rows = [header, ...players.map(Object.values)]
  return makeCsv(hasPoints ? rows : rows.map((row) => row.slice(0, -1))).trimEnd()
}
