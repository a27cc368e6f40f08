// Limits the worker threads of all pools together. The scarce resource is WebAssembly memories: each one reserves
// about 10 GB of address space, so only so many fit in Electron or under `ulimit -v`.
//
// The budget counts one memory per thread for our own kernels, and a second for a thread that may load the ONNX
// runtime. It does not count the extra memory that a search tree gets when its thread already holds too many trees
// (see `shared/playout/tree.ts`), which happens only in a program that does not close its players.

import { readFileSync } from 'node:fs'
import { UserError } from '../../shared/errors'
import { showBytes } from '../../shared/format'
import { msg } from '../../shared/messages'
import { whenAborted } from './flow'

/** Electron has room for 99 memories. The remainder is left for shared pools, which do not wait for the budget. */
const MEMORIES_IN_ELECTRON = 90
/** Amounts of address space. A memory needs far less without the guard pages that V8's trap handler relies on. */
const BYTES = { process: 1.5e9, oneThread: 1e9, guardedMemory: 11.5e9, bareMemory: 3e9 }
/** A pool takes at most this share of the memories that are left, so that the next job gets some too. */
const MAX_SHARE = 0.75

/** Returns the limit on address space that `ulimit -v` has set, in bytes, or Infinity if there is none. */
function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity)
  } catch {
    return Infinity
  }
}

function memoriesWithin(limit: number): number {
  // With less than this, V8 would abort the process when it starts a thread, and there would be no error to catch.
  if (limit < BYTES.process + BYTES.oneThread)
    throw new UserError(
      msg(
        'worker.noAddressSpace',
        'The limit of {limit} on address space leaves no room to start a thread. Lift it with "ulimit -v unlimited".',
        { limit: showBytes(limit) },
      ),
    )
  const isBare = [...process.execArgv, process.env.NODE_OPTIONS].join().includes('--disable-wasm-trap-handler')
  return Math.floor((limit - BYTES.process) / (isBare ? BYTES.bareMemory : BYTES.guardedMemory))
}

export class ThreadBudget {
  private held = 0
  private readonly waiting = new Set<() => void>()

  /**
   * Both limits count memories. At `hardLimit`, a new job waits for another to end. At `softLimit`, it runs with a
   * single thread instead, because that limit may be too low for waiting ever to help.
   */
  constructor(
    private readonly hardLimit: number = process.versions.electron ? MEMORIES_IN_ELECTRON : Infinity,
    private readonly softLimit: number = memoriesWithin(addressLimit()),
  ) {}

  get isExhausted(): boolean {
    return this.held >= this.hardLimit
  }

  /** Resolves when some pool releases its threads, or when the signal fires. */
  nextRelease(signal: AbortSignal): Promise<void> {
    return Promise.race([new Promise<void>((resolve) => this.waiting.add(resolve)), whenAborted(signal)])
  }

  /** Grants between one and `wanted` threads. `memories` is the number of WebAssembly memories that each may create. */
  acquire(wanted: number, memories: number): { threads: number; release(): void } {
    const room = Math.min(MAX_SHARE * (this.hardLimit - this.held), this.softLimit - this.held)
    const threads = Math.max(1, Math.min(wanted, Math.floor(room / memories)))
    this.held += threads * memories
    return {
      threads,
      release: () => {
        this.held -= threads * memories
        for (const wake of this.waiting) wake()
        this.waiting.clear()
      },
    }
  }
}
