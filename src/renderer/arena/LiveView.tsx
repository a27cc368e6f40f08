import './arena.css'
import { Plug } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { isGuest } from '../client/api'
import { prefer, useApp } from '../client/store'
import { Button } from '../ui/Button'
import { TextField } from '../ui/fields'
import { EmptyState } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { LiveGame } from './LiveGame'
import { Lobby } from './Lobby'
import { connect, useLive } from './live'
import { useHosted } from './store'

function JoinForm({ error, isConnecting }: { error?: string | null; isConnecting: boolean }): ReactNode {
  const live = useApp((state) => state.preferences.live)
  const hosted = useHosted()
  const [typed, setTyped] = useState<string>()
  const address = isGuest ? location.href : (typed ?? hosted ?? '')
  const name = live.name ?? ''
  return (
    <EmptyState icon={Plug} title="Join an arena" text="Play people and bots live, or watch their games.">
      <form
        className="stack join"
        onSubmit={(event) => {
          event.preventDefault()
          connect(address, name.trim() || 'Guest')
        }}
      >
        {!isGuest && (
          <TextField
            label="Address"
            placeholder="http://127.0.0.1:7358/?key=…"
            value={address}
            onChange={setTyped}
          />
        )}
        <TextField
          label="Your name"
          placeholder="Guest"
          maxLength={40}
          value={name}
          onChange={(next) => prefer({ live: { ...live, name: next } })}
        />
        <Button isPrimary type="submit" disabled={address.trim() === ''}>
          {isConnecting ? 'Connecting…' : 'Connect'}
        </Button>
        {error && <Notice>{error}</Notice>}
      </form>
    </EmptyState>
  )
}

/** A game fills the screen. Until there is one, `aside` stands to the left of the lobby. */
export function LiveView({ aside }: { aside?: ReactNode }): ReactNode {
  const view = useLive((state) => state.view)
  if (view?.room) return <LiveGame view={view} room={view.room} />
  return (
    <div className="split-screen">
      {aside}
      <div className="results">
        {view?.connection === 'open' ? (
          <Lobby view={view} />
        ) : (
          <JoinForm error={view?.error} isConnecting={view?.connection === 'connecting'} />
        )}
      </div>
    </div>
  )
}
