// biome-ignore-all lint/style/noRestrictedGlobals: this module is the way to session storage.
// The one way in which screens keep the user's choices. A module declares each value that it owns, with a lifetime:
//
//   const panel = persistInTab('library panel', 'preview')  // Survives a change of screen and a reload of the tab.
//   const analyst = persistInSettings('analyst')            // Survives a restart too, in settings.json.
//
// State that may be lost when its component leaves the screen is plain `useState`. Each key is declared only once,
// so no screen can reach the values of another.

import { create } from 'zustand'
import type { Preferences } from '../../shared/api/preferences'
import { call, isGuest } from './api'
import { onReconnect, useConnection } from './socket'
import { reportError } from './store'

export interface Persisted<Value> {
  get(): Value
  /** A React hook, which returns the value and renders its component again when the value changes. */
  use(): Value
  set(value: Value): void
  /** Changes some properties of a value that is an object, and keeps the others. */
  update(change: Value extends unknown[] ? never : Value extends object ? Partial<Value> : never): void
}

function withUpdate<Value>(access: Omit<Persisted<Value>, 'update'>): Persisted<Value> {
  return { ...access, update: (change) => access.set({ ...access.get(), ...change }) }
}

/** Keeps a value as JSON in the tab's session storage. `set` throws if the storage, of about 5 MB, is full. */
export function persistInTab<Value>(key: string, initial: Value): Persisted<Value> {
  const useValue = create<Value>(() => JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? initial)
  return withUpdate({
    get: useValue.getState,
    use: () => useValue(),
    set(value) {
      useValue.setState(value, true)
      sessionStorage.setItem(key, JSON.stringify(value))
    },
  })
}

const SAVE_DEBOUNCE_MS = 300

/** The workbench replaces these values with the stored ones before it is drawn. Only an arena's guest keeps them. */
const usePreferences = create<Preferences>(() => ({
  theme: 'system',
  language: '',
  overlays: {},
  look: 'stones',
  panes: {},
  generate: {},
  export: {},
  tournament: {},
  live: {},
  train: {},
  compare: {},
  compared: [],
  entrants: [],
  autoplaySpeed: 1,
  analyst: '',
}))
const unsaved = new Set<keyof Preferences>()
let saveTimer: ReturnType<typeof setTimeout> | undefined

export function loadPreferences(stored: Preferences): void {
  usePreferences.setState(stored)
}

/** Sends the pending changes to main. It names them, so that main keeps what other tabs have changed meanwhile. */
export function savePreferences(): void {
  clearTimeout(saveTimer)
  if (unsaved.size === 0 || isGuest || useConnection.getState().isLost) return
  call('app.prefer', { preferences: usePreferences.getState(), changed: [...unsaved] }).catch(reportError)
  unsaved.clear()
}

onReconnect(savePreferences)

/** Keeps a value in settings.json. Its type and its default are declared in `preferencesSchema`. */
export function persistInSettings<Name extends keyof Preferences>(name: Name): Persisted<Preferences[Name]> {
  return withUpdate({
    get: () => usePreferences.getState()[name],
    use: () => usePreferences((preferences) => preferences[name]),
    set(value) {
      usePreferences.setState({ [name]: value })
      unsaved.add(name)
      clearTimeout(saveTimer)
      saveTimer = setTimeout(savePreferences, SAVE_DEBOUNCE_MS)
    },
  })
}
