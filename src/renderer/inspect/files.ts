import type { GameDocument } from '../../shared/api/documents'
import type { GameRecord } from '../../shared/notation/record'
import { call } from '../client/api'
import { takingTurns } from '../client/latest'
import { switchTo } from '../client/store'
import { select, useLibrary } from '../library/store'
import { confirmDiscard, rememberRecent } from './saving'
import { EMPTY_STATE, useInspect } from './store'

const { getState, setState } = useInspect
const beginOpening = takingTurns()

function putInView(record: GameRecord | null, state: Partial<typeof EMPTY_STATE>): void {
  setState({
    ...EMPTY_STATE,
    place: record && { record, path: [], ply: record.line.moves.length },
    saved: record,
    ...state,
  })
  switchTo('inspect')
}

export interface NewGame {
  record: GameRecord
  bots: (typeof EMPTY_STATE)['bots']
}

export async function openNew(choose: () => Promise<NewGame | null>): Promise<void> {
  if (!(await confirmDiscard())) return
  const agreed = getState().place?.record
  const game = await choose()
  if (!game) return
  const isLatest = beginOpening()
  if ((await confirmDiscard(agreed)) && isLatest()) putInView(game.record, { bots: game.bots })
}

/**
 * The game is read first, so that it is the one that was asked for, however long the user takes over the open one.
 * That one is given up in the same tick as the answer about it, so no edit can slip in between.
 */
export async function openWith(
  read: () => Promise<GameDocument>,
  position: number | null = null,
): Promise<void> {
  const isLatest = beginOpening()
  const { listing } = useLibrary.getState()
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
  const libraryPosition = listing === useLibrary.getState().listing ? position : null
  putInView(document.record, { document, libraryPosition })
  if (libraryPosition !== null) select(libraryPosition)
  else if (!document.title) rememberRecent(document.origin.path)
}

export function openFromLibrary(position: number): Promise<void> {
  return openWith(() => call('library.game', { position }), position)
}

/** Which game of how many is open: in the Library's list if it came from there, or else in its file. */
export function usePaging(): { index: number; count: number } {
  const { document, libraryPosition } = useInspect()
  const listed = useLibrary(({ summary }) => summary?.read ?? 0)
  if (libraryPosition !== null) return { index: libraryPosition, count: listed }
  return { index: document?.origin.index ?? 0, count: document?.games ?? 1 }
}

export function openGameAt(index: number): Promise<void> {
  const { document, libraryPosition } = getState()
  if (libraryPosition !== null || !document) return openFromLibrary(index)
  return openWith(() => call('documents.open', { ...document.origin, index }))
}

export function reload(change: { encoding?: string } = {}): Promise<void> {
  const { document, libraryPosition } = getState()
  return openWith(
    () => call('documents.open', { ...(document as GameDocument).origin, ...change }),
    libraryPosition,
  )
}

// Another listing has other games at each place, so paging falls back to the game's own file.
useLibrary.subscribe(({ listing }, before) => {
  if (listing !== before.listing) setState({ libraryPosition: null })
})
