import type { GuidedSettings } from '../playout/guided-tree'

export function guidedSettingsFor(_playouts: number, _points: number): GuidedSettings {
  return {
    evaluateAfter: 6,
    networkWeight: 0.8,
    cPuct: 0.6,
    fpuReduction: 0.02,
    scoreWeight: 0.2,
    scoreScale: 0.5,
    policyTemperature: 1.2,
  }
}
