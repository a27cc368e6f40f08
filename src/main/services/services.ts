import { historyEntryOf } from '../../shared/api/jobs'
import { CORES, Pool } from '../jobs/pool'
import { JobRegistry } from '../jobs/registry'
import { DocumentService } from './documents'
import { DraftStore } from './drafts'
import type { FolderScan } from './folder-scan'
import { JobHistory } from './history'
import type { Host } from './host'
import type { TableId } from './table-views'

/** The state that all pages share and that survives a reload: jobs, their history, worker pools and scans. */
export class Services {
  readonly history: JobHistory
  readonly registry: JobRegistry
  /** This pool opens and saves files and does other short work. No search runs in it, so none can block that work. */
  readonly filePool = Pool.shared({ threads: 2 })
  /** This pool searches for hints, bots' moves and the analysis of a position. */
  readonly searchPool = Pool.shared({ threads: Math.min(4, CORES + 1), runsModels: true })
  readonly documents: DocumentService
  readonly drafts: DraftStore
  /** The latest scan of each table, which a page finds again after a reload. An open page also retains its own. */
  readonly latestScans = new Map<TableId, FolderScan>()

  constructor(readonly host: Host) {
    this.history = new JobHistory(host.access.home)
    host.settings.adoptSecrets((text) => JSON.stringify(this.history.list()).includes(JSON.stringify(text)))
    this.registry = new JobRegistry((job) => {
      const kept = historyEntryOf(job)
      if (kept) this.history.save(kept)
    })
    this.documents = new DocumentService(host, this.filePool)
    this.drafts = new DraftStore(host.access.home)
  }

  /** Cancels the jobs and closes the sessions concurrently, waits for their cleanup, and then frees the rest. */
  async close(callers: { close(): Promise<void> }[] = []): Promise<void> {
    await Promise.all([this.registry.close(), ...callers.map((caller) => caller.close())])
    await Promise.all([this.filePool.close(), this.searchPool.close()])
    this.documents.close()
    this.drafts.close()
  }
}
