import { create } from 'zustand'
import type { HostFields } from '../../shared/arena/host-options'
import type { TournamentFields } from '../../shared/arena/options'
import type { TournamentProgress } from '../../shared/arena/standings'
import { Cancelled, messageOf } from '../../shared/errors'
import { runJob } from '../client/jobs'

interface ArenaState {
  tab: 'tournament' | 'live'
  progress?: TournamentProgress
  wasStopped: boolean
  error?: string
  /** The address of the arena that this window hosts. */
  hosted?: string
  hostError?: string
}

export const useArena = create<ArenaState>(() => ({ tab: 'tournament', wasStopped: false }))

let last: { players: string[]; fields: TournamentFields } = { players: [], fields: {} }

export function resumeTournament(): Promise<void> {
  const seed = useArena.getState().progress?.seed
  return startTournament(
    last.players,
    seed === undefined ? last.fields : { ...last.fields, seed: String(seed) },
  )
}

export async function startTournament(players: string[], fields: TournamentFields): Promise<void> {
  last = { players, fields }
  useArena.setState({ progress: undefined, error: undefined, wasStopped: false })
  try {
    const job = { name: 'tournament', label: 'Tournament', screen: 'arena' } as const
    useArena.setState({
      progress: await runJob(job, 'tournament.run', { players, fields }, (progress) =>
        useArena.setState({ progress }),
      ),
    })
  } catch (error) {
    useArena.setState({ wasStopped: true, error: error instanceof Cancelled ? undefined : messageOf(error) })
  }
}

export async function host(fields: HostFields): Promise<void> {
  useArena.setState({ hostError: undefined })
  try {
    await runJob(
      { name: 'hosting', label: 'Hosting an arena', screen: 'arena' },
      'arena.host',
      { fields },
      (hosted) => useArena.setState({ hosted }),
    )
  } catch (error) {
    if (!(error instanceof Cancelled)) useArena.setState({ hostError: messageOf(error) })
  }
  useArena.setState({ hosted: undefined })
}
