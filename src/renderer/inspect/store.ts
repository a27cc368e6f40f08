// The state of the Inspect screen, and the actions that navigate and edit the open game. Records are immutable, so an
// undo entry is just an earlier `GameLocation`, and a game is unsaved when its record is not the object that was
// saved.

import { create } from 'zustand'
import type { GameDocument } from '../../shared/api/documents'
import { type Ruling, rulingTags } from '../../shared/arena/referee'
import { msg, type Translatable, t } from '../../shared/messages'
import { explainRefusal } from '../../shared/notation/coordinates'
import { komiOf } from '../../shared/notation/outcome'
import { type GameRecord, gameOf, type Tag } from '../../shared/notation/record'
import { recordOf } from '../../shared/notation/write'
import { playerMsg } from '../../shared/players/names'
import type { Board } from '../../shared/rules/board'
import type { Colour, EMPTY, Move } from '../../shared/rules/moves'
import { isSameGame, type Setup } from '../../shared/rules/setup'
import {
  addMove,
  type Cursor,
  commentAt,
  continuations,
  cursorAt,
  type Line,
  movesAlong,
  type PathStep,
  plyOf,
  promote,
  removeMove,
  setComment,
} from '../../shared/rules/tree'
import { Timeline } from '../board/timeline'
import type { Playlist } from '../client/navigation'
import { toast } from '../client/store'
import {
  type HistoryEntry,
  isSameCursor,
  statedResultOf,
  undosAfterBotMove,
  withLine,
  withoutRuling,
} from './edits'

/** A game record and the user's position in its tree. Undo restores both. */
export interface GameLocation {
  record: GameRecord
  /** The path of the current line, all the way to its end. It may branch off later than `ply`. */
  path: readonly PathStep[]
  ply: number
}

/** A list of games, such as the library's search results, and the open game's index in it. */
export interface PlaylistEntry {
  list: Playlist
  position: number
}

/** What the position editor puts on a point. */
export type Brush = Colour | typeof EMPTY

interface InspectState {
  /** The file that the game came from. It is null for a new game, and before any game has been opened. */
  document: GameDocument | null
  /** The open game and its current move. It is null if no game is open, or if the document could not be read. */
  location: GameLocation | null
  /** The record as it was last opened or saved. */
  saved: GameRecord | null
  undos: HistoryEntry[]
  redos: HistoryEntry[]
  /** The list that the game was opened from, if any. */
  listed: PlaylistEntry | null
  /** The name of the bot that plays each colour. The user plays any colour that has none. */
  bots: Partial<Record<Colour, string>>
  /** The message on the board, such as why a move was refused, or a hint. */
  message: { text: Translatable; isError: boolean; cancel?(): void } | null
  hint: Move | null
  /** The position editor's brush, or null when the editor is closed. Only a game without moves can be set up. */
  brush: Brush | null
  isChangedOutside: boolean
  isSaving: boolean
}

const MAX_UNDOS = 500

export const EMPTY_STATE: InspectState = {
  document: null,
  location: null,
  saved: null,
  undos: [],
  redos: [],
  listed: null,
  bots: {},
  message: null,
  hint: null,
  brush: null,
  isChangedOutside: false,
  isSaving: false,
}

export const useInspect = create<InspectState>(() => EMPTY_STATE)
const { getState, setState } = useInspect

export function isUnsaved({ location, saved }: InspectState): boolean {
  return location !== null && location.record !== saved
}

let lastTimeline: { record: GameRecord; path: string; timeline: Timeline } | undefined

/**
 * Returns the timeline of the current line. It is memoized on the moves, setup and komi, so that editing a comment
 * does not redraw the board.
 */
