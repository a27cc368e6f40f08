import { type BrowserWindow, powerSaveBlocker } from 'electron'
import { countOf, descriptorOf } from '../../shared/api/jobs'
import type { Registry } from '../jobs/registry'

/** Electron's values for no bar, and for one that shows no share. */
const NONE = -1
const UNKNOWN = 2

/** Shows the jobs' progress in the taskbar, and keeps the machine awake while any runs. The screen may still sleep. */
export function followJobs(registry: Registry, window: BrowserWindow): void {
  let blocker: number | undefined
  registry.watch(() => {
    const running = registry.list().filter(({ status }) => status === 'running')
    if (running.length > 0) blocker ??= powerSaveBlocker.start('prevent-app-suspension')
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker)
      blocker = undefined
    }
    const finite = running.filter((job) => !descriptorOf(job).isEndless)
    const shares = finite.map(countOf).flatMap((count) => (count?.total ? count.done / count.total : []))
    if (!window.isDestroyed())
      window.setProgressBar(finite.length === 0 ? NONE : shares.length === 0 ? UNKNOWN : Math.min(...shares))
  })
}
