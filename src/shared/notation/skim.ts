// The fast path for reading many generated games. It has no grammar of its own: it accepts a header only if `readGame`
// has already accepted the same text, it accepts moves only exactly as we write them, and it leaves everything else to
// `readGame`.

import type { CancelCheck } from '../errors'
import { type Engine, engineFor } from '../playout/kernel'
import type { BoardState } from '../rules/board'
import { scoreOf } from '../rules/territory'
import { lineOf } from '../rules/tree'
import { readGame } from './read'
import type { GameRecord, Reading } from './record'
import { Replayer } from './replayer'

/** A reading whose board is valid only until the thread skims or plays another game. */
export type Skim = Reading<BoardState>

const BODY_START = '\n\n1. '
/** The cache of headers is bounded, since each key is a slice that keeps the whole text of its game in memory. */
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

/** Gives the same result as `readGame`, but faster for a generated game. */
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

/**
 * Whether a header consists of all the game's tags and nothing else. A comment, for example, could extend into the
 * moves.
 */
function isAllTags(header: string, { tags }: GameRecord): boolean {
  const lines = header.split('\n')
  return (
    lines.length === tags.length + 1 && lines.every((line) => /^\[[A-Za-z]+ ("[^"\\\r]*"|[\dx]+)\]$/.test(line))
  )
}