export function timelineOf({ record, path }: Omit<GameLocation, 'ply'>): Timeline {
  const key = JSON.stringify(path)
  if (lastTimeline?.record === record && lastTimeline.path === key) return lastTimeline.timeline
  const game = { ...gameOf(record), moves: movesAlong(record.line, path) }
  const old = lastTimeline?.timeline
  const isSame = old?.shape === record.shape && old.komi === komiOf(record) && isSameGame(old, game)
  lastTimeline = { record, path: key, timeline: isSame ? old : new Timeline(game, komiOf(record)) }
  return lastTimeline.timeline
}

/** Returns the current location. Call it only while a game is open, which holds for all the actions below. */
export function currentLocation(): GameLocation {
  return getState().location as GameLocation
}

export function setMessage(text: Translatable, isError = true): void {
  setState({ message: { text, isError } })
}

function updateLocation(change: Partial<GameLocation>): void {
  const location = { ...currentLocation(), ...change }
  setState({
    location,
    message: null,
    hint: null,
    ...(location.record.line.moves.length > 0 && { brush: null }),
  })
}

export function seek(ply: number): void {
  updateLocation({ ply })
}

export function followLine(path: readonly PathStep[], ply: number): void {
  updateLocation({ path, ply })
}

function goTo(cursor: Cursor): void {
  updateLocation({ path: cursor.path, ply: plyOf(cursor) })
}

/** Goes to a move. Unlike `goTo`, it stays on the current line if the move lies on it. */
export function selectMove(cursor: Cursor): void {
  const ply = plyOf(cursor)
  if (isSameCursor(cursor, cursorAt(currentLocation().path, ply))) seek(ply)
  else goTo(cursor)
}

/** Returns all the moves that the tree has at move number `ply` of a line, including the line's own. */
export function alternativesAt({ record, path }: Omit<GameLocation, 'ply'>, ply: number): Cursor[] {
  return ply === 0 ? [] : continuations(record.line, cursorAt(path, ply - 1))
}

/** Switches to the next or previous variation at the nearest branch point, at or before the current move. */
export function switchVariation(step: number): void {
  const location = currentLocation()
  for (let ply = location.ply; ply > 0; ply--) {
    const siblings = alternativesAt(location, ply)
    if (siblings.length < 2) continue
    const index = siblings.findIndex((sibling) => isSameCursor(sibling, cursorAt(location.path, ply)))
    goTo(siblings[(index + step + siblings.length) % siblings.length])
    return
  }
}

/** The latest edit. Consecutive edits with the same key, such as the keystrokes of one comment, are undone together. */
let lastEdit: { coalesceKey: string; record: GameRecord } | undefined

function warnIfResultDropped(before: GameRecord, after: GameRecord): void {
  const result = statedResultOf(before)
  if (result && !statedResultOf(after))
    toast(t('The game has changed, so its stated result ({result}) was removed. Undo restores it.', { result }))
}

/** Adds an undo entry, unless the edit coalesces with the previous one, and clears the redo history. */
function pushHistory(record: GameRecord, step: Omit<HistoryEntry, 'location'>, coalesceKey = ''): void {
  const location = currentLocation()
  const coalesces =
    coalesceKey !== '' && lastEdit?.coalesceKey === coalesceKey && lastEdit.record === location.record
  lastEdit = { coalesceKey, record }
  setState(({ undos }) => ({
    undos: coalesces ? undos : [...undos.slice(-MAX_UNDOS), { ...step, location }],
    redos: [],
  }))
}

/** Applies an undoable edit to the moves or the setup. */
function edit(change: Partial<GameLocation> & { record: GameRecord }, added?: Cursor): void {
  warnIfResultDropped(currentLocation().record, change.record)
  pushHistory(change.record, { added })
  updateLocation(change)
}

/** Applies an undoable edit to the comments, the tags or the stated score. */
function annotate(change: Partial<GameRecord>, coalesceKey?: string): void {
  const record = { ...currentLocation().record, ...change }
  pushHistory(record, { isAnnotation: true }, coalesceKey)
  updateLocation({ record })
}

/**
 * Returns the bot whose turn it is, if any. A bot moves only at the end of a line. `board` is the position at
 * `location`.
 */
