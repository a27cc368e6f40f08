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
