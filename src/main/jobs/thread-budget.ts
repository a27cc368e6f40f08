// A thread has one WebAssembly memory, and a second once it runs a model. A process has room for only so many.

import { readFileSync } from 'node:fs'
import { UserError } from '../../shared/errors'
import { showBytes } from '../../shared/format'
import { msg } from '../../shared/messages'
import { whenAborted } from './flow'

/** Electron has room for 99. The rest is for the pools that cannot wait. */
const MEMORIES_IN_ELECTRON = 90
/** Of address space. A memory's share is far smaller without the guard pages that the trap handler needs. */
const BYTES = { process: 1.5e9, oneThread: 1e9, guardedMemory: 11.5e9, bareMemory: 3e9 }
/** A pool takes at most this share of what is left, so that the next job finds some too. */
const MAX_SHARE = 0.75

/** What `ulimit -v` has set. */
function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity)
  } catch {
    return Infinity
  }
}

function memoriesWithin(limit: number): number {
  // The engine would end the process, with no error to catch.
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

  /** Past `most`, work waits. Past `roomy`, it goes on with one thread, since nobody may ever make room. */
  constructor(
    private readonly hardLimit: number = process.versions.electron ? MEMORIES_IN_ELECTRON : Infinity,
    private readonly softLimit: number = memoriesWithin(addressLimit()),
  ) {}

  get isExhausted(): boolean {
    return this.held >= this.hardLimit
  }

  /** Resolves when some pool has ended, or the signal has fired. */
  nextRelease(signal: AbortSignal): Promise<void> {
    return Promise.race([new Promise<void>((resolve) => this.waiting.add(resolve)), whenAborted(signal)])
  }

  /** Grants at least one thread. Each has up to `memories`. */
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
