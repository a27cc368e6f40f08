import { type Translatable, t, translatable, translate } from '../../shared/messages'
import './arena.css'
import { Plug } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { parseLiveName } from '../../shared/arena/options'
import { parseOptions, validateFields } from '../../shared/options'
import { isGuest } from '../client/api'
import { Button } from '../ui/Button'
import { bind, TextField } from '../ui/fields'
import { EmptyState } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { LiveGame } from './LiveGame'
import { LobbyView } from './LobbyView'
import { connect, useLive } from './live'
import { useHasStoppedHosting } from './stopped-hosting'
import { useHostedAddress } from './store'
import { GUEST_NAME, useTabName } from './tab-name'

const JOIN_OPTIONS = {
  name: {
    describe: translatable('The name on the leaderboard'),
    fallback: GUEST_NAME,
    example: 'Ann',
    parse: parseLiveName,
  },
}

function JoinForm({ error, isConnecting }: { error?: Translatable | null; isConnecting: boolean }): ReactNode {
  const [name, setName] = useTabName()
  const fields = { name }
  const form = {
    table: JOIN_OPTIONS,
    fields,
    errors: validateFields(JOIN_OPTIONS, fields),
    set: (change: Partial<typeof fields>) => setName(change.name ?? ''),
  }
  const hosted = useHostedAddress()
  const last = useLive((state) => state.address)
  const [typed, setTyped] = useState<string>()
  const address = isGuest ? location.href : (typed ?? hosted ?? last)
  return (
    <EmptyState
      icon={Plug}
      title={t('Join an arena')}
      text={t('Play people and bots live, or watch their games.')}
    >
      <form
        className="stack join"
        onSubmit={(event) => {
          event.preventDefault()
          connect(address, parseOptions(JOIN_OPTIONS, form.fields).name)
        }}
      >
        {!isGuest && (
          <TextField
            label={t('Address')}
            placeholder="http://127.0.0.1:7358/?key=…"
            value={address}
            onChange={setTyped}
          />
        )}
        <TextField {...bind(form, 'name', t('Your name'))} />
        <Button isPrimary type="submit" disabled={address.trim() === '' || Boolean(form.errors.name)}>
          {isConnecting ? t('Connecting…') : t('Connect')}
        </Button>
        {error && <Notice>{translate(error)}</Notice>}
      </form>
    </EmptyState>
  )
}

/**
 * `aside` is the form for hosting. It is shown beside the lobby, and beside a game whose host has stopped the arena.
 */
export function LiveView({ aside }: { aside?: ReactNode }): ReactNode {
  const view = useLive((state) => state.view)
  const hasStoppedHosting = useHasStoppedHosting()
  if (view?.room) {
    const needsHosting = hasStoppedHosting && view.connection !== 'open' && view.room.status !== 'finished'
    return (
      <div className="split-screen">
        {needsHosting && aside}
        <LiveGame view={view} room={view.room} needsHosting={needsHosting} />
      </div>
    )
  }
  return (
    <div className="split-screen">
      {aside}
      <div className="results">
        {view?.connection === 'open' ? (
          <LobbyView view={view} />
        ) : (
          <JoinForm error={view?.error} isConnecting={view !== undefined && view.connection !== 'closed'} />
        )}
      </div>
    </div>
  )
}
