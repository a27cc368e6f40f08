import { statSync } from 'node:fs'
import { Cancelled } from '../../shared/errors'
import { Library } from '../../shared/library/library'
import { codeOf } from '../files/io-errors'
import { onDisk } from '../files/raw-names'
import type { JobContext, TaskRunner } from '../jobs/pool'
import type { ScanProgress } from '../library/scan'
import { scanPaths } from '../library/scan'
import type { Snapshot } from '../library/snapshot'

/** Returns a text that changes when a path is created or removed, or when its content or permissions change. */
function stateOf(path: string): string {
  try {
    const { ino, ctimeMs } = statSync(onDisk(path))
    return `${ino}@${ctimeMs}`
  } catch (error) {
    return String(codeOf(error))
  }
}

/** One scan of a folder. Its `library` grows while the scan runs. */
export class FolderScan {
  readonly library: Library
  readonly started = Date.now()
  /** The snapshot of the folder's files, which is undefined until the scan has finished. */
  private snapshot: Snapshot | undefined
  /** If the scan failed, the state that the path had when the scan began. */
  private stateAtFailure: string | undefined

  /** `id` is the id of the job that runs the scan. */
  constructor(
    readonly id: string,
    private readonly source: { path: string; encoding?: string; boundary?: string },
  ) {
    this.library = new Library(source.encoding)
  }

  async read(job: JobContext<ScanProgress>): Promise<this> {
    const { path, boundary } = this.source
    const onScanned = (snapshot: Snapshot): void => {
      this.snapshot = snapshot
    }
    const state = stateOf(path)
    try {
      await scanPaths(this.library, [path], { boundary, onScanned }, job)
    } catch (error) {
      if (!(error instanceof Cancelled)) this.stateAtFailure = state
      throw error
    }
    return this
  }

  /** Whether a new scan would give a different result. It is false while this one runs, and if it was cancelled. */
  async hasChanged(pool: TaskRunner, signal: AbortSignal): Promise<boolean> {
    if (this.stateAtFailure !== undefined) return stateOf(this.source.path) !== this.stateAtFailure
    return this.snapshot !== undefined && !(await this.isCurrent(pool, signal, false))
  }

  /** Compares the folder with the snapshot. Without `isThorough`, a file that was edited in place may be missed. */
  private async isCurrent(pool: TaskRunner, signal: AbortSignal, isThorough: boolean): Promise<boolean> {
    const { snapshot } = this
    const folders = snapshot && (await pool.run('compareSnapshot', { snapshot, isThorough }, signal))
    if (snapshot && folders) snapshot.folders = folders
    return Boolean(folders)
  }

  /** Returns this scan's library if the folder is unchanged, and otherwise scans the folder again. */
  async currentLibrary(pool: TaskRunner, job: JobContext<ScanProgress>, isThorough: boolean): Promise<Library> {
    if (await this.isCurrent(pool, job.signal, isThorough)) return this.library
    return (await new FolderScan(this.id, this.source).read(job)).library
  }
}
