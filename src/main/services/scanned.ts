import { Library } from '../../shared/library/library'
import type { JobContext, Pool } from '../jobs/pool'
import type { ScanProgress } from '../library/scan'
import { scanPaths } from '../library/scan'
import type { Snapshot } from '../library/snapshot'

/** A folder, and what a scan has read of it so far. */
export class Scanned {
  readonly library: Library
  readonly started = Date.now()
  /** Missing until the scan has run to its end. */
  private snapshot: Snapshot | undefined

  /** `id` is that of its job. */
  constructor(
    readonly id: string,
    private readonly source: { path: string; encoding?: string; boundary?: string },
  ) {
    this.library = new Library(source.encoding)
  }

  get isWhole(): boolean {
    return this.snapshot !== undefined
  }

  async read(job: JobContext<ScanProgress>): Promise<this> {
    const { path, boundary } = this.source
    const onScanned = (snapshot: Snapshot): void => {
      this.snapshot = snapshot
    }
    await scanPaths(this.library, [path], { boundary, onScanned }, job)
    return this
  }

  /** Only a thorough look sees every edit that was made in place. */
  async isCurrent(pool: Pool, signal: AbortSignal, isThorough: boolean): Promise<boolean> {
    const { snapshot } = this
    const folders = snapshot && (await pool.run('compareSnapshot', { snapshot, isThorough }, signal))
    if (snapshot && folders) snapshot.folders = folders
    return Boolean(folders)
  }

  /** The games of the folder as it is now. */
  async now(pool: Pool, job: JobContext<ScanProgress>, isThorough: boolean): Promise<Library> {
    if (await this.isCurrent(pool, job.signal, isThorough)) return this.library
    return (await new Scanned(this.id, this.source).read(job)).library
  }
}
