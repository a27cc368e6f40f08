// Calls the Python functions of one request. Python runs one call at a time, and the batches that several threads send
// meanwhile are joined, so a slow model gets large batches.

import { concatenateRows, type NumpyArrays, sliceRows } from '../../shared/datasets/numpy'
import { Cancelled, UserError } from '../../shared/errors'
import { pythonFunctions } from '../models/functions'
import type { Frame } from './frames'

interface WaitingBatch {
  name: string
  observations: NumpyArrays
  resolve(outputs: NumpyArrays): void
  reject(error: unknown): void
}

function rowsOf({ observations }: WaitingBatch): number {
  return observations.planes.shape[0]
}

/** Batches can be joined if they are for the same function and board. */
function keyOf({ name, observations }: WaitingBatch): string {
  return `${observations.planes.shape.slice(1)} ${name}`
}

export class Callbacks {
  private waiting: WaitingBatch[] = []
  /** The batches of the call that Python is running. */
  private sent: WaitingBatch[] = []
  /** After one failure, every call fails in the same way without reaching Python. */
  private failure: Error | undefined

  /** `batchSizes` has the most positions that each function takes, by its name. */
  constructor(
    private readonly batchSizes: Record<string, number>,
    private readonly send: (frame: Frame) => void,
  ) {
    for (const [name, batchSize] of Object.entries(batchSizes))
      pythonFunctions.set(name, { batchSize, call: (observations) => this.call(name, observations) })
  }

  /** Takes Python's answer to the last call. */
  receive({ header, arrays = {} }: Frame): void {
    if (header.type === 'exception') this.fail(new UserError(String(header.message)))
    let first = 0
    for (const batch of this.sent.splice(0)) {
      batch.resolve(sliceRows(arrays, first, first + rowsOf(batch)))
      first += rowsOf(batch)
    }
    this.sendNext()
  }

  /** Fails the calls that have no answer yet, and all later ones. */
  cancel(): void {
    this.fail(new Cancelled())
  }

  close(): void {
    this.cancel()
    pythonFunctions.clear()
  }

  private fail(error: Error): void {
    this.failure ??= error
    for (const { reject } of [...this.sent.splice(0), ...this.waiting.splice(0)]) reject(this.failure)
  }

  private call(name: string, observations: NumpyArrays): Promise<NumpyArrays> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure
      this.waiting.push({ name, observations, resolve, reject })
      this.sendNext()
    })
  }

  private sendNext(): void {
    const [oldest] = this.waiting
    if (!oldest || this.sent.length > 0) return
    let room = this.batchSizes[oldest.name]
    for (const batch of this.waiting) {
      if (batch !== oldest && (keyOf(batch) !== keyOf(oldest) || rowsOf(batch) > room)) continue
      this.sent.push(batch)
      room -= rowsOf(batch)
    }
    this.waiting = this.waiting.filter((batch) => !this.sent.includes(batch))
    const arrays = concatenateRows(this.sent.map(({ observations }) => observations))
    this.send({ header: { type: 'call', function: oldest.name }, arrays })
  }
}
