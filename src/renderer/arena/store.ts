import { useRunningJob } from '../client/jobs'
import { persistInSettings, persistInTab } from '../client/persisted'

export const arenaTab = persistInTab<'tournament' | 'live'>('arena', 'tournament')
/** The lobby's form, the host's form and the player's name share these fields. */
export const liveFields = persistInSettings('live')

/** The address of the arena that the workbench hosts. */
export function useHostedAddress(): string | undefined {
  return useRunningJob('arena')?.progress?.address
}
