import { create } from 'zustand'
import { useRunningJob } from '../client/jobs'
import { keepInTab, recallInTab } from '../client/lasting'

export const useArena = create<{ tab: 'tournament' | 'live' }>(() => ({
  tab: recallInTab('arena') ?? 'tournament',
}))
useArena.subscribe(({ tab }) => keepInTab('arena', tab))

/** The address of the arena that the workbench hosts. */
export function useHosted(): string | undefined {
  return useRunningJob('arena')?.progress?.address
}
