// Saves the open game. Saves run one at a time, and use optimistic concurrency: each sends the stamp that the file
// had when it was read, and nothing is written if the file has changed since.

import type { GameDocument, Origin } from '../../shared/api/documents'
import { baseName } from '../../shared/format'
import { msg, type Translatable, t, translatable, translate } from '../../shared/messages'
import type { GameRecord, Problem } from '../../shared/notation/record'
import { firstReadingError, isMarkedUnread } from '../../shared/notation/unread'
import { makeTgn } from '../../shared/notation/write'
import { PRODUCT } from '../../shared/product'
import { bridge, call } from '../client/api'
import { ask } from '../client/dialogs'
import { useLanguage } from '../client/language'
import { folderOf, joinPath } from '../client/paths'
import { pickPath } from '../client/pick-path'
import { rememberRecent, reportError, toast, useApp } from '../client/store'
import { confirmLosses } from './confirm-losses'
import { currentLocation, isUnsaved, useInspect } from './store'

const { getState, setState } = useInspect

export function titleMsgOf(document: GameDocument | null): Translatable {
  if (!document) return msg('title.newGame', 'New game')
  return document.titleMsg ?? document.title ?? baseName(document.origin.path)
}

export function titleOf(document: GameDocument | null): string {
  const title = titleMsgOf(document)
  return typeof title === 'string' ? title : translate(title)
}

function updateWindowTitle(): void {
  const state = getState()
  const mark = isUnsaved(state) ? '• ' : ''
  document.title = state.document || state.location ? `${mark}${titleOf(state.document)} – ${PRODUCT}` : PRODUCT
}

useLanguage.subscribe(updateWindowTitle)

/** A file name for the game, without an extension. */
export function stemOf(document: GameDocument | null): string {
  return titleOf(document).replace(/\.\w+(\.gz)?$/, '')
}

useInspect.subscribe((state, before) => {
  if (isUnsaved(state) !== isUnsaved(before) && bridge)
    call('app.setUnsaved', { isUnsaved: isUnsaved(state) }).catch(reportError)
  if (
    state.document !== before.document ||
    !state.location !== !before.location ||
    isUnsaved(state) !== isUnsaved(before)
  )
    updateWindowTitle()
})

/**
 * The tail of the queue of saves. They run in order, because each needs the file stamp that the previous one returns.
 */
let fileQueue: Promise<unknown> = Promise.resolve()

/**
 * Runs `work` after all queued tasks. The open game cannot be replaced until it ends, because `confirmDiscard` waits
 * for the queue.
 */
export function enqueueFileTask<T>(work: () => Promise<T>): Promise<T> {
  const done = fileQueue.then(work)
  fileQueue = done.catch(() => {})
  return done
}

/**
 * Asks what to do with unsaved changes, and returns false if the user cancels. When it returns true, no save is in
 * progress. `discarded` is a version of the game that the user has already agreed to discard.
 */
export async function confirmDiscard(discarded?: GameRecord): Promise<boolean> {
  let isDiscarded = false
  for (;;) {
    const awaited = fileQueue
    await awaited
    if (awaited !== fileQueue) continue
    const state = getState()
    if (!isUnsaved(state) || isDiscarded || state.location?.record === discarded) return true
    const text = t('{document} has changes that are not saved.', { document: titleOf(state.document) })
    const choice = await ask(t('Save your changes?'), text, [translatable("Don't save"), translatable('Save')])
    if (choice === null || (choice === 'Save' && !(await save()))) return false
    isDiscarded = choice !== 'Save'
  }
}

/**
 * Writes the game to `target`, with the other games of `origin` if that is given. Returns false, and writes nothing,
 * if the origin's file has changed.
 */
