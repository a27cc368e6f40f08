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

/** It is held by a lease inside it. Making one clears those beside it whose owners are gone. */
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
        // It may be another user's, and costs only space.
      }
    }
  }

  /** It never throws, which would hide why the work ended. The next owner here clears what stays. */
  remove(): void {
    this.lease.release()
    try {
      removeFolder(this.path)
    } catch {}
  }
}
