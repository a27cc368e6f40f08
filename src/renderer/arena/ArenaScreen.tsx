import type { ReactNode } from 'react'
import { Segmented } from '../ui/Button'
import { HostForm } from './HostForm'
import { LiveView } from './LiveView'
import { useArena } from './store'
import { TournamentView } from './TournamentView'

const TABS = [
  ['tournament', 'Tournaments'],
  ['live', 'Live games'],
] as const

export function ArenaScreen(): ReactNode {
  const tab = useArena((state) => state.tab)
  return (
    <div className="tabbed">
      <Segmented
        look="tabs"
        label="Arena"
        value={tab}
        choices={TABS}
        onChange={(next) => useArena.setState({ tab: next })}
      />
      {tab === 'tournament' ? <TournamentView /> : <LiveView aside={<HostForm />} />}
    </div>
  )
}
