import { statSync } from 'node:fs'
import { Cancelled } from '../../shared/errors'
import { Library } from '../../shared/library/library'
import { codeOf } from '../files/io-errors'
import { onDisk } from '../files/raw-names'
import type { JobContext, TaskRunner } from '../jobs/pool'
import type { ScanProgress } from '../library/scan'
import { scanPaths } from '../library/scan'
import type { Snapshot } from '../library/snapshot'

/** Changes when a path comes or goes, and when its content or its permissions change. */
function stateOf(path: string): string {
  try {
    const { ino, ctimeMs } = statSync(onDisk(path))
    return `${ino}@${ctimeMs}`
  } catch (error) {
    return String(codeOf(error))
  }
}

/** A folder, and what a scan has read of it so far. */
export class FolderScan {
  readonly library: Library
  readonly started = Date.now()
  /** Missing until the scan has run to its end. */
  private snapshot: Snapshot | undefined
  /** The state of the path when a scan that failed began. */
  private stateAtFailure: string | undefined

  /** `id` is that of its job. */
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

  /** Whether another scan would find something else. False while this one runs, and if the user stopped it. */
  async hasChanged(pool: TaskRunner, signal: AbortSignal): Promise<boolean> {
    if (this.stateAtFailure !== undefined) return stateOf(this.source.path) !== this.stateAtFailure
    return this.snapshot !== undefined && !(await this.isCurrent(pool, signal, false))
  }

  /** Only a thorough look sees every edit that was made in place. */
  private async isCurrent(pool: TaskRunner, signal: AbortSignal, isThorough: boolean): Promise<boolean> {
    const { snapshot } = this
    const folders = snapshot && (await pool.run('compareSnapshot', { snapshot, isThorough }, signal))
    if (snapshot && folders) snapshot.folders = folders
    return Boolean(folders)
  }

  /** The games of the folder as it is now. */
  async currentLibrary(pool: TaskRunner, job: JobContext<ScanProgress>, isThorough: boolean): Promise<Library> {
    if (await this.isCurrent(pool, job.signal, isThorough)) return this.library
    return (await new FolderScan(this.id, this.source).read(job)).library
  }
}
