// Keeps a table of games in step with its folder, by polling main for changes and scanning again when there are any.

import { useEffect, useEffectEvent } from 'react'
import { call } from '../client/api'
import { useJobs } from '../client/jobs'
import { isInFolder } from '../client/paths'
import { useConnection } from '../client/socket'
import { type GameTableStore, useScan } from './game-table-store'

const POLL_MS = 2000
/** After a rescan, the next poll waits this long for each game in the folder, which is 40 seconds for a million. */
const BACKOFF_MS_PER_GAME = 0.04

const pendingChecks = new Map<GameTableStore, Promise<void>>()

async function rescanIfChanged(store: GameTableStore): Promise<void> {
  const { scan } = store.state
  if (!scan || useConnection.getState().isLost) return
  if ((await call('library.hasChanged', { scan })) && scan === store.state.scan) await store.rescan()
}

function checkFolder(store: GameTableStore): Promise<void> {
  // An error is already shown by the scan's job or by the status bar.
  const current =
    pendingChecks.get(store) ??
    rescanIfChanged(store)
      .catch(() => {})
      .finally(() => pendingChecks.delete(store))
  pendingChecks.set(store, current)
  return current
}

/**
 * Whether a batch is writing into the table's folder. A batch names its files by a hash, so a table that followed it
 * would be reshuffled every few seconds.
 */
export function useIsBatchWriting(store: GameTableStore): boolean {
  const folder = useScan(store)?.folder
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
 * Checks the table's folder for changes when the component mounts, and polls it while `keepsPolling` is true. Polling
 * pauses while a batch is writing to the folder.
 */
export function useFolderWatch(store: GameTableStore, keepsPolling: boolean): void {
  const isBatchWriting = useIsBatchWriting(store)
  const onBatchEnd = useEffectEvent(() => keepsPolling && checkFolder(store))
  useEffect(() => void checkFolder(store), [store])
  useEffect(() => void (isBatchWriting || onBatchEnd()), [isBatchWriting])
  useEffect(() => {
    let isOn = keepsPolling && !isBatchWriting
    async function watch(): Promise<void> {
      for (let wait = POLL_MS; ; ) {
        await new Promise((resolve) => setTimeout(resolve, wait))
        if (!isOn) return
        const { scan } = store.state
        if (!document.hidden) await checkFolder(store)
        const gamesRead = scan === store.state.scan ? 0 : (store.state.summary?.libraryGames ?? 0)
        wait = Math.max(POLL_MS, BACKOFF_MS_PER_GAME * gamesRead)
      }
    }
    void watch()
    return () => {
      isOn = false
    }
  }, [store, keepsPolling, isBatchWriting])
}
