import { useEffect, useEffectEvent } from 'react'
import { call } from '../client/api'
import { useJobs } from '../client/jobs'
import { isInFolder } from '../client/paths'
import { useConnection } from '../client/socket'
import { type Shelf, useScan } from './shelf'

const LOOK_MS = 2000
/** After a large folder has been read again, the next look waits this long for each game: 40 seconds for a million. */
const REST_MS_PER_GAME = 0.04

const looking = new Map<Shelf, Promise<void>>()

async function look(shelf: Shelf): Promise<void> {
  const { scan } = shelf.state
  if (!scan || useConnection.getState().isLost) return
  if ((await call('library.hasChanged', { scan })) && scan === shelf.state.scan) await shelf.rescan()
}

function lookOnce(shelf: Shelf): Promise<void> {
  // A fault shows in the scan's own job, or in the status bar.
  const current =
    looking.get(shelf) ??
    look(shelf)
      .catch(() => {})
      .finally(() => looking.delete(shelf))
  looking.set(shelf, current)
  return current
}

/**
 * Whether a batch is writing into the shelf's folder. Its files are named by a hash, so a table that followed it would
 * be reshuffled every few seconds.
 */
export function useIsBeingFilled(shelf: Shelf): boolean {
  const folder = useScan(shelf)?.folder
  return useJobs(({ jobs }) =>
    jobs.some(
      (job) =>
        job.kind === 'batch' &&
        job.status === 'running' &&
        folder &&
        job.folder &&
        isInFolder(folder, job.folder),
    ),
  )
}

/**
 * Has a shelf follow its folder: on arrival at a screen, and from then on while `keepsLooking`. It waits for a batch
 * that is writing there.
 */
export function useFolderWatch(shelf: Shelf, keepsLooking: boolean): void {
  const isFilling = useIsBeingFilled(shelf)
  const onBatchEnd = useEffectEvent(() => keepsLooking && lookOnce(shelf))
  useEffect(() => void lookOnce(shelf), [shelf])
  useEffect(() => void (isFilling || onBatchEnd()), [isFilling])
  useEffect(() => {
    let isOn = keepsLooking && !isFilling
    async function watch(): Promise<void> {
      for (let wait = LOOK_MS; ; ) {
        await new Promise((resolve) => setTimeout(resolve, wait))
        if (!isOn) return
        const { scan } = shelf.state
        if (!document.hidden) await lookOnce(shelf)
        const gamesRead = scan === shelf.state.scan ? 0 : (shelf.state.summary?.libraryGames ?? 0)
        wait = Math.max(LOOK_MS, REST_MS_PER_GAME * gamesRead)
      }
    }
    void watch()
    return () => {
      isOn = false
    }
  }, [shelf, keepsLooking, isFilling])
}
