import type { Estimate } from '../../shared/players/estimate'

type Numbers = Float32Array | Float64Array

/** A model's outputs for a batch, under the contract of docs/models.md. */
interface Outputs {
  policy: Numbers
  value: Numbers
  ownership?: Numbers
  score?: Numbers
}

/** Returns the estimate in one row of the outputs. A model without a score gets the sum of its ownership. */
export function estimateAt(
  { policy, value, ownership, score }: Outputs,
  row: number,
  points: number,
): Estimate {
  const owners = ownership?.subarray(row * points, (row + 1) * points)
  return {
    policy: policy.subarray(row * (points + 1), (row + 1) * (points + 1)),
    value: value[row],
    ownership: owners,
    score: score ? score[row] : (owners as Float32Array | undefined)?.reduce((sum, owner) => sum + owner),
  }
}
