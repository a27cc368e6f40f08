// Events from outside the screens: keys, the clipboard, drag and drop, the file pickers and the desktop host.

import { useEffect } from 'react'
import { descriptorOf } from '../../shared/api/jobs'
import { UserError } from '../../shared/errors'
import { positionOf } from '../../shared/library/position'
import { msg, type Translatable, t } from '../../shared/messages'
import { bridge, call, pageParameters } from '../client/api'
import { handleKey, isDialogOpen, isTyping, runCommand } from '../client/commands'
import { ask } from '../client/dialogs'
import { isActive, useJobs } from '../client/jobs'
import { chooseLanguage } from '../client/language'
import { openScreen } from '../client/navigation'
import { persistInTab, savePreferences } from '../client/persisted'
import { pickPath } from '../client/pick-path'
import { reportError } from '../client/store'
import { discardDraft, restoreDraft, saveDraft } from '../inspect/draft'
import { confirmDiscard } from '../inspect/saving'
import { currentLocation, isUnsaved, timelineOf, useInspect } from '../inspect/store'
import { restoreLibrary } from '../library/store'

/** The path in the page's address that this tab has opened already. */
const lastOpened = persistInTab<string | null>('opened', null)

/** A folder opens in the Library, and a file in Inspect. */
export async function openPath(path: string): Promise<void> {
  if ((await call('files.kind', { path })) === 'folder') openScreen('library', { type: 'openFolder', path })
  else openScreen('inspect', { type: 'openFile', path })
}

export async function pickAndOpen(kind: 'open' | 'folder'): Promise<void> {
  const path = await pickPath(kind)
  if (path) await openPath(path)
}

function openContent(title: Translatable, content: Blob): void {
  openScreen('inspect', { type: 'openContent', title, content })
}

export async function openPasted(text: string): Promise<void> {
  if (text.trim() === '') throw new UserError(msg('open.clipboardEmpty', 'The clipboard holds no text.'))
  openContent(msg('title.pasted', 'Pasted game'), new Blob([text]))
}

async function openDropped(transfer: DataTransfer): Promise<void> {
  const [file] = transfer.files
  if (!file)
    return openContent(msg('title.dropped', 'Dropped text'), new Blob([transfer.getData('text/plain')]))
  const path = await bridge?.pathOfDropped(file)
  return path ? openPath(path) : openContent(file.name, file)
}

async function closeWindow(): Promise<void> {
  const jobs = useJobs.getState().jobs.filter((job) => isActive(job) && !descriptorOf(job).isReadOnly)
  const text = t(
    'Closing stops {jobs, plural, one {# job} other {# jobs}}. Batches, tournaments and training can be resumed from Jobs.',
    { jobs: jobs.length },
  )
  if (jobs.length > 0 && !(await ask(t('Stop the jobs and close?'), text, [t('Stop and close')]))) return
  if (!(await confirmDiscard())) return
  await discardDraft().catch(reportError)
  await call('app.close', {})
}

/** Listens to the keyboard, the clipboard, drops and the host, for as long as the workbench is shown. */
export function useWindowEvents(): void {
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
      saveDraft()
      if (!bridge && isUnsaved(useInspect.getState())) event.preventDefault()
    })
    restoreDraft().catch(reportError)
    if (bridge)
      call(
        'app.listen',
        {},
        {
          signal,
          onProgress(event) {
            if ('language' in event) chooseLanguage(event.language).catch(reportError)
            else if (!('command' in event))
              ('open' in event ? openPath(event.open) : closeWindow()).catch(reportError)
            else if (!isDialogOpen()) runCommand(event.command)
          },
        },
      ).catch(reportError)
    const given = pageParameters.get('open')
    restoreLibrary()
    // A reload must not open the path again, because the user may have moved on from it.
    if (given && given !== lastOpened.get()) openPath(given).catch(reportError)
    lastOpened.set(given)
    return () => controller.abort()
  }, [])
}

export function findShownPosition(): void {
  const location = currentLocation()
  openScreen('library', {
    type: 'findPosition',
    position: positionOf(timelineOf(location).boardAt(location.ply)),
  })
}
