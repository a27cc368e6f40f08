import type { GuidedSettings } from '../playout/guided-tree'

/**
 * Returns the tuned parameters of the guided search. One evaluation costs as much as 30 playouts. A small search still
 * evaluates its nodes sooner, because it would otherwise evaluate hardly any.
 */
export function guidedSettingsFor(playouts: number): GuidedSettings {
  return {
    evaluateAfter: Math.max(2, Math.min(16, Math.round(Math.sqrt(playouts) / 2.5))),
    networkWeight: 0.6,
    cPuct: 0.45,
    fpuReduction: 0.05,
    scoreWeight: 0.25,
    scoreScale: 0.5,
  }
}

/**
 * Returns the parameters for analysing a position to which the network gives this win rate. The clearer the result, the
 * more the search plays for points and the less it heeds its playouts. Otherwise the side that has lost would give up
 * its groups for a chance in a random playout, and the expected score would count that.
 */
export function analysisSettingsFor(playouts: number, winRate: number): GuidedSettings {
  const settings = guidedSettingsFor(playouts)
  const clarity = Math.abs(2 * winRate - 1) ** 4
  const towards = (from: number, to: number): number => from + clarity * (to - from)
  return {
    ...settings,
    networkWeight: towards(settings.networkWeight, 0.99),
    scoreWeight: towards(settings.scoreWeight, 0.9),
  }
}
