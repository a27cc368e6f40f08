// Recognises a model of our own trainer, which the kernel in shared/network can run without the ONNX runtime. The
// trainer stores a probe in the file: one position, with PyTorch's outputs for it. The kernel is used only if it
// reproduces them.

import { Network, type Outputs } from '../../shared/network/network'
import { weightsOf } from '../../shared/network/weights'
import { BLACK, WHITE } from '../../shared/rules/moves'
import { checkShape, pointCount, type Shape } from '../../shared/rules/shape'
import { type JsonObject, parseRecord } from '../storage/records'
import type { Model } from './model'
import { readOnnx } from './onnx-file'

const PROBE_KEY = 'trigo.probe'
/** Quantization to 16 bits moves a logit by about 0.005. */
const TOLERANCE = 0.05

/** One position, as the contract's inputs, with PyTorch's outputs for it. Every array is flat. */
type Probe = Record<'planes' | 'player' | 'passed' | 'komi' | keyof Outputs, number[]> & {
  shape: Shape
}

/** The content needs no check here, because a probe is trusted only once the kernel has reproduced its outputs. */
const PROBE_FORMAT = { version: 1, parse: (json: JsonObject) => json as Probe }

/** Weights with the right names and sizes may still belong to a network that someone has changed. */
function matchesProbe(network: Network, probe: Probe): boolean {
  const { planes } = probe
  const shape = checkShape(probe.shape)
  const points = pointCount(shape)
  const stones = new Uint8Array(points).map((_, at) => (planes[at] ? BLACK : planes[points + at] ? WHITE : 0))
  const player = probe.player[0] > 0 ? WHITE : BLACK
  const ko = planes.slice(2 * points, 3 * points).indexOf(1)
  const { policy, value, score, ownership } = network.run(
    { shape, stones, player, ko, passes: probe.passed[0] },
    probe.komi[0],
  )
  const expected = [...probe.policy, ...probe.value, probe.score[0] / points, ...probe.ownership]
  return [...policy, value, score / points, ...ownership].every(
    (number, at) => Math.abs(number - expected[at]) <= TOLERANCE,
  )
}

function networkIn(bytes: Buffer): Network | undefined {
  const file = bytes.includes(PROBE_KEY) && readOnnx(bytes)
  if (!file) return undefined
  const probe = parseRecord(file.metadata.get(PROBE_KEY) ?? '', PROBE_FORMAT, PROBE_KEY)
  if (probe.status !== 'ok') return undefined
  let network: Network | undefined
  try {
    const weights = weightsOf(file.tensors)
    network = weights && new Network(weights)
    if (network && matchesProbe(network, probe.record)) return network
  } catch {
    // The general runtime will run the file, or say what is wrong with it.
  }
  network?.release()
  return undefined
}

/** Returns undefined for a model that our kernel cannot run. */
export function ownModel(bytes: Buffer): (Model & { release(): void }) | undefined {
  const network = networkIn(bytes)
  return (
    network && {
      estimate: async (board, { komi = 0 }) => ({ ...network.run(board, komi), countsKomi: true }),
      checkShape() {},
      hasValue: true,
      isBatched: false,
      release: () => network.release(),
    }
  )
}
