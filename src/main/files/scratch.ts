// Hidden folders for work that is not finished.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createFolder, removeFolder } from './atomic'
import { createOwnerTag, Lease, lastHeartbeatOf, livenessOf } from './lease'

const SCRATCH = '.trigo-unfinished-'

export function isScratch(name: string): boolean {
  return name.startsWith(SCRATCH)
}

export function leasePathOf(scratch: string): string {
  return join(scratch, 'claim')
}

/**
 * A scratch folder, which holds its owner's lease. Creating one removes the scratch folders beside it whose owners are
 * gone.
 */
export class ScratchFolder {
  readonly path: string
  readonly lease: Lease

  constructor(parent: string, owner: string = createOwnerTag()) {
    this.path = join(parent, SCRATCH + owner)
    createFolder(this.path)
    this.lease = new Lease(leasePathOf(this.path))
    const { now } = this.lease
    for (const other of readdirSync(parent).filter(isScratch)) {
      const path = join(parent, other)
      try {
        if (
          livenessOf(other, now - (lastHeartbeatOf(leasePathOf(path)) ?? lastHeartbeatOf(path) ?? now)) ===
          'gone'
        )
          removeFolder(path)
      } catch {
        // The folder may belong to another user, and leaving it costs only space.
      }
    }
  }

  /**
   * Removes the folder. This never throws, since that would hide the error that ended the work. The next owner cleans
   * up whatever remains.
   */
  remove(): void {
    this.lease.release()
    try {
      removeFolder(this.path)
    } catch {}
  }
}
