import { useEffect } from 'react'
import { hasRoomToReturnTo } from '../../shared/arena/live-client'
import { persistInTab } from '../client/persisted'
import { connect, useLive } from './live'
import { useHostedAddress } from './store'

const lastHosted = persistInTab<string | null>('last hosted', null)

/**
 * Whether the room on screen is in this workbench's own arena, and that arena has stopped. Once the arena is hosted
 * again, the page reconnects to the room, even if the client had given up or the address has changed.
 */
export function useHasStoppedHosting(): boolean {
  const hosted = useHostedAddress()
  const address = useLive((state) => state.address)
  useEffect(() => {
    if (!hosted) return
    const { view, name, address: present } = useLive.getState()
    const wasInOwnRoom = view && hasRoomToReturnTo(view) && present === lastHosted.get()
    if (wasInOwnRoom && (view.connection === 'closed' || present !== hosted)) connect(hosted, name, view)
    lastHosted.set(hosted)
  }, [hosted])
  return !hosted && address === lastHosted.get()
}
