import { useEffect } from 'react'
import type { Job } from '../../shared/api/jobs'
import { descriptorOf } from '../../shared/api/jobs'
import { call } from '../client/api'
import { findJob, isActive, useJobs } from '../client/jobs'
import { useConnection } from '../client/socket'
import { library } from './store'

const LOOK_MS = 2000
/** A large folder that keeps changing is read for at most one part in this many of the time. */
const IDLE_SHARE = 10

let looking: Promise<void> | undefined

async function look(): Promise<void> {
  const { scan } = library.state
  if (!scan || useConnection.getState().isLost) return
  if ((await call('library.hasChanged', { scan })) && scan === library.state.scan) await library.rescan()
}

function lookOnce(): Promise<void> {
  // A fault shows in the scan's own job, or in the status bar.
  looking ??= look()
    .catch(() => {})
    .finally(() => {
      looking = undefined
    })
  return looking
}

/** The table would be dealt anew under the user's hand every few seconds. */
function isBeingFilled(): boolean {
  const folder = findJob(library.state.scan)?.folder
  const writes = (job: Job): boolean => isActive(job) && !descriptorOf(job).onlyReads
  return useJobs.getState().jobs.some((job) => writes(job) && folder && job.folder?.startsWith(folder))
}

/** Has the Library follow its folder: on arrival at a screen, and from then on while `keepsLooking`. */
export function useFolderWatch(keepsLooking: boolean): void {
  useEffect(() => void lookOnce(), [])
  useEffect(() => {
    let isOn = keepsLooking
    async function watch(): Promise<void> {
      for (let wait = LOOK_MS; ; ) {
        await new Promise((resolve) => setTimeout(resolve, wait))
        if (!isOn) return
        const started = performance.now()
        if (!document.hidden && !isBeingFilled()) await lookOnce()
        wait = Math.max(LOOK_MS, IDLE_SHARE * (performance.now() - started))
      }
    }
    void watch()
    return () => {
      isOn = false
    }
  }, [keepsLooking])
}
