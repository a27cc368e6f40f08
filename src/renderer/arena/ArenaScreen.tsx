import type { ReactNode } from 'react'
import { t, translatable } from '../../shared/messages'
import { Segmented } from '../ui/Button'
import { HostForm } from './HostForm'
import { LiveView } from './LiveView'
import { arenaTab } from './store'
import { TournamentView } from './TournamentView'

const TABS = [
  ['tournament', translatable('Tournaments')],
  ['live', translatable('Live games')],
] as const

export function ArenaScreen(): ReactNode {
  const tab = arenaTab.use()
  return (
    <div className="tabbed">
      <Segmented look="tabs" label={t('Arena')} value={tab} choices={TABS} onChange={arenaTab.set} />
      {tab === 'tournament' ? <TournamentView /> : <LiveView aside={<HostForm />} />}
    </div>
  )
}
