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
import { isSameCursor, type Step, statedResultOf, undosAfterReply, withLine, withoutRuling } from './edits'

/** A game, and where in it the user is: what undo goes back to. */
export interface Place {
  record: GameRecord
  /** The line being followed, to its end. It may turn off later than `ply`. */
  path: readonly PathStep[]
  ply: number
}

export interface Listed {
  list: Playlist
  position: number
}

/** What the position editor puts on a point. */
export type Brush = Colour | typeof EMPTY

interface InspectState {
  /** Null for a new game, and before any game has been opened. */
  document: GameDocument | null
  /** Null when the document could not be read. */
  place: Place | null
  saved: GameRecord | null
  undos: Step[]
  redos: Step[]
  /** The game's place in a list, if it came from one. */
  listed: Listed | null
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
  place: null,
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

export function isUnsaved({ place, saved }: InspectState): boolean {
  return place !== null && place.record !== saved
}

let lastTimeline: { record: GameRecord; path: string; timeline: Timeline } | undefined

/** The same object for as long as the game and its komi are the same, so that a comment redraws no board. */
export function timelineOf({ record, path }: Omit<Place, 'ply'>): Timeline {
  const key = JSON.stringify(path)
  if (lastTimeline?.record === record && lastTimeline.path === key) return lastTimeline.timeline
  const game = { ...gameOf(record), moves: movesAlong(record.line, path) }
  const old = lastTimeline?.timeline
  const isSame = old?.shape === record.shape && old.komi === komiOf(record) && isSameGame(old, game)
  lastTimeline = { record, path: key, timeline: isSame ? old : new Timeline(game, komiOf(record)) }
  return lastTimeline.timeline
}

/** The actions below are offered only while a game is open. */
export function currentPlace(): Place {
  return getState().place as Place
}

export function announce(text: Translatable, isError = true): void {
  setState({ message: { text, isError } })
}

function go(change: Partial<Place>): void {
  const place = { ...currentPlace(), ...change }
  setState({ place, message: null, hint: null, ...(place.record.line.moves.length > 0 && { brush: null }) })
}

export function seek(ply: number): void {
  go({ ply })
}

export function follow(path: readonly PathStep[], ply: number): void {
  go({ path, ply })
}

function goTo(cursor: Cursor): void {
  go({ path: cursor.path, ply: plyOf(cursor) })
}

/** As `goTo`, but a move of the line being followed keeps that line. */
export function visit(cursor: Cursor): void {
  const ply = plyOf(cursor)
  if (isSameCursor(cursor, cursorAt(currentPlace().path, ply))) seek(ply)
  else goTo(cursor)
}

/** The moves that the tree has in place of move number `ply`, that move among them. */
export function alternativesAt({ record, path }: Omit<Place, 'ply'>, ply: number): Cursor[] {
  return ply === 0 ? [] : continuations(record.line, cursorAt(path, ply - 1))
}

/** Moves to a sibling of the nearest move, at or before this one, that has any. */
export function switchVariation(step: number): void {
  const place = currentPlace()
  for (let ply = place.ply; ply > 0; ply--) {
    const siblings = alternativesAt(place, ply)
    if (siblings.length < 2) continue
    const index = siblings.findIndex((sibling) => isSameCursor(sibling, cursorAt(place.path, ply)))
    goTo(siblings[(index + step + siblings.length) % siblings.length])
    return
  }
}

/** Edits in a row with the same topic, such as the letters of one comment, are undone as one. */
let lastEdit: { topic: string; record: GameRecord } | undefined

function noteDroppedResult(before: GameRecord, after: GameRecord): void {
  const result = statedResultOf(before)
  if (result && !statedResultOf(after))
    toast(t('The game has changed, so its stated result ({result}) was removed. Undo restores it.', { result }))
}

/** Adds a step to the history, unless the edit continues the last one. */
function remember(record: GameRecord, step: Omit<Step, 'place'>, topic = ''): void {
  const place = currentPlace()
  const joins = topic !== '' && lastEdit?.topic === topic && lastEdit.record === place.record
  lastEdit = { topic, record }
  setState(({ undos }) => ({
    undos: joins ? undos : [...undos.slice(-MAX_UNDOS), { ...step, place }],
    redos: [],
  }))
}

/** For an edit of the moves or the setup. */
function edit(change: Partial<Place> & { record: GameRecord }, added?: Cursor): void {
  noteDroppedResult(currentPlace().record, change.record)
  remember(change.record, { added })
  go(change)
}

/** For an edit of comments or tags. */
function annotate(change: Partial<GameRecord>, topic?: string): void {
  const record = { ...currentPlace().record, ...change }
  remember(record, { isNote: true }, topic)
  go({ record })
}

/** A bot moves only at the end of a line. `board` is the position at `place`. */
export function botToMove(bots: InspectState['bots'], place: Place, board: Board): string | undefined {
  return place.ply === timelineOf(place).moves.length && !board.isOver ? bots[board.player] : undefined
}

/** Plays a person's move, wherever in the window it was chosen. */
export function play(move: Move): void {
  const place = currentPlace()
  const board = timelineOf(place).boardAt(place.ply)
  const bot = botToMove(getState().bots, place, board)
  const refusal = bot
    ? msg('inspect.botsTurn', "It is {thinker}'s turn.", { thinker: playerMsg(bot) })
    : explainRefusal(board, move)
  if (refusal) {
    announce(refusal)
    return
  }
  const { root, cursor } = addMove(place.record.line, cursorAt(place.path, place.ply), move)
  if (root === place.record.line) goTo(cursor)
  else edit({ record: withLine(place.record, root), path: cursor.path, ply: plyOf(cursor) }, cursor)
}

/** Plays a bot's move at the end of the line. It is no step of its own in the history. */
export function playReply(move: Move): void {
  const place = currentPlace()
  const { root, cursor } = addMove(place.record.line, cursorAt(place.path, place.ply), move)
  const record = withLine(place.record, root)
  noteDroppedResult(place.record, record)
  setState(({ undos }) => ({ undos: undosAfterReply(undos, place, move), redos: [] }))
  go({ record, path: cursor.path, ply: plyOf(cursor) })
}

/** Ends a game against bots in a way that its moves do not show. Only the main line has a result. */
export function rule(ruling: Ruling): void {
  const { record, path } = currentPlace()
  setState({ bots: {} })
  if (path.length === 0) setTags([...withoutRuling(record.tags), ...rulingTags(ruling)])
}

export function removeCurrentMove(): void {
  const { record, path, ply } = currentPlace()
  if (ply === 0) return
  const line = removeMove(record.line, cursorAt(path, ply))
  edit({ record: withLine(record, line), path: cursorAt(path, ply - 1).path, ply: ply - 1 })
}

export function makeMainLine(): void {
  const { record, path, ply } = currentPlace()
  if (cursorAt(path, ply).path.length === 0)
    announce(msg('inspect.alreadyMainLine', 'This move is on the main line already.'), false)
  else edit({ record: withLine(record, promote(record.line, path)), path: [] })
}

/** For a game without moves. */
export function setSetup(setup: Setup | undefined): void {
  const { shape, tags, line } = currentPlace().record
  edit({ record: { ...recordOf(shape, [], withoutRuling(tags), setup), line } })
}

export function comment(text: string, ply = currentPlace().ply): void {
  const { record, path } = currentPlace()
  annotate({ line: setComment(record.line, cursorAt(path, ply), text) }, `comment ${ply}`)
}

/** `line` has the game's moves, with other comments. */
export function setComments(line: Line): void {
  annotate({ line })
}

export function setTags(tags: readonly Tag[], topic?: string): void {
  annotate({ tags }, topic)
}

export function restateScore(statedScore: number): void {
  annotate({ statedScore })
}

export function travel(from: 'undos' | 'redos'): void {
  const to = from === 'undos' ? 'redos' : 'undos'
  const state = getState()
  const place = currentPlace()
  const step = state[from].at(-1)
  if (!step) return
  setState({ [from]: state[from].slice(0, -1), [to]: [...state[to], { ...step, place }] })
  go(step.place)
  if (from === 'undos' && step.added && commentAt(place.record.line, step.added))
    announce(
      msg('inspect.undoneWithComment', 'Your move was taken back with its comment. Redo restores both.'),
      false,
    )
}
