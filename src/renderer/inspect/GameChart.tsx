import * as Plot from '@observablehq/plot'
import { type ReactNode, useMemo } from 'react'
import { showRoughShare } from '../../shared/format'
import { t } from '../../shared/messages'
import { declinesOf, mistakesOf, type PositionReview } from '../../shared/players/review'
import { showScore } from '../../shared/rules/moves'
import { PALETTE } from '../board/scene'
import type { Timeline } from '../board/timeline'
import { reportError } from '../client/store'
import { keepFocus } from '../ui/Button'
import { Chart } from '../ui/Chart'
import { startReview } from './review'
import { type GameLocation, seek, timelineOf } from './store'

const RATE_LINE = 'var(--chart-rate)'

function isRated({ blackWinRate }: PositionReview): boolean {
  return blackWinRate !== null
}

/** The axis of the expected lead has a tick at this many points, which is what decides a good game. */
const CLOSE_LEAD = 2

/** Black's lead with komi at each ply, and the axis on which it is drawn. */
interface LeadSeries {
  leads: { ply: number; lead: number }[]
  maxLead: number
  ticks: number[]
  /** Maps a lead to a height from −1 to 1. */
  heightOf(lead: number): number
}

function isScored({ expectedScore }: PositionReview): boolean {
  return expectedScore !== undefined
}

function maxLeadOf(leads: LeadSeries['leads'], least: number): number {
  return Math.ceil(Math.max(least, ...leads.map(({ lead }) => Math.abs(lead))))
}

function boardLeadsOf({ samples, komi }: Timeline): LeadSeries {
  const leads = samples
    // The first stone, or a handicap, owns the whole board for one move, which would flatten the rest of the chart.
    .filter(({ ply, black, white }) => ply > 1 || (black === 0) === (white === 0))
    .map(({ ply, black, white }) => ({ ply, lead: black - white - komi }))
  const maxLead = maxLeadOf(leads, 4)
  return { leads, maxLead, ticks: [-maxLead, 0, maxLead], heightOf: (lead) => lead / maxLead }
}

/** The scale is linear near zero and logarithmic beyond, so that two points stay visible beside a wipe-out. */
function expectedLeadsOf({ komi }: Timeline, verdicts: PositionReview[]): LeadSeries {
  const leads = verdicts
    .filter(isScored)
    .map(({ ply, expectedScore = 0 }) => ({ ply, lead: -expectedScore - komi }))
  const maxLead = maxLeadOf(leads, 4 * CLOSE_LEAD)
  return {
    leads,
    maxLead,
    ticks: [-maxLead, -CLOSE_LEAD, CLOSE_LEAD, maxLead],
    heightOf: (lead) => Math.asinh(lead) / Math.asinh(maxLead),
  }
}

/** Plots the lead against the left axis and the win rate against the right axis. In both, up is good for Black. */
function chartOf(timeline: Timeline, verdicts: PositionReview[]): Plot.PlotOptions {
  const { moves } = timeline
  const { leads, maxLead, ticks, heightOf } = verdicts.some(isScored)
    ? expectedLeadsOf(timeline, verdicts)
    : boardLeadsOf(timeline)
  const side = (sign: number, fill: string): Plot.Markish =>
    Plot.areaY(leads, { x: 'ply', y: ({ lead }) => sign * Math.max(0, sign * heightOf(lead)), fill })
  const rate = { x: 'ply', y: ({ blackWinRate }: PositionReview) => 2 * (blackWinRate ?? 0.5) - 1 }
  const axis = { tickSize: 0, label: null }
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
    y: { domain: [-1, 1], inset: 3 },
    marks: [
      Plot.frame({ fill: 'var(--stage)', rx: 4 }),
      Plot.axisY(ticks.map(heightOf), { ...axis, text: (_, index: number) => showScore(-ticks[index]) }),
      verdicts.length > 0 &&
        Plot.axisY([-1, 0, 1], { ...axis, anchor: 'right', text: (height: number) => `${50 + 50 * height}%` }),
      Plot.text([t('Move|number')], { frameAnchor: 'bottom-right', dx: 40, dy: 18 }),
      side(1, 'var(--chart-black)'),
      side(-1, 'var(--chart-white)'),
      Plot.rectX(declinesOf(verdicts, moves), {
        x1: ({ first }) => first - 1,
        x2: 'last',
        fill: PALETTE.last,
        fillOpacity: 0.18,
      }),
      Plot.ruleY(ticks.slice(1, -1).map(heightOf), { stroke: 'var(--chart-edge)', strokeOpacity: 0.3 }),
      Plot.ruleY([0], { stroke: 'var(--chart-edge)', strokeOpacity: 0.6 }),
      Plot.line(verdicts.filter(isRated), { ...rate, stroke: RATE_LINE, strokeWidth: 2 }),
      Plot.dot(
        mistakesOf(verdicts, moves).map(({ move }) => verdicts[move]),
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
  const [hasMistakes, hasDeclines] = useMemo(
    () => [mistakesOf, declinesOf].map((find) => find(rated, timeline.moves).length > 0),
    [timeline, rated],
  )
  const rate = rated[location.ply]?.blackWinRate ?? null
  return (
    <div className="game-chart">
      <p className="chart-legend">
        <span data-key="lead">{rated.some(isScored) ? t('Expected lead') : t('Lead on the board')}</span>
        {rated.length > 0 && (
          <span data-key="rate">
            {rate === null
              ? t("Black's win rate")
              : t("Black's win rate: {rate}", { rate: showRoughShare(rate) })}
          </span>
        )}
        {hasMistakes && <span data-key="mistake">{t('Mistake')}</span>}
        {hasDeclines && <span data-key="decline">{t('Slip')}</span>}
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