export function botToMove(
  bots: InspectState['bots'],
  location: GameLocation,
  board: Board,
): string | undefined {
  return location.ply === timelineOf(location).moves.length && !board.isOver ? bots[board.player] : undefined
}

/** Plays the user's move, or shows why it is refused. If the tree already has that move, it only goes there. */
export function play(move: Move): void {
  const location = currentLocation()
  const board = timelineOf(location).boardAt(location.ply)
  const bot = botToMove(getState().bots, location, board)
  const refusal = bot
    ? msg('inspect.botsTurn', "It is {player}'s turn.", { player: playerMsg(bot) })
    : explainRefusal(board, move)
  if (refusal) {
    setMessage(refusal)
    return
  }
  const { root, cursor } = addMove(location.record.line, cursorAt(location.path, location.ply), move)
  if (root === location.record.line) goTo(cursor)
  else edit({ record: withLine(location.record, root), path: cursor.path, ply: plyOf(cursor) }, cursor)
}

/** Plays a bot's move at the end of the line. The move gets no undo entry of its own. */
export function playBotMove(move: Move): void {
  const location = currentLocation()
  const { root, cursor } = addMove(location.record.line, cursorAt(location.path, location.ply), move)
  const record = withLine(location.record, root)
  warnIfResultDropped(location.record, record)
  setState(({ undos }) => ({ undos: undosAfterBotMove(undos, location, move), redos: [] }))
  updateLocation({ record, path: cursor.path, ply: plyOf(cursor) })
}

/** Ends a game against bots by a ruling, such as a forfeit. The result is recorded only if this is the main line. */
export function applyRuling(ruling: Ruling): void {
  const { record, path } = currentLocation()
  setState({ bots: {} })
  if (path.length === 0) setTags([...withoutRuling(record.tags), ...rulingTags(ruling)])
}

export function removeCurrentMove(): void {
  const { record, path, ply } = currentLocation()
  if (ply === 0) return
  const line = removeMove(record.line, cursorAt(path, ply))
  edit({ record: withLine(record, line), path: cursorAt(path, ply - 1).path, ply: ply - 1 })
}

export function makeMainLine(): void {
  const { record, path, ply } = currentLocation()
  if (cursorAt(path, ply).path.length === 0)
    setMessage(msg('inspect.alreadyMainLine', 'This move is on the main line already.'), false)
  else edit({ record: withLine(record, promote(record.line, path)), path: [] })
}

/** Replaces the setup. The game must have no moves. */
export function setSetup(setup: Setup | undefined): void {
  const { shape, tags, line } = currentLocation().record
  edit({ record: { ...recordOf(shape, [], withoutRuling(tags), setup), line } })
}

export function comment(text: string, ply = currentLocation().ply): void {
  const { record, path } = currentLocation()
  annotate({ line: setComment(record.line, cursorAt(path, ply), text) }, `comment ${ply}`)
}

/** Replaces all comments. `line` must have the same moves as the game. */
export function setComments(line: Line): void {
  annotate({ line })
}

export function setTags(tags: readonly Tag[], coalesceKey?: string): void {
  annotate({ tags }, coalesceKey)
}

export function setStatedScore(statedScore: number): void {
  annotate({ statedScore })
}

/** Undoes or redoes one edit, by moving an entry from one stack to the other. */
export function stepHistory(from: 'undos' | 'redos'): void {
  const to = from === 'undos' ? 'redos' : 'undos'
  const state = getState()
  const location = currentLocation()
  const step = state[from].at(-1)
  if (!step) return
  setState({ [from]: state[from].slice(0, -1), [to]: [...state[to], { ...step, location }] })
  updateLocation(step.location)
  if (from === 'undos' && step.added && commentAt(location.record.line, step.added))
    setMessage(
      msg('inspect.undoneWithComment', 'Your move was taken back with its comment. Redo restores both.'),
      false,
    )
}
