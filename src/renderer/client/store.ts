import { create } from 'zustand'
import type { AppInfo } from '../../shared/api/calls'
import type { Preferences } from '../../shared/api/preferences'
import { Cancelled, messageOf } from '../../shared/errors'
import { call, isGuest } from './api'
import { onReconnect, useConnection } from './socket'

export interface Toast {
  id: number
  text: string
  isError: boolean
}

interface AppState extends AppInfo {
  isDark: boolean
  toasts: Toast[]
}

const SAVE_DELAY_MS = 300
const TOAST_MS = 4000
const ERROR_TOAST_MS = 15_000

export const useApp = create<AppState>(() => ({
  isDark: false,
  toasts: [],
  // Main's answer replaces all that follows before the workbench is drawn. Only a guest keeps it.
  cores: 1,
  home: '',
  separator: '/',
  samples: [],
  recent: [],
  recentFolders: [],
  preferences: {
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
  },
}))

/** Main keeps the lists themselves. This spares the page asking again. */
export function rememberRecent(list: 'recent' | 'recentFolders', path: string): void {
  useApp.setState((state) => ({
    [list]: [path, ...state[list].filter((other) => other !== path)].slice(0, 10),
  }))
}

let saveTimer: ReturnType<typeof setTimeout> | undefined
const unsaved = new Set<keyof Preferences>()

export function savePreferences(): void {
  clearTimeout(saveTimer)
  if (unsaved.size === 0 || isGuest || useConnection.getState().isLost) return
  call('app.prefer', { preferences: useApp.getState().preferences, changed: [...unsaved] }).catch(reportError)
  unsaved.clear()
}

onReconnect(savePreferences)

export function prefer(change: Partial<Preferences>): void {
  useApp.setState(({ preferences }) => ({ preferences: { ...preferences, ...change } }))
  for (const name of Object.keys(change)) unsaved.add(name as keyof Preferences)
  clearTimeout(saveTimer)
  saveTimer = setTimeout(savePreferences, SAVE_DELAY_MS)
}

let lastToast = 0

/** An error waits for as long as nobody can have read it, or somebody points at it to copy it. */
function expire(id: number, isError: boolean): void {
  const isWaiting = (): boolean => !document.hasFocus() || document.querySelector('.toast:hover') !== null
  setTimeout(
    () => (isError && isWaiting() ? expire(id, true) : dismiss(id)),
    isError ? ERROR_TOAST_MS : TOAST_MS,
  )
}

export function toast(text: string, isError = false): void {
  const id = ++lastToast
  useApp.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.text !== text).slice(-2), { id, text, isError }],
  }))
  expire(id, isError)
}

export function dismiss(id: number): void {
  useApp.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each.id !== id) }))
}

export function reportError(error: unknown): void {
  if (!(error instanceof Cancelled)) toast(messageOf(error), true)
}
