// Autosaves the open game as a draft, in two places. The copy in the tab's session storage survives a reload. The
// copy in the main process survives a restart or a closed tab.

import type { GameDocument } from '../../shared/api/documents'
import type { Draft } from '../../shared/api/draft'
import { UserError } from '../../shared/errors'
import { baseName } from '../../shared/format'
import { msg, t } from '../../shared/messages'
import { readGame } from '../../shared/notation/read'
import { firstError } from '../../shared/notation/record'
import { isMarkedUnread, markUnread } from '../../shared/notation/unread'
import { makeTgn } from '../../shared/notation/write'
import { freshSeed } from '../../shared/random'
import { call } from '../client/api'
import { openScreen } from '../client/navigation'
import { persistInTab } from '../client/persisted'
import { onReconnect, useConnection } from '../client/socket'
import { reportError, toast } from '../client/store'
import { toBase64 } from '../client/transfer'
import { enqueueFileTask } from './saving'
import { isUnsaved, useInspect } from './store'

const { getState, setState } = useInspect
const SAVE_DEBOUNCE_MS = 500
const id = `${Date.now()}-${freshSeed()}`
const tabDraft = persistInTab<{ id: string; draft?: Draft | null } | null>('draft', null)

let timer: ReturnType<typeof setTimeout> | undefined
let isWatching = false

function draftOf(state: ReturnType<typeof getState>): Draft | null {
  const { document, location, bots } = state
  if (!document && !location) return null
  const needsText = isUnsaved(state) || !document || document.title !== undefined
  const isAccepted = location && firstError(document?.problems ?? []) && !isMarkedUnread(location.record)
  return {
    origin: document?.origin ?? null,
    title: document?.title,
    titleMsg: document?.titleMsg,
    text: location && needsText ? makeTgn(location.record) : undefined,
    isUnsaved: isUnsaved(state),
    ...(isAccepted && { isAccepted }),
    path: location?.path ?? [],
    ply: location?.ply ?? 0,
    bots,
  }
}

export function saveDraft(): void {
  clearTimeout(timer)
  if (!isWatching) return
  const draft = draftOf(getState())
  try {
    tabDraft.set({ id, draft })
  } catch {
    // Session storage holds about 5 MB. For a larger game, only the main process keeps a copy.
    tabDraft.set({ id })
  }
  if (!useConnection.getState().isLost) call('drafts.keep', { id, draft }).catch(reportError)
}

/**
 * Deletes the draft and stops autosaving. A closing window calls this after the user has saved or discarded the game.
 */
export function discardDraft(): Promise<void> {
  isWatching = false
  return call('drafts.keep', { id, draft: null })
}

/** Opens the draft's file if it still exists, or else creates a temporary document from the draft's text. */
async function documentOf(
  { origin, title, titleMsg, text }: Draft,
  isOwn: boolean,
): Promise<GameDocument | null> {
  if (!origin) return null
  const opened = (isOwn || title === undefined) && (await call('documents.open', origin).catch(() => null))
  if (opened && opened.title === title) return opened
  const name = title ?? baseName(origin.path)
  if (text === undefined)
    throw new UserError(
      msg('open.draftUnreadable', '{name} was open in Inspect, and can no longer be read.', { name }),
    )
  const base64 = await toBase64(new Blob([text]))
  return call('documents.receive', {
    title: name.replace(/\.sgfs?(\.gz)?$|\.gz$/i, ''),
    titleMsg,
    base64,
  }).catch(() => null)
}

async function restore(draft: Draft, isOwn: boolean): Promise<void> {
  const { origin, text, path, ply, bots } = draft
  const found = await documentOf(draft, isOwn)
  const read = text === undefined ? found?.record : readGame(text).record
  const record = read && found && !draft.isAccepted ? markUnread(read, found.problems) : read
  const isUnchanged = text !== undefined || found?.origin.stamp === origin?.stamp
  // An edited game keeps the file's old stamp, so that a save detects changes that were made to the file since.
  const isEditedFile = draft.isUnsaved && found?.title === undefined
  setState({
    document: found && origin && isEditedFile ? { ...found, origin } : found,
    location: record
      ? { record, ...(isUnchanged ? { path, ply } : { path: [], ply: record.line.moves.length }) }
      : null,
    saved: draft.isUnsaved ? null : record,
    bots,
  })
  if (isOwn || !draft.isUnsaved) return
  openScreen('inspect')
  toast(t('This game had unsaved changes, which have been restored.'))
}

/**
 * Registers this tab as the live owner of its draft. With `adopts`, it may return a draft that a closed tab left
 * behind.
 */
function holdDraft(input: { last?: string; adopts: boolean }): Promise<Draft | null> {
  return new Promise((resolve, reject) => {
    call('drafts.hold', { id, ...input }, { onProgress: resolve }).catch(reject)
  })
}

/** Restores the game that was open, and then starts autosaving. */
export function restoreDraft(): Promise<void> {
  const stored = tabDraft.get()
  return enqueueFileTask(async () => {
    try {
      // Even if the main process fails here, the tab's own copy must be restored before autosaving overwrites it.
      const orphaned = await holdDraft({ last: stored?.id, adopts: !stored?.draft }).catch(reportError)
      const draft = stored?.draft ?? orphaned
      if (draft) await restore(draft, Boolean(stored?.draft))
    } finally {
      watch()
    }
  })
}

function watch(): void {
  isWatching = true
  saveDraft()
  onReconnect(() => holdDraft({ adopts: false }).then(saveDraft, reportError))
  useInspect.subscribe((state, before) => {
    if ((['document', 'location', 'saved', 'bots'] as const).every((part) => state[part] === before[part]))
      return
    clearTimeout(timer)
    // A new document or a change in the unsaved state is stored at once. Other changes are debounced.
    timer = setTimeout(
      saveDraft,
      state.document === before.document && isUnsaved(state) === isUnsaved(before) ? SAVE_DEBOUNCE_MS : 0,
    )
  })
}
