// Opens games in Inspect: from a file, from pasted text, from a list, or as a new game. Opening is asynchronous, so
// only the latest request takes effect, and the user is asked first about unsaved changes.

import { useSyncExternalStore } from 'react'
import type { GameDocument } from '../../shared/api/documents'
import { UserError } from '../../shared/errors'
import { msg, type Translatable, withEnglish } from '../../shared/messages'
import { type GameRecord, MAX_GAME_BYTES } from '../../shared/notation/record'
import { markUnread } from '../../shared/notation/unread'
import { makeTgn } from '../../shared/notation/write'
import { call } from '../client/api'
import { createLatestGuard } from '../client/latest-guard'
import { openScreen } from '../client/navigation'
import { rememberRecent } from '../client/store'
import { toBase64 } from '../client/transfer'
import { confirmDiscard } from './saving'
import { type Brush, EMPTY_STATE, type PlaylistEntry, useInspect } from './store'

const { getState, setState } = useInspect
const beginOpening = createLatestGuard()

function setOpenGame(record: GameRecord | null, state: Partial<typeof EMPTY_STATE>): void {
  setState({
    ...EMPTY_STATE,
    location: record && {
      record,
      path: [],
      ply: state.listed?.list.plyOf?.(record) ?? record.line.moves.length,
    },
    saved: record,
    ...state,
  })
  openScreen('inspect')
}

export interface NewGame {
  record: GameRecord
  bots: (typeof EMPTY_STATE)['bots']
  brush?: Brush
}

export async function openNew(choose: () => Promise<NewGame | null>): Promise<void> {
  if (!(await confirmDiscard())) return
  const discarded = getState().location?.record
  const game = await choose()
  if (!game) return
  const isLatest = beginOpening()
  if ((await confirmDiscard(discarded)) && isLatest())
    setOpenGame(game.record, { bots: game.bots, brush: game.brush ?? null })
}

/**
 * Opens the document that `read` returns. It is read before the user is asked about unsaved changes, so it is still
 * the requested game however long they take to answer. The open game is replaced in the same tick as their answer, so
 * no edit can be made in between and lost.
 */
export async function openWith(
  read: () => Promise<GameDocument>,
  from: PlaylistEntry | null = null,
): Promise<void> {
  const isLatest = beginOpening()
  let before = getState().document
  let document = await read()
  for (;;) {
    if (!isLatest() || !(await confirmDiscard()) || !isLatest()) return
    const saved = getState().document
    if (saved === before || saved?.origin.path !== document.origin.path) break
    // A save has just changed the file that was read.
    before = saved
    document = await call('documents.open', document.origin)
  }
  const listed = stillListed(from)
  setOpenGame(document.record && markUnread(document.record, document.problems), { document, listed })
  if (listed) listed.list.select(listed.position)
  else if (!document.title) rememberRecent('recent', document.origin.path)
}

/** Once a list has changed, paging falls back to the game's own file. */
function stillListed(listed: PlaylistEntry | null): PlaylistEntry | null {
  return listed?.list.length() ? listed : null
}

export function openListed(listed: PlaylistEntry): Promise<void> {
  return openWith(() => listed.list.read(listed.position), listed)
}

export function openFile(path: string): Promise<void> {
  return openWith(() => call('documents.open', { path, index: 0 }))
}

export async function openContent(title: Translatable, content: Blob): Promise<void> {
  if (content.size > MAX_GAME_BYTES)
    throw new UserError(
      msg(
        'open.tooLarge',
        'At most {megabytes} MB can be pasted or uploaded. Open larger files from the File menu.',
        {
          megabytes: MAX_GAME_BYTES / 2 ** 20,
        },
      ),
    )
  await openWith(async () =>
    call('documents.receive', { ...withEnglish('title', title), base64: await toBase64(content) }),
  )
}

/** Opens a game that has no file. */
export function openRecord(title: Translatable, record: GameRecord): Promise<void> {
  return openContent(title, new Blob([makeTgn(record)]))
}

const subscribeToNothing = () => (): void => {}

/** Returns the open game's index and the number of games, in the list that it came from or else in its file. */
export function usePaging(): { index: number; count: number; isListed: boolean } {
  const document = useInspect((state) => state.document)
  const listed = useInspect((state) => state.listed)
  const count = useSyncExternalStore(
    listed?.list.subscribe ?? subscribeToNothing,
    () => listed?.list.length() ?? 0,
  )
  if (listed && count > 0) return { index: listed.position, count, isListed: true }
  return { index: document?.origin.index ?? 0, count: document?.games ?? 1, isListed: false }
}

export function openGameAt(index: number): Promise<void> {
  const { document, listed } = getState()
  if (listed && stillListed(listed)) return openListed({ list: listed.list, position: index })
  return openWith(() => call('documents.open', { ...(document as GameDocument).origin, index }))
}

export function reload(change: { encoding?: string } = {}): Promise<void> {
  const { document, listed } = getState()
  return openWith(() => call('documents.open', { ...(document as GameDocument).origin, ...change }), listed)
}
