import * as Plot from '@observablehq/plot'
import { showShare } from '../../shared/format'
import { t } from '../../shared/messages'
import { PALETTE, type Scene } from '../board/scene'

export type HeatKind = 'first moves' | 'ownership'

export interface HeatScale extends NonNullable<Scene['heat']> {
  /** Colours at even steps along the scale, for the legend's gradient. */
  ramp: string[]
  /** The labels of the scale's start, middle and end. */
  ticks: string[]
}

const RAMP_STEPS = 12
/** Colours are quantized to this many shades, so that a large board does not need thousands. */
const SHADES = 64

function showOwnership(value: number): string {
  return value === 0 ? t('Even') : `${value < 0 ? t('Black') : t('White')} +${showShare(Math.abs(value))}`
}

/**
 * Builds the colour scale of a heat map. For first moves, it spans only the values that occur, so that small
 * differences show. For ownership, it is symmetric about zero.
 */
export function heatScaleOf(kind: HeatKind, values: number[]): HeatScale {
  const isSigned = kind === 'ownership'
  const max = Math.max(...values.map(Math.abs))
  const min = isSigned ? -max : Math.min(max, ...values.filter((value) => value > 0))
  const scheme = isSigned
    ? { domain: [0, 0.5, 1], range: [PALETTE.areas[1], '#f3f3f3', '#e89400'] }
    : { domain: [0, 1], scheme: 'viridis' as const }
  const { apply } = Plot.scale({ color: { type: 'linear', ...scheme } })
  const normalize = (value: number): number => (max === min ? 0.5 : (value - min) / (max - min))
  return {
    colours: values.map((value) =>
      value || isSigned ? apply(Math.round(SHADES * normalize(value)) / SHADES) : '',
    ),
    strengths: values.map((value) => (isSigned ? Math.abs(2 * normalize(value) - 1) : normalize(value))),
    ramp: Array.from({ length: RAMP_STEPS + 1 }, (_, step) => apply(max === min ? 0.5 : step / RAMP_STEPS)),
    ticks: [min, (min + max) / 2, max].map((value) => (isSigned ? showOwnership(value) : showShare(value))),
  }
}
