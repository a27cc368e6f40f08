import { create } from 'zustand'
import type { AppInfo } from '../../shared/api/calls'
import { Cancelled, msgOf } from '../../shared/errors'
import { inEnglish, type Translatable } from '../../shared/messages'

export interface Toast {
  id: number
  text: Translatable
  isError: boolean
}

interface AppState extends Omit<AppInfo, 'preferences'> {
  isDark: boolean
  toasts: Toast[]
}

const TOAST_MS = 4000
const ERROR_TOAST_MS = 15_000

export const useApp = create<AppState>(() => ({
  isDark: false,
  toasts: [],
  // Main's `app.info` replaces the following values before the workbench is drawn. Only a guest's page keeps them.
  cores: 1,
  home: '',
  separator: '/',
  samples: [],
  recent: [],
  recentFolders: [],
}))

/** Moves a path to the top of the page's copy of a list of recent paths. Main updates the stored list by itself. */
export function rememberRecent(list: 'recent' | 'recentFolders', path: string): void {
  useApp.setState((state) => ({
    [list]: [path, ...state[list].filter((other) => other !== path)].slice(0, 10),
  }))
}

let lastToastId = 0

/** Dismisses a toast after a delay. An error stays while the window has no focus or the pointer is over a toast. */
function scheduleDismissal(id: number, isError: boolean): void {
  const isWaiting = (): boolean => !document.hasFocus() || document.querySelector('.toast:hover') !== null
  setTimeout(
    () => (isError && isWaiting() ? scheduleDismissal(id, true) : dismiss(id)),
    isError ? ERROR_TOAST_MS : TOAST_MS,
  )
}

export function toast(text: Translatable, isError = false): void {
  const id = ++lastToastId
  useApp.setState(({ toasts }) => ({
    toasts: [
      ...toasts.filter((other) => inEnglish(other.text) !== inEnglish(text)).slice(-2),
      { id, text, isError },
    ],
  }))
  scheduleDismissal(id, isError)
}

export function dismiss(id: number): void {
  useApp.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each.id !== id) }))
}

export function reportError(error: unknown): void {
  if (!(error instanceof Cancelled)) toast(msgOf(error), true)
}
