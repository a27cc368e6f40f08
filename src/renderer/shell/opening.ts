// All the ways in which files and text reach the window.

import { useEffect } from 'react'
import { UserError } from '../../shared/errors'
import { MAX_GAME_BYTES } from '../../shared/notation/record'
import { bridge, call, pageParameters } from '../client/api'
import { handleKey, isDialogOpen, isTyping, runMenuCommand } from '../client/commands'
import { pickPath } from '../client/pick-path'
import { reportError, savePreferences, switchTo } from '../client/store'
import { toBase64 } from '../client/transfer'
import { openWith } from '../inspect/files'
import { confirmDiscard } from '../inspect/saving'
import { isUnsaved, useInspect } from '../inspect/store'
import { openLibrary } from '../library/store'

/** A folder opens in the Library, and a file in Inspect. */
export async function openPath(path: string): Promise<void> {
  if ((await call('files.kind', { path })) !== 'folder')
    return openWith(() => call('documents.open', { path, index: 0 }))
  switchTo('library')
  await openLibrary(path)
}

export async function pickAndOpen(kind: 'open' | 'folder'): Promise<void> {
  const path = await pickPath(kind)
  if (path) await openPath(path)
}

export async function openContent(title: string, content: Blob): Promise<void> {
  if (content.size > MAX_GAME_BYTES)
    throw new UserError(
      `At most ${MAX_GAME_BYTES / 2 ** 20} MB can be pasted or uploaded. Open larger files from the File menu.`,
    )
  await openWith(async () => call('documents.receive', { title, base64: await toBase64(content) }))
}

export async function openPasted(text: string): Promise<void> {
  if (text.trim() === '') throw new UserError('The clipboard holds no text.')
  await openContent('Pasted game', new Blob([text]))
}

async function openDropped(transfer: DataTransfer): Promise<void> {
  const [file] = transfer.files
  if (!file) return openContent('Dropped text', new Blob([transfer.getData('text/plain')]))
  const path = await bridge?.pathOfDropped(file)
  return path ? openPath(path) : openContent(file.name, file)
}

async function closeWindow(): Promise<void> {
  if (await confirmDiscard()) await call('app.close', {})
}

/** Listens to the keyboard, the clipboard, drops and the host, for as long as the workbench is shown. */
export function useOutsideEvents(): void {
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    const on = <Name extends keyof WindowEventMap>(
      name: Name,
      listener: (event: WindowEventMap[Name]) => void,
    ): void => window.addEventListener(name, listener, { signal })
    const isForField = (event: DragEvent): boolean =>
      !event.dataTransfer?.types.includes('Files') &&
      event.target instanceof Element &&
      event.target.matches('input, textarea')
    on('keydown', handleKey)
    on('paste', ({ clipboardData }) => {
      if (clipboardData && !isTyping() && !isDialogOpen())
        openPasted(clipboardData.getData('text/plain')).catch(reportError)
    })
    on('dragover', (event) => isForField(event) || event.preventDefault())
    on('drop', (event) => {
      if (isForField(event) || !event.dataTransfer) return
      event.preventDefault()
      openDropped(event.dataTransfer).catch(reportError)
    })
    on('beforeunload', (event) => {
      savePreferences()
      if (!bridge && isUnsaved(useInspect.getState())) event.preventDefault()
    })
    call(
      'app.listen',
      {},
      {
        signal,
        onProgress(event) {
          if ('command' in event) runMenuCommand(event.command)
          else ('open' in event ? openPath(event.open) : closeWindow()).catch(reportError)
        },
      },
    ).catch(reportError)
    const given = pageParameters.get('open')
    if (given) openPath(given).catch(reportError)
    return () => controller.abort()
  }, [])
}
