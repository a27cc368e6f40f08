import { existsSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { z } from 'zod'
import type { Draft } from '../../shared/api/draft'
import { draftSchema } from '../../shared/api/draft'
import { createFolder, removeFile } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { createOwnerTag, Lease, lastHeartbeatOf, livenessOf, OWNER_TAG } from '../files/lease'
import { keyOf } from '../files/names'
import { removeStaleTempFiles } from '../files/temp-files'
import { userFolder } from '../files/user-folders'
import { whenAborted } from '../jobs/flow'
import { type JsonObject, readRecord, recordOrWarn, writePrivateRecord } from '../storage/records'
import type { HandlersOf } from './host'

const FILE = /^[\w-]+\.json$/

const schema = z.object({
  /** The owner tag of the process whose page has the draft open. */
  owner: z.string().regex(new RegExp(`^${OWNER_TAG.source}$`)),
  draft: draftSchema,
})
const FORMAT = { format: 'trigo-draft', version: 1, parse: (json: JsonObject) => schema.parse(json) }

/**
 * Stores the game that each page has open, so that a reload or a crash does not lose it. Each draft is one file, and
 * each home folder has its own drafts. A process holds a lease while it owns drafts. Another page may adopt a draft
 * whose page has closed or whose owner's lease has expired.
 */
export class DraftStore {
  private readonly folder: string
  private readonly owner = createOwnerTag()
  /** The ids of the drafts that pages have open. An id may appear twice for a while after its page reconnects. */
  private readonly held: string[] = []
  private lease: Lease | undefined
  private isStopping = false

  constructor(home: string) {
    this.folder = join(userFolder('config'), 'drafts', keyOf(home))
    removeStaleTempFiles(this.folder, FILE)
  }

  handlers(): HandlersOf<'drafts'> {
    return {
      'drafts.hold': async ({ id, last, adopts }, { report, signal }) => {
        this.held.push(id)
        try {
          report(this.transfer(last, id) ?? (adopts ? this.transfer(this.orphans()[0], id) : null))
          await whenAborted(signal)
        } finally {
          this.held.splice(this.held.indexOf(id), 1)
          if (!this.isStopping && !this.held.includes(id) && this.read(id)?.draft.isUnsaved === false)
            this.save(id, null)
        }
      },
      'drafts.keep': ({ id, draft }) => this.save(id, draft),
    }
  }

  /** Called before shutdown, so that even drafts without unsaved edits are kept for the next start. */
  keepAll(): void {
    this.isStopping = true
  }

  close(): void {
    this.lease?.release()
  }

  private save(id: string, draft: Draft | null): void {
    withIoErrors('keep a copy of the open game', '', () => {
      if (!draft) return removeFile(this.pathOf(id))
      createFolder(this.folder)
      this.lease ??= new Lease(this.leasePathOf(this.owner))
      writePrivateRecord(this.pathOf(id), FORMAT, { owner: this.owner, draft })
    })
  }

  /** Moves a draft to a new id. If its page is still open, as when a tab is duplicated, the draft is copied instead. */
  private transfer(from: string | undefined, to: string): Draft | null {
    const draft = from && this.read(from)?.draft
    if (!draft) return null
    this.save(to, draft)
    if (!this.held.includes(from)) this.save(from, null)
    return draft
  }

  /**
   * Returns the ids of the drafts that no page has open, and removes expired leases. Drafts with unsaved edits come
   * first, and then newer before older. An id begins with its creation time.
   */
  private orphans(): string[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : []
    const owners = names.filter((name) => name.endsWith('.lease')).map((name) => basename(name, '.lease'))
    const living = owners.filter((owner) => this.isAlive(owner))
    for (const owner of owners) if (!living.includes(owner)) removeFile(this.leasePathOf(owner))
    return names
      .filter((name) => FILE.test(name))
      .flatMap((name) => {
        const id = basename(name, '.json')
        const stored = this.read(id)
        const isHeld =
          stored?.owner === this.owner ? this.held.includes(id) : living.includes(stored?.owner ?? '')
        return stored && !isHeld ? { id, isUnsaved: stored.draft.isUnsaved } : []
      })
      .sort((a, b) => Number(b.isUnsaved) - Number(a.isUnsaved) || b.id.localeCompare(a.id))
      .map(({ id }) => id)
  }

  private isAlive(owner: string): boolean {
    return livenessOf(owner, Date.now() - (lastHeartbeatOf(this.leasePathOf(owner)) ?? 0)) === 'alive'
  }

  /** Reads a draft. One that is damaged or from a later release is skipped, and its file is left in place. */
  private read(id: string): z.infer<typeof schema> | undefined {
    return recordOrWarn(readRecord(this.pathOf(id), FORMAT))
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`)
  }

  private leasePathOf(owner: string): string {
    return join(this.folder, `${owner}.lease`)
  }
}