async function write(target: string, origin: Origin | null): Promise<boolean> {
  const { record } = currentLocation()
  const games = origin ? (getState().document?.games ?? null) : 1
  setState({ isSaving: true })
  const saved = await call('documents.save', { target, text: makeTgn(record), origin }).finally(() =>
    setState({ isSaving: false }),
  )
  if (!saved) return false
  // A game with an Unread tag still reads as an error. The file is read back to get that error's line number.
  const reread = isMarkedUnread(record) ? await call('documents.open', saved).catch(reportError) : undefined
  setState({
    document: {
      origin: saved,
      games,
      isWritable: true,
      record,
      problems: reread?.problems ?? [],
      searched: getState().document?.searched,
    },
    saved: record,
    isChangedOutside: false,
  })
  rememberRecent('recent', saved.path)
  const path = baseName(saved.path)
  toast(
    isMarkedUnread(record)
      ? t('Saved {path}. It counts as an error until you remove its Unread tag.', { path })
      : t('Saved {path}.', { path }),
  )
  return true
}

function pickNameBeside(path: string): Promise<string | null> {
  return pickPath('save', path.replace(/(\.\w+)?$/, '-mine.tgn'))
}

/** Saves only this game, because its file has changed or been deleted and the other games cannot be copied from it. */
async function writeAlone(target: string, document: GameDocument | null): Promise<boolean> {
  const isSaved = await write(target, null)
  if (document?.games !== 1)
    toast(
      t('{document} has changed or no longer exists, so only this game was saved.', {
        document: titleOf(document),
      }),
    )
  return isSaved
}

async function writeOrResolve(target: string, document: GameDocument | null): Promise<boolean> {
  if (await write(target, document?.origin ?? null)) return true
  if (target !== document?.origin.path) return writeAlone(target, document)
  setState({ isChangedOutside: true })
  const text = t('{document} has changed on disk since it was opened, so nothing was written.', {
    document: titleOf(document),
  })
  const canOverwrite = document.games === 1
  const choice = await ask(
    t('The file has changed'),
    text,
    canOverwrite
      ? [translatable('Overwrite it'), translatable('Save this game elsewhere')]
      : [translatable('Save this game elsewhere')],
  )
  const path = choice === 'Overwrite it' ? target : choice && (await pickNameBeside(target))
  return path !== null && write(path, null)
}

async function writeElsewhere(): Promise<boolean> {
  const { document } = getState()
  if (document && !(await confirmLosses(document))) return false
  // For a game inside an archive, the dialog starts in the folder that contains the archive.
  const beside = document?.origin.path.replace(/(?<=\.(zip|tar|tgz|tar\.gz))[\\/].*/i, '')
  const folder = beside && !document?.title ? folderOf(beside) : useApp.getState().home
  const target = await pickPath('save', joinPath(folder, `${stemOf(document)}.tgn`))
  return target !== null && writeOrResolve(target, document)
}

/**
 * Offers to save a copy. The open game lacks whatever follows the error in its file, so it must not overwrite that
 * file.
 */
async function writeCopy(document: GameDocument, { line }: Problem): Promise<boolean> {
  const text = t('{document} has an error on line {line}. Saving over it would lose what could not be read.', {
    document: titleOf(document),
    line,
  })
  const target =
    (await ask(t('Save a copy?'), text, [t('Save a copy')])) && (await pickNameBeside(document.origin.path))
  return target !== null && writeOrResolve(target, document)
}

export function saveAs(): Promise<boolean> {
  return enqueueFileTask(writeElsewhere)
}

export function save(): Promise<boolean> {
  return enqueueFileTask(() => {
    const { document } = getState()
    if (!document?.isWritable) return writeElsewhere()
    const error = firstReadingError(document.problems)
    return error ? writeCopy(document, error) : writeOrResolve(document.origin.path, document)
  })
}

export async function checkForOutsideChange(): Promise<void> {
  const { document } = getState()
  if (!document?.isWritable) return
  const stamp = await call('documents.stamp', { path: document.origin.path })
  const { document: now, isSaving } = getState()
  if (now === document && !isSaving) setState({ isChangedOutside: stamp !== document.origin.stamp })
}
