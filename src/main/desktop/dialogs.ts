import { type BrowserWindow, dialog } from 'electron'
import type { Input } from '../../shared/api/calls'
import { UserError } from '../../shared/errors'

const FILTERS = {
  open: [
    { name: 'Games', extensions: ['tgn', 'sgf', 'sgfs', 'gz', 'zip', 'tar', 'tgz'] },
    { name: 'All files', extensions: ['*'] },
  ],
  save: [{ name: 'Trigo games', extensions: ['tgn'] }],
  bot: [{ name: 'JavaScript modules', extensions: ['mjs', 'js', 'cjs'] }],
  model: [{ name: 'ONNX models', extensions: ['onnx'] }],
  folder: [],
}

export async function pickPath(
  window: BrowserWindow,
  kind: Input<'files.pick'>['kind'],
  defaultPath?: string,
): Promise<string | null> {
  const filters = FILTERS[kind]
  if (kind === 'save') {
    const { filePath } = await dialog.showSaveDialog(window, {
      defaultPath,
      filters,
      properties: ['showOverwriteConfirmation'],
    })
    return filePath || null
  }
  const properties =
    kind === 'folder' ? (['openDirectory', 'createDirectory'] as const) : (['openFile'] as const)
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath,
    filters,
    properties: [...properties],
  })
  return filePaths[0] ?? null
}

/** Asks in a native dialog, which the page cannot answer for the user. Rejects unless they agree. */
export async function askPermission(window: BrowserWindow, message: string, detail: string): Promise<void> {
  const buttons = ['Allow', 'Cancel']
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message,
    detail,
    buttons,
    defaultId: 1,
    cancelId: 1,
  })
  if (response !== 0) throw new UserError(`Not allowed: ${detail}`)
}
