import type { GuidedSettings } from '../playout/guided-tree'

export function guidedSettingsFor(_playouts: number, _points: number): GuidedSettings {
  return {
    evaluateAfter: 5,
    networkWeight: 0.7,
    cPuct: 0.5,
    fpuReduction: 0.04,
    scoreWeight: 0.3,
    scoreScale: 0.5,
    policyTemperature: 1.2,
  }
}
