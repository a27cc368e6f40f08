import { keptOf } from '../../shared/api/jobs'
import { CORES, Pool } from '../jobs/pool'
import { JobRegistry } from '../jobs/registry'
import { DocumentService } from './documents'
import { DraftStore } from './drafts'
import type { FolderScan } from './folder-scan'
import { JobHistory } from './history'
import type { Host } from './host'
import type { TableId } from './table-views'

/** What outlives a page: the jobs, their history, the threads, and the folders last scanned. */
export class Services {
  readonly history: JobHistory
  readonly registry: JobRegistry
  /** For opening, saving and other short work on files. No search runs here, so none can hold them up. */
  readonly filePool = Pool.shared({ threads: 2 })
  /** This pool searches for hints, bots' moves and the analysis of a position. */
  readonly searchPool = Pool.shared({ threads: Math.min(4, CORES + 1), runsModels: true })
  readonly documents: DocumentService
  readonly drafts: DraftStore
  /** The latest scan for each shelf, for a page that comes back. An open page holds on to its own. */
  readonly latestScans = new Map<TableId, FolderScan>()

  constructor(readonly host: Host) {
    this.history = new JobHistory(host.access.home)
    host.settings.adoptSecrets((text) => JSON.stringify(this.history.list()).includes(JSON.stringify(text)))
    this.registry = new JobRegistry((job) => {
      const kept = keptOf(job)
      if (kept) this.history.save(kept)
    })
    this.documents = new DocumentService(host, this.filePool)
    this.drafts = new DraftStore(host.access.home)
  }

  /** Cancels the jobs and closes whatever makes calls, all at once, and waits until they have tidied up. */
  async close(callers: { close(): Promise<void> }[] = []): Promise<void> {
    await Promise.all([this.registry.close(), ...callers.map((caller) => caller.close())])
    await Promise.all([this.filePool.close(), this.searchPool.close()])
    this.documents.close()
    this.drafts.close()
  }
}
