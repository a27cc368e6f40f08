// Each tab has its own player name, because two tabs may play each other and games are rated by name.

import { useEffect } from 'react'
import { bridge } from '../client/api'
import { persistInTab } from '../client/persisted'
import { liveFields } from './store'

const tabName = persistInTab<string | undefined>('name', undefined)
const guestName = persistInTab('guest', `Guest ${1000 + Math.floor(9000 * Math.random())}`)
const lockOf = (name: string): string => `arena name ${name}`
let release: (() => void) | undefined

/** The name of a player who enters none. */
export const GUEST_NAME = guestName.get()
guestName.set(GUEST_NAME)

/** Holds a Web Lock that tells other tabs that this name is in use, until this tab takes another name or closes. */
export function claimName(name: string): void {
  release?.()
  const held = new Promise<void>((resolve) => {
    release = resolve
  })
  void navigator.locks?.request(lockOf(name), { mode: 'shared' }, () => held)
}

/** A new tab is offered the name that was typed last, unless another tab may be using it. */
export function useTabName(): [string, (name: string) => void] {
  const name = tabName.use()
  useEffect(() => {
    const last = liveFields.get().name
    if (name !== undefined || !last) return
    if (bridge) tabName.set(last)
    else
      void navigator.locks?.query().then(({ held = [] }) => {
        if (tabName.get() === undefined && !held.some((lock) => lock.name === lockOf(last.trim())))
          tabName.set(last)
      })
  }, [name])
  function setName(typed: string): void {
    tabName.set(typed)
    liveFields.update({ name: typed })
  }
  return [name ?? '', setName]
}
