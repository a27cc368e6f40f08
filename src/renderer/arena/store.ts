import { create } from 'zustand'
import { useRunningJob } from '../client/jobs'

export const useArena = create<{ tab: 'tournament' | 'live' }>(() => ({ tab: 'tournament' }))

/** The address of the arena that the workbench hosts. */
export function useHosted(): string | undefined {
  return useRunningJob('arena')?.progress?.address
}
