import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { showRoughShare } from '../../shared/format'
import { t } from '../../shared/messages'
import { type PositionReview, worstMistakes } from '../../shared/players/review'
import { showScore } from '../../shared/rules/moves'
import { PALETTE } from '../board/scene'
import type { AreaSample, Timeline } from '../board/timeline'
import { reportError } from '../client/store'
import { keepFocus } from '../ui/Button'
import { Chart } from '../ui/Chart'
import { startReview } from './review'
import { type GameLocation, seek, timelineOf } from './store'

const RATE_LINE = 'var(--chart-rate)'

function isRated({ blackWinRate }: PositionReview): boolean {
  return blackWinRate !== null
}

/** Plots the lead against the left axis and the win rate against the right axis. In both, up is good for Black. */
function chartOf({ samples: all, moves, komi }: Timeline, verdicts: PositionReview[]): Plot.PlotOptions {
  // The first stone, or a handicap, owns the whole board for one move, which would flatten the rest of the chart.
  const samples = all.filter(({ ply, black, white }) => ply > 1 || (black === 0) === (white === 0))
  const leadOf = ({ black, white }: AreaSample): number => black - white - komi
  const maxLead = Math.ceil(Math.max(4, ...samples.map((sample) => Math.abs(leadOf(sample)))))
  const side = (sign: number, fill: string): Plot.Markish =>
    Plot.areaY(samples, {
      x: 'ply',
      y: (sample: AreaSample) => sign * Math.max(0, sign * leadOf(sample)),
      fill,
    })
  const rate = { x: 'ply', y: ({ blackWinRate }: PositionReview) => maxLead * (2 * (blackWinRate ?? 0.5) - 1) }
  const ticks = { ticks: [-maxLead, 0, maxLead], tickSize: 0, label: null }
  return {
    marginTop: 6,
    marginBottom: 20,
    marginLeft: 18 + 6.5 * showScore(maxLead).replace(/[^ -~]/g, '..').length,
    marginRight: 44,
    x: {
      domain: [0, Math.max(1, moves.length)],
      label: null,
      tickSize: 2,
      tickSpacing: 60,
      tickFormat: (ply: number) => (Number.isInteger(ply) ? String(ply) : ''),
    },
    y: { domain: [-maxLead, maxLead], inset: 3 },
    marks: [
      Plot.frame({ fill: 'var(--stage)', rx: 4 }),
      Plot.axisY({ ...ticks, tickFormat: (lead: number) => showScore(-lead) }),
      verdicts.length > 0 &&
        Plot.axisY({ ...ticks, anchor: 'right', tickFormat: (at: number) => `${50 + (50 * at) / maxLead}%` }),
      Plot.text([t('Move|number')], { frameAnchor: 'bottom-right', dx: 38, dy: 18 }),
      side(1, 'var(--chart-black)'),
      side(-1, 'var(--chart-white)'),
      Plot.ruleY([0], { stroke: 'var(--chart-edge)', strokeOpacity: 0.6 }),
      Plot.line(verdicts.filter(isRated), { ...rate, stroke: RATE_LINE, strokeWidth: 2 }),
      Plot.dot(
        worstMistakes(verdicts, moves).map(({ move }) => verdicts[move]),
        { ...rate, r: 4, fill: PALETTE.last, stroke: '#fff' },
      ),
    ].filter(Boolean) as Plot.Markish[],
  }
}

const NO_VERDICTS: PositionReview[] = []

/** Charts the lead and the win rate over the game. A click on the chart goes to that move. */
export function GameChart({
  location,
  verdicts,
}: {
  location: GameLocation
  verdicts?: PositionReview[]
}): ReactNode {
  const timeline = timelineOf(location)
  const rated = verdicts?.some(isRated) ? verdicts : NO_VERDICTS
  const options = useMemo(() => chartOf(timeline, rated), [timeline, rated])
  const hasMistakes = useMemo(() => worstMistakes(rated, timeline.moves).length > 0, [timeline, rated])
  const rate = rated[location.ply]?.blackWinRate ?? null
  return (
    <div className="game-chart">
      <p className="chart-legend">
        <span data-key="lead">{t('Lead on the board')}</span>
        {rated.length > 0 && (
          <span data-key="rate">
            {rate === null
              ? t("Black's win rate")
              : t("Black's win rate: {rate}", { rate: showRoughShare(rate) })}
          </span>
        )}
        {hasMistakes && <span data-key="mistake">{t('Mistake')}</span>}
        {!verdicts && timeline.moves.length > 0 && (
          <button
            type="button"
            className="link"
            onMouseDown={keepFocus}
            onClick={() => startReview().catch(reportError)}
          >
            {t('Review for the win rate')}
          </button>
        )}
      </p>
      <Chart
        label={rated.length > 0 ? t('Lead and win rate over the game') : t('Lead over the game')}
        options={options}
        cursor={location.ply}
        onPick={(x: number) => seek(Math.max(0, Math.min(timeline.moves.length, Math.round(x))))}
      />
    </div>
  )
}
