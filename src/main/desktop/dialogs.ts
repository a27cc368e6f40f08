import { type BrowserWindow, dialog } from 'electron'
import type { CallInput } from '../../shared/api/calls'
import { OPEN_EXTENSIONS, PICKER_LABELS } from '../../shared/api/pickers'
import { UserError } from '../../shared/errors'
import { msg, translatable } from '../../shared/messages'
import { translateNatively } from './language'

const FILTERS = {
  open: [
    { name: translatable('Games'), extensions: OPEN_EXTENSIONS.map((extension) => extension.slice(1)) },
    { name: translatable('All files'), extensions: ['*'] },
  ],
  save: [{ name: translatable('Trigo games'), extensions: ['tgn'] }],
  bot: [{ name: translatable('JavaScript modules'), extensions: ['mjs', 'js', 'cjs'] }],
  model: [{ name: translatable('ONNX models'), extensions: ['onnx'] }],
  folder: [],
}

export async function pickPathNatively(
  window: BrowserWindow,
  kind: CallInput<'files.pick'>['kind'],
  defaultPath?: string,
): Promise<string | null> {
  const filters = FILTERS[kind].map((filter) => ({ ...filter, name: translateNatively(filter.name) }))
  const words = {
    title: translateNatively(PICKER_LABELS[kind].title),
    buttonLabel: translateNatively(PICKER_LABELS[kind].action),
  }
  if (kind === 'save') {
    const { filePath } = await dialog.showSaveDialog(window, {
      ...words,
      defaultPath,
      filters,
      properties: ['showOverwriteConfirmation'],
    })
    return filePath || null
  }
  const properties =
    kind === 'folder' ? (['openDirectory', 'createDirectory'] as const) : (['openFile'] as const)
  const { filePaths } = await dialog.showOpenDialog(window, {
    ...words,
    defaultPath,
    filters,
    properties: [...properties],
  })
  return filePaths[0] ?? null
}

/** Asks whether to close a window whose page has hung, and so cannot show its own dialog. */
export async function confirmForcedClose(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: translateNatively(translatable('The window is not responding.')),
    detail: translateNatively(
      translatable(
        'Closing it stops any jobs. An unsaved game comes back at the next start, but may lack its last changes.',
      ),
    ),
    buttons: [translatable('Close'), translatable('Cancel')].map(translateNatively),
    defaultId: 1,
    cancelId: 1,
  })
  return response === 0
}

/** Asks for permission in a native dialog, which the page cannot answer. It throws unless the user agrees. */
export async function askPermission(window: BrowserWindow, message: string, detail: string): Promise<void> {
  const buttons = [translatable('Allow'), translatable('Cancel')].map(translateNatively)
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: translateNatively(message),
    detail,
    buttons,
    defaultId: 1,
    cancelId: 1,
  })
  if (response !== 0) throw new UserError(msg('permission.denied', 'Not allowed: {detail}', { detail }))
}
