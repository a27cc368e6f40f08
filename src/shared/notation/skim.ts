// A short cut for reading many generated games. It has no grammar of its own to keep: it takes a header only once
// `readGame` has, takes moves only as we write them, and leaves all else to `readGame`.

import type { CancelCheck } from '../errors'
import { type Engine, engineFor } from '../playout/kernel'
import type { BoardState } from '../rules/board'
import { scoreOf } from '../rules/territory'
import { lineOf } from '../rules/tree'
import { readGame } from './read'
import type { GameRecord, Reading } from './record'
import { Replayer } from './replayer'

/** Its board holds only until the thread skims or plays another game. */
export type Skim = Reading<BoardState>

const BODY_START = '\n\n1. '
/** A key keeps the whole text of its first game alive. */
const MAX_HEADERS = 256

const headers = new Map<string, Pick<GameRecord, 'shape' | 'tags'>>()
const replayers: Partial<Record<Engine, Replayer>> = {}

function skimBody({ shape, tags }: Pick<GameRecord, 'shape' | 'tags'>, body: string): Skim | undefined {
  const engine = engineFor(shape)
  const board = replayers[engine] ?? new Replayer(engine)
  replayers[engine] = board
  const moves = board.replay(shape, body)
  if (!moves) return undefined
  const { statedScore } = board
  const area = board.area()
  if (scoreOf(area) !== statedScore) return undefined
  return { record: { shape, tags, line: lineOf(moves), statedScore, result: null }, board, area, problems: [] }
}

/** Reads a game as `readGame` does. */
export function skimGame(text: string, firstLine = 1, check?: CancelCheck): Skim {
  const read = (): Reading => readGame(text, firstLine, undefined, check)
  const end = text.indexOf(BODY_START)
  if (end < 0) return read()
  const header = text.slice(0, end)
  const known = headers.get(header)
  if (known) return skimBody(known, text.slice(end + 2)) ?? read()
  const reading = read()
  const { record, problems } = reading
  if (record && problems.length === 0 && !record.setup && isAllTags(header, record)) {
    if (headers.size >= MAX_HEADERS) headers.clear()
    headers.set(header, { shape: record.shape, tags: record.tags })
  }
  return reading
}

/** So that nothing in the header can reach into the moves, as a comment would, and no tag comes after it. */
function isAllTags(header: string, { tags }: GameRecord): boolean {
  const lines = header.split('\n')
  return (
    lines.length === tags.length + 1 && lines.every((line) => /^\[[A-Za-z]+ ("[^"\\\r]*"|[\dx]+)\]$/.test(line))
  )
}
