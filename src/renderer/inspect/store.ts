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

/** A game, and where in it the user is: what undo goes back to. */
export interface GameLocation {
  record: GameRecord
  /** The line being followed, to its end. It may turn off later than `ply`. */
  path: readonly PathStep[]
  ply: number
}

export interface PlaylistEntry {
  list: Playlist
  position: number
}

/** What the position editor puts on a point. */
export type Brush = Colour | typeof EMPTY

interface InspectState {
  /** Null for a new game, and before any game has been opened. */
  document: GameDocument | null
  /** Null when the document could not be read. */
  location: GameLocation | null
  saved: GameRecord | null
  undos: HistoryEntry[]
  redos: HistoryEntry[]
  /** The game's place in a list, if it came from one. */
  listed: PlaylistEntry | null
  /** The players that move by themselves. */
  bots: Partial<Record<Colour, string>>
  /** Why the last move was refused, or a hint. */
  message: { text: Translatable; isError: boolean; cancel?(): void } | null
  hint: Move | null
  /** Null unless a position is being set up, which only a game without moves can be. */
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

/** The same object for as long as the game and its komi are the same, so that a comment redraws no board. */
export function timelineOf({ record, path }: Omit<GameLocation, 'ply'>): Timeline {
  const key = JSON.stringify(path)
  if (lastTimeline?.record === record && lastTimeline.path === key) return lastTimeline.timeline
  const game = { ...gameOf(record), moves: movesAlong(record.line, path) }
  const old = lastTimeline?.timeline
  const isSame = old?.shape === record.shape && old.komi === komiOf(record) && isSameGame(old, game)
  lastTimeline = { record, path: key, timeline: isSame ? old : new Timeline(game, komiOf(record)) }
  return lastTimeline.timeline
}

/** The actions below are offered only while a game is open. */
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

/** As `goTo`, but a move of the line being followed keeps that line. */
export function selectMove(cursor: Cursor): void {
  const ply = plyOf(cursor)
  if (isSameCursor(cursor, cursorAt(currentLocation().path, ply))) seek(ply)
  else goTo(cursor)
}

/** The moves that the tree has in place of move number `ply`, that move among them. */
export function alternativesAt({ record, path }: Omit<GameLocation, 'ply'>, ply: number): Cursor[] {
  return ply === 0 ? [] : continuations(record.line, cursorAt(path, ply - 1))
}

/** Moves to a sibling of the nearest move, at or before this one, that has any. */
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

/** Edits in a row with the same topic, such as the letters of one comment, are undone as one. */
let lastEdit: { coalesceKey: string; record: GameRecord } | undefined

function warnIfResultDropped(before: GameRecord, after: GameRecord): void {
  const result = statedResultOf(before)
  if (result && !statedResultOf(after))
    toast(t('The game has changed, so its stated result ({result}) was removed. Undo restores it.', { result }))
}

/** Adds a step to the history, unless the edit continues the last one. */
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

/** For an edit of the moves or the setup. */
function edit(change: Partial<GameLocation> & { record: GameRecord }, added?: Cursor): void {
  warnIfResultDropped(currentLocation().record, change.record)
  pushHistory(change.record, { added })
  updateLocation(change)
}

/** For an edit of comments or tags. */
function annotate(change: Partial<GameRecord>, coalesceKey?: string): void {
  const record = { ...currentLocation().record, ...change }
  pushHistory(record, { isAnnotation: true }, coalesceKey)
  updateLocation({ record })
}

/** A bot moves only at the end of a line. `board` is the position at `place`. */
export function botToMove(
  bots: InspectState['bots'],
  location: GameLocation,
  board: Board,
): string | undefined {
  return location.ply === timelineOf(location).moves.length && !board.isOver ? bots[board.player] : undefined
}

/** Plays a person's move, wherever in the window it was chosen. */
export function play(move: Move): void {
  const location = currentLocation()
  const board = timelineOf(location).boardAt(location.ply)
  const bot = botToMove(getState().bots, location, board)
  const refusal = bot
    ? msg('inspect.botsTurn', "It is {thinker}'s turn.", { thinker: playerMsg(bot) })
    : explainRefusal(board, move)
  if (refusal) {
    setMessage(refusal)
    return
  }
  const { root, cursor } = addMove(location.record.line, cursorAt(location.path, location.ply), move)
  if (root === location.record.line) goTo(cursor)
  else edit({ record: withLine(location.record, root), path: cursor.path, ply: plyOf(cursor) }, cursor)
}

/** Plays a bot's move at the end of the line. It is no step of its own in the history. */
export function playBotMove(move: Move): void {
  const location = currentLocation()
  const { root, cursor } = addMove(location.record.line, cursorAt(location.path, location.ply), move)
  const record = withLine(location.record, root)
  warnIfResultDropped(location.record, record)
  setState(({ undos }) => ({ undos: undosAfterBotMove(undos, location, move), redos: [] }))
  updateLocation({ record, path: cursor.path, ply: plyOf(cursor) })
}

/** Ends a game against bots in a way that its moves do not show. Only the main line has a result. */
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

/** For a game without moves. */
export function setSetup(setup: Setup | undefined): void {
  const { shape, tags, line } = currentLocation().record
  edit({ record: { ...recordOf(shape, [], withoutRuling(tags), setup), line } })
}

export function comment(text: string, ply = currentLocation().ply): void {
  const { record, path } = currentLocation()
  annotate({ line: setComment(record.line, cursorAt(path, ply), text) }, `comment ${ply}`)
}

/** `line` has the game's moves, with other comments. */
export function setComments(line: Line): void {
  annotate({ line })
}

export function setTags(tags: readonly Tag[], coalesceKey?: string): void {
  annotate({ tags }, coalesceKey)
}

export function setStatedScore(statedScore: number): void {
  annotate({ statedScore })
}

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
