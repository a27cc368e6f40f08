// `--play-out`: running it with progress, and its result as text, JSON and CSV.

import { showCount, showCounted, showDuration, showShare } from '../../shared/format'
import {
  type PlayOutSummary,
  showMeanScore,
  showPlayOutNotes,
  showScoreInterval,
  showVerdict,
  showWinRateInterval,
} from '../../shared/generation/play-outs'
import { makePlainMove, showMove } from '../../shared/notation/coordinates'
import { type Move, makeColour, playerAfter, showColour } from '../../shared/rules/moves'
import { type PlayOutRequest, preparePlayOut, runPlayOut } from '../batches/play-outs'
import { rounded } from './candidates'
import { showTable, withProgress } from './output'

export interface PlayOutReport extends PlayOutSummary {
  request: PlayOutRequest
}

/** After Ctrl+C or a failure, it returns the games so far, and the report's status says which it was. */
export async function playOutWithProgress(
  request: PlayOutRequest,
  signal: AbortSignal,
): Promise<PlayOutReport> {
  const playOut = preparePlayOut(request)
  const summary = await withProgress('games', (progress) =>
    runPlayOut(playOut, { signal, report: progress.update }, (note) => progress.note(note)),
  )
  return { ...summary, request }
}

export function showPlayOuts(report: PlayOutReport): string {
  const { request, candidates, done, total, resumed, seconds, folder } = report
  const { shape, setup, moves, komi, player } = request
  const mover = showColour(playerAfter(moves.length, setup?.player))
  const games = done < total ? `${showCount(done)} of ${showCounted(total, 'game')}` : showCounted(done, 'game')
  const kept = resumed > 0 ? ` (${showCount(resumed)} from an earlier run)` : ''
  const heading = `Played out by ${player.name}: ${games}${kept} in ${showDuration(seconds)}`
  if (candidates.length === 0) return heading
  const table = showTable([
    [
      'Move',
      'Games',
      'Distinct',
      'Won',
      'Drawn',
      `${mover} wins`,
      '95% interval',
      'Score',
      '95% interval',
      'Median',
    ],
    ...candidates.map(({ move, games, distinct, wins, draws, winRate, score, medianScore }) => [
      showMove(shape, move),
      showCount(games),
      showCount(distinct),
      showCount(wins),
      showCount(draws),
      showShare(winRate.mean),
      showWinRateInterval(winRate),
      showMeanScore(score.mean),
      showScoreInterval(score),
      showMeanScore(medianScore),
    ]),
  ])
  return [
    heading,
    table,
    ...showVerdict(shape, candidates),
    ...(komi === 0 ? [] : [`The win rates count the komi of ${komi}, and the scores do not.`]),
    ...(candidates.some(({ draws }) => draws > 0) ? ['A draw counts as half a win.'] : []),
    ...showPlayOutNotes(report),
    `The games are in ${folder}`,
  ].join('\n')
}

export function playOutsJsonOf({ request, candidates, ...summary }: PlayOutReport): object {
  const { shape, setup, moves, komi, player, seed, games } = request
  return {
    ...summary,
    player: player.name,
    seed,
    komi,
    mover: makeColour(playerAfter(moves.length, setup?.player)),
    gamesPerMove: games,
    candidates: candidates.map((each) => ({ ...each, move: makePlainMove(shape, each.move) })),
    verdict: showVerdict(shape, candidates),
  }
}

export const PLAY_OUT_COLUMNS = [
  'games',
  'measured_win_rate',
  'win_rate_low',
  'win_rate_high',
  'measured_score',
  'score_low',
  'score_high',
]

/** Returns a move's cells under `PLAY_OUT_COLUMNS`. They are empty for a move that was not played out. */
export function playOutCellsOf({ candidates }: PlayOutReport, move: Move): (number | null)[] {
  const { games, winRate, score } = candidates.find((each) => each.move === move) ?? {}
  const figures = [winRate, score].flatMap((interval) => [interval?.mean, interval?.low, interval?.high])
  return [games, ...figures].map((figure) => rounded(figure))
}
