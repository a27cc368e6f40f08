import type { MenuItemConstructorOptions } from 'electron'
import type { HostEvent } from '../../shared/api/calls'
import { type CommandId, commandsOf, MENU_NAMES, MENUS, TEXT_COMMANDS } from '../../shared/api/commands'
import { LANGUAGES } from '../../shared/languages/languages'
import { inEnglish, msg, type Translatable, translatable } from '../../shared/messages'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }
/** The labels of Electron's menu roles. Electron's own are in English only, so these replace them. */
const ROLES = {
  undo: translatable('Undo'),
  redo: translatable('Redo'),
  cut: msg('menu.cut', 'Cut'),
  copy: translatable('Copy'),
  paste: translatable('Paste'),
  selectAll: translatable('Select all'),
  close: translatable('Close window'),
  quit: translatable('Quit'),
  zoomIn: translatable('Zoom in'),
  zoomOut: translatable('Zoom out'),
  resetZoom: translatable('Actual size'),
  togglefullscreen: translatable('Full screen'),
  about: translatable('About Trigo Workbench'),
  services: translatable('Services'),
  hide: translatable('Hide Trigo Workbench'),
  hideOthers: translatable('Hide others'),
  unhide: translatable('Show all'),
}
/** On macOS the shortcuts for editing text work only if the menu has these roles, even in native dialogs. */
const TEXT_ROLES = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const
const LABELS: Partial<Record<CommandId, string>> = {
  undo: translatable('Undo in the game'),
  redo: translatable('Redo in the game'),
}

export interface MenuLanguage {
  code: string
  translate(text: Translatable): string
}

/**
 * Builds the template of the application menu. The page handles every shortcut itself, because only it knows whether a
 * text field has the focus, so the menu displays accelerators without registering them. macOS registers every
 * accelerator. There, shortcuts with no modifier and those that the text roles need are written into the label instead.
 */
export function menuOf(
  recent: string[],
  send: (event: HostEvent) => void,
  isMac: boolean,
  language: MenuLanguage = { code: 'en', translate: inEnglish },
): MenuItemConstructorOptions[] {
  const roles = (...names: (keyof typeof ROLES)[]): MenuItemConstructorOptions[] =>
    names.map((role) => ({ role, label: language.translate(ROLES[role]) }))
  const languages = Object.entries(LANGUAGES).map(
    ([code, { name }]): MenuItemConstructorOptions => ({
      id: code,
      label: name,
      type: 'radio',
      checked: code === language.code,
      click: () => send({ language: code }),
    }),
  )
  const extras: Record<string, MenuItemConstructorOptions[]> = {
    File: [SEPARATOR, ...roles(isMac ? 'close' : 'quit')],
    View: [SEPARATOR, ...languages, SEPARATOR, ...roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen')],
    Help: isMac ? [] : roles('about'),
  }
  const textItems = roles(...TEXT_ROLES).map((item) => ({ ...item, registerAccelerator: false }))
  const recentMenu: MenuItemConstructorOptions = {
    label: language.translate(translatable('Open recent')),
    enabled: recent.length > 0,
    submenu: recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => send({ open: path }) })),
  }
  const menus = MENUS.map((menu): MenuItemConstructorOptions => {
    const items = commandsOf(menu).flatMap(([id, { label: usual, keys = '', startsGroup }]) => {
      const label = language.translate(LABELS[id] ?? usual)
      const isInLabel = isMac && (!keys.startsWith('Mod') || TEXT_COMMANDS.includes(id))
      const item: MenuItemConstructorOptions = {
        id,
        label: isInLabel ? `${label}  (${keys.replace('Mod', '⌘')})` : label,
        accelerator: isInLabel ? undefined : keys.replace('Mod', 'CmdOrCtrl'),
        registerAccelerator: false,
        click: () => send({ command: id }),
      }
      return [...(startsGroup ? [SEPARATOR] : []), item, ...(id === 'openFolder' ? [recentMenu] : [])]
    })
    const name = language.translate(MENU_NAMES[menu])
    return {
      // By convention, a translated name is followed by its English mnemonic in brackets.
      label: name === menu ? `&${menu}` : isMac ? name : `${name}(&${menu[0]})`,
      submenu: [...(menu === 'Edit' ? [...textItems, SEPARATOR] : []), ...items, ...(extras[menu] ?? [])],
    }
  })
  const own = [
    ...roles('about'),
    SEPARATOR,
    ...roles('services'),
    SEPARATOR,
    ...roles('hide', 'hideOthers', 'unhide'),
    SEPARATOR,
    ...roles('quit'),
  ]
  return isMac ? [{ role: 'appMenu', submenu: own }, ...menus] : menus
}
