// Mutual exclusion between runs of the same batch that write to one folder, even from different machines.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { removeFolder, renameWithRetries } from '../files/atomic'
import { codeOf, explainIoError, withIoErrors } from '../files/io-errors'
import { type Lease, LeaseWatcher, nextPoll } from '../files/lease'
import { isScratch, leasePathOf, type ScratchFolder } from '../files/scratch'

/** The games that a run will write, as indexes from `first` up to, but not including, `end`. */
export interface ClaimedRange {
  key: string
  first: number
  end: number
  isPacked: boolean
}

/**
 * Two runs that write a file per game never conflict, because a game has one file name and only one run can create it.
 */
function conflicts(a: ClaimedRange, b: ClaimedRange): boolean {
  return a.key === b.key && (a.isPacked || b.isPacked) && Math.max(a.first, b.first) < Math.min(a.end, b.end)
}

/**
 * A run's exclusive right to write some games of a batch. The claim is stored in the lease on the run's scratch
 * folder, and ends when that folder is removed.
 *
 * A run first publishes its claim and then looks for conflicting ones, so of two runs that start together at least one
 * sees the other. The run whose name sorts later withdraws until the other is gone.
 *
 * If a rival's heartbeat stops, its scratch folder is taken away. That fences it off: every game reaches the output by
 * a link or a rename from that folder, so a run that was only suspended cannot publish anything when it wakes.
 */
export class Claim {
  private isPublished = false
  private watches = new Map<string, LeaseWatcher>()
  private readonly scratch: string
  private readonly lease: Lease

  constructor(
    { path, lease }: ScratchFolder,
    private readonly range: ClaimedRange,
  ) {
    this.scratch = path
    this.lease = lease
  }

  get isLost(): boolean {
    return !existsSync(this.scratch)
  }

  /** Waits until no other run has a conflicting claim. */
  async take(signal: AbortSignal, onWait: () => void): Promise<void> {
    const name = basename(this.scratch)
    try {
      this.setPublished(true)
      for (;;) {
        const rivals = this.evictDead(this.findRivals())
        if (rivals.length === 0 && this.isPublished) return
        if (rivals.some((rival) => rival < name)) this.setPublished(false)
        else if (!this.isPublished) {
          this.setPublished(true)
          continue
        }
        onWait()
        await nextPoll(signal)
      }
    } catch (error) {
      throw explainIoError('write to', dirname(this.scratch), error)
    }
  }

  private setPublished(isPublished: boolean): void {
    if (isPublished !== this.isPublished) this.lease.setMetadata(isPublished ? this.range : null)
    this.isPublished = isPublished
  }

  private leaseOf(rival: string): string {
    return leasePathOf(join(dirname(this.scratch), rival))
  }

  /** Returns the names of the scratch folders of the runs whose claims conflict with this one. */
  private findRivals(): string[] {
    return readdirSync(dirname(this.scratch)).filter((name) => {
      if (!isScratch(name) || name === basename(this.scratch)) return false
      try {
        return conflicts(this.range, JSON.parse(readFileSync(this.leaseOf(name), 'utf8').split('\n')[0]))
      } catch {
        // A run that has not yet published its claim will see ours when it does.
        return false
      }
    })
  }

  /** Evicts the rivals that have died or whose heartbeat has stopped, and returns the others. */
  private evictDead(rivals: string[]): string[] {
    const before = this.watches
    this.watches = new Map()
    for (const name of rivals) {
      const watch = before.get(name) ?? new LeaseWatcher(this.leaseOf(name), this.lease)
      if (watch.poll() === 'alive') this.watches.set(name, watch)
      else this.evict(name)
    }
    return [...this.watches.keys()]
  }

  /**
   * Renames the folder before removing it. A rename is atomic, while a removal would race with a rival that wakes up.
   */
  private evict(name: string): void {
    const from = join(dirname(this.scratch), name)
    const to = join(this.scratch, name)
    withIoErrors('take over from the stopped run in', from, () => {
      try {
        renameWithRetries(from, to)
      } catch (error) {
        // The rival may have ended, or a third run may have evicted it.
        if (codeOf(error) !== 'ENOENT' || this.isLost) throw error
      }
      removeFolder(to)
    })
  }
}
