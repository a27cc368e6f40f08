// The tables of players' metrics that `evaluate` and `train` print.

import { explainBounds } from '../../shared/arena/bounds'
import {
  type EvaluationReport,
  METRICS,
  metricsOf,
  type PlayerReport,
  STAGE_NAMES,
  STAGES,
  showLadderRating,
  showMetric,
  showWithInterval,
} from '../../shared/evaluation/report'
import { showCount, showCounted, showShare } from '../../shared/format'
import { showTable } from './output'

const WORST_SHOWN = 5

/** Returns a table with a row for each metric and a column for each player. */
export function showComparison(players: PlayerReport[]): string {
  const row = (label: string, show: (player: PlayerReport) => string): string[] => [label, ...players.map(show)]
  const rows = [
    row('', ({ player }) => player),
    ...metricsOf(players).map((name) => row(METRICS[name].label, (each) => showWithInterval(name, each))),
  ]
  if (players.some(({ calibration }) => calibration?.length))
    rows.push(
      row('Calibration error', ({ calibrationError: gap }) => (typeof gap === 'number' ? showShare(gap) : '–')),
    )
  if (players.some(({ ladder }) => ladder))
    rows.push(row('Ladder Elo', ({ ladder }) => (ladder ? showLadderRating(ladder) : '–')))
  return showTable(rows)
}

function showStages({ byStage = {} }: PlayerReport): string {
  const stages = STAGE_NAMES.filter((stage) => byStage[stage])
  return showTable([
    ['', ...stages.map((stage) => STAGES[stage])],
    ['Positions', ...stages.map((stage) => showCount(byStage[stage]?.positions ?? 0))],
    ...metricsOf(Object.values(byStage)).map((name) => [
      METRICS[name].label,
      ...stages.map((stage) => showWithInterval(name, byStage[stage])),
    ]),
  ])
}

function showWorst({ worst = [] }: PlayerReport): string {
  const rows = worst
    .slice(0, WORST_SHOWN)
    .map(({ where, ply, played, best, probability, value, winner }) => [
      'file' in where ? `${where.file}, game ${where.game}` : 'See --json for its TGN',
      String(ply + 1),
      played,
      showMetric('top1', probability),
      best,
      showMetric('valueError', value),
      String(winner ?? '–'),
    ])
  return showTable([
    ['Worst positions', 'Move', 'Played', 'Probability', 'Predicted', 'Value', 'Winner'],
    ...rows,
  ])
}

function showRungs({ ladder }: PlayerReport): string | undefined {
  const rows = ladder?.rungs.map(({ rung, elo, wins, draws, losses }) =>
    [rung, elo, wins, draws, losses].map(String),
  )
  return rows && showTable([[`Opponent, on ${ladder?.board}`, 'Elo', 'Won', 'Drawn', 'Lost'], ...rows])
}

export function showEvaluation({ on, split, players, notes }: EvaluationReport): string {
  const [{ positions = 0, games = 0 }] = players
  const scope = `${showCounted(positions, 'position')} of ${showCounted(games, 'game')} in ${on}${split ? `, from its ${split} split` : ''}.`
  const details = players.map((each) =>
    [`== ${each.player}`, on && showStages(each), each.worst?.length && showWorst(each), showRungs(each)]
      .filter(Boolean)
      .join('\n\n'),
  )
  const bounds = players.some(({ ladder }) => ladder?.bound) && explainBounds()
  const ending = [
    on && scope,
    'The intervals are 95% confidence intervals, with each game as one sample.',
    bounds,
    ...notes,
  ]
    .filter(Boolean)
    .join('\n')
  return [...details, '== Summary', showComparison(players), ending].join('\n\n')
}
