// Keyboard shortcuts and menu commands. A component registers handlers with `useCommands` for as long as it is mounted,
// and the handler that was mounted last runs the command.

import { useEffect, useRef } from 'react'
import { COMMANDS, type CommandId, TEXT_COMMANDS } from '../../shared/api/commands'
import { t, translate } from '../../shared/messages'
import { reportError, toast } from './store'

export type CommandHandlers = Partial<Record<CommandId, () => unknown>>

const isMac = navigator.userAgent.includes('Mac')
const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
}
const KEY_SYMBOLS: Record<string, string> = {
  Mod: isMac ? '⌘' : 'Ctrl',
  Left: '←',
  Right: '→',
  Up: '↑',
  Down: '↓',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
}
const BY_KEYS = new Map<string, CommandId>([
  ...Object.entries(COMMANDS).map(([id, { keys }]): [string, CommandId] => [keys, id as CommandId]),
  ['Mod+Y', 'redo'],
])

/** The handlers of every mounted component, in the order in which they were mounted. */
const mounted = new Set<{ current: CommandHandlers }>()

export function useCommands(handlers: CommandHandlers): void {
  const latest = useRef(handlers)
  latest.current = handlers
  useEffect(() => {
    mounted.add(latest)
    return () => void mounted.delete(latest)
  }, [])
}

export function handlerOf(id: CommandId): (() => unknown) | undefined {
  return [...mounted].findLast(({ current }) => current[id])?.current[id]
}

export function showKeys(id: CommandId): string {
  return COMMANDS[id].keys.replace(/[A-Z]\w+/g, (name) => KEY_SYMBOLS[name] ?? name)
}

export function isTyping(): boolean {
  return (
    document.activeElement?.matches(
      'textarea, select, input:not([type=range], [type=checkbox], [type=radio])',
    ) ?? false
  )
}

export function isDialogOpen(): boolean {
  return document.querySelector('[role=dialog][data-state=open]') !== null
}

export function runCommand(id: CommandId): void {
  const handler = handlerOf(id)
  if (handler) (async () => handler())().catch(reportError)
  else toast(t('“{label}” needs a game open in Inspect.', { label: translate(COMMANDS[id].label) }))
}

function keysOf(event: KeyboardEvent): string {
  const key = KEY_NAMES[event.key] ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key)
  // Symbols such as ? and [ need Shift or AltGr on some keyboard layouts, and digits may need Shift, so those modifiers
  // are ignored for them.
  if (/^[?[\]]$/.test(key) || (/^[\d.,]$/.test(key) && !event.ctrlKey && !event.metaKey && !event.altKey))
    return key
  return [
    (isMac ? event.metaKey : event.ctrlKey) && 'Mod',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
    key,
  ]
    .filter(Boolean)
    .join('+')
}

export function handleKey(event: KeyboardEvent): void {
  const keys = event.key ? keysOf(event) : ''
  const id = BY_KEYS.get(keys)
  const focus = document.activeElement
  // Pasting is left to the paste event, which needs no permission to read the clipboard.
  if (
    !id ||
    id === 'paste' ||
    event.defaultPrevented ||
    isDialogOpen() ||
    !handlerOf(id) ||
    focus?.closest('[role=menu]')
  )
    return
  // The move field is emptied once its move is played, so undo in the empty field applies to the game.
  const isForGame = (id === 'undo' || id === 'redo') && focus?.matches('[data-plays]:placeholder-shown')
  if (isTyping() && !isForGame && (!keys.startsWith('Mod') || TEXT_COMMANDS.includes(id))) return
  if (id === 'copy' && getSelection()?.toString()) return
  if (keys === 'Space' && focus?.matches('button, summary, [type=checkbox]')) return
  event.preventDefault()
  runCommand(id)
}
