// A tab has a name of its own, since two tabs may play each other and a game is rated by its names.

import { useEffect } from 'react'
import { create } from 'zustand'
import { bridge } from '../client/api'
import { keepInTab, recallInTab } from '../client/lasting'
import { prefer, useApp } from '../client/store'

const useTyped = create<{ name?: string }>(() => ({ name: recallInTab('name') }))
const lockOf = (name: string): string => `arena name ${name}`
let release: (() => void) | undefined

/** For a player who types none. */
export const GUEST_NAME = recallInTab<string>('guest') ?? `Guest ${1000 + Math.floor(9000 * Math.random())}`
keepInTab('guest', GUEST_NAME)

function take(name: string): void {
  keepInTab('name', name)
  useTyped.setState({ name })
}

/** Tells the other tabs that this name is in use, until the tab takes another or closes. */
export function claimName(name: string): void {
  release?.()
  const held = new Promise<void>((resolve) => {
    release = resolve
  })
  void navigator.locks?.request(lockOf(name), { mode: 'shared' }, () => held)
}

/** A new tab is offered the name that was typed last, unless another tab may be using it. */
export function useOwnName(): [string, (name: string) => void] {
  const { name } = useTyped()
  useEffect(() => {
    const last = useApp.getState().preferences.live?.name
    if (name !== undefined || !last) return
    if (bridge) take(last)
    else
      void navigator.locks?.query().then(({ held = [] }) => {
        if (useTyped.getState().name === undefined && !held.some((lock) => lock.name === lockOf(last.trim())))
          take(last)
      })
  }, [name])
  function type(typed: string): void {
    take(typed)
    prefer({ live: { ...useApp.getState().preferences.live, name: typed } })
  }
  return [name ?? '', type]
}
