import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { removeFolder, renamePatiently } from '../files/atomic'
import { attempt, codeOf, explainFault } from '../files/faults'
import { type Lease, LeaseWatcher, nextPoll } from '../files/lease'
import { isScratch, leasePathOf, type ScratchFolder } from '../files/scratch'

/** The games that a run will write, as indexes from `first` up to, but not including, `end`. */
export interface ClaimedRange {
  key: string
  first: number
  end: number
  isPacked: boolean
}

/** Two runs of a file a game need no turns: a game has one name, which only one of them can take. */
function conflicts(a: ClaimedRange, b: ClaimedRange): boolean {
  return a.key === b.key && (a.isPacked || b.isPacked) && Math.max(a.first, b.first) < Math.min(a.end, b.end)
}

/**
 * A run's sole right to write some games of a batch. It is the terms of the lease on the run's scratch folder, and
 * ends with that folder.
 *
 * A run states its claim first and looks for rivals second, so of two that start together at least one sees the
 * other. The later by name withdraws until the earlier is gone.
 *
 * A silent rival's scratch folder is taken away. Every game reaches the output by a link or a rename from there,
 * so a run that was only suspended can publish nothing more, at whatever line it wakes.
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

  /** Returns once no other run has a claim that clashes. */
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
      throw explainFault('write to', dirname(this.scratch), error)
    }
  }

  private setPublished(isPublished: boolean): void {
    if (isPublished !== this.isPublished) this.lease.setMetadata(isPublished ? this.range : null)
    this.isPublished = isPublished
  }

  private leaseOf(rival: string): string {
    return leasePathOf(join(dirname(this.scratch), rival))
  }

  /** By the names of their scratch folders. */
  private findRivals(): string[] {
    return readdirSync(dirname(this.scratch)).filter((name) => {
      if (!isScratch(name) || name === basename(this.scratch)) return false
      try {
        return conflicts(this.range, JSON.parse(readFileSync(this.leaseOf(name), 'utf8').split('\n')[0]))
      } catch {
        // A run that has yet to state its claim will see ours.
        return false
      }
    })
  }

  /** Evicts the rivals that are gone or silent, and returns the others. */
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

  /** A rename is one step, where a removal would race with the files that a waking rival makes. */
  private evict(name: string): void {
    const from = join(dirname(this.scratch), name)
    const to = join(this.scratch, name)
    attempt('take over from the stopped run in', from, () => {
      try {
        renamePatiently(from, to)
      } catch (error) {
        // The rival may have ended, or a third run have evicted it.
        if (codeOf(error) !== 'ENOENT' || this.isLost) throw error
      }
      removeFolder(to)
    })
  }
}
