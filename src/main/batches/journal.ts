// The journal of a slow batch: an append-only file with one line of JSON for each finished game. A resumed run takes
// its games from there instead of playing them again.

import { appendFileSync, existsSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import type { SlowGame } from '../../shared/generation/generator'
import { checkedBoard } from '../../shared/notation/coordinates'
import { checkShape } from '../../shared/rules/shape'
import { withIoErrors } from '../files/io-errors'
import { type LineSpan, linesOf, readLine } from '../files/lines'
import { type JsonObject, parseRecord } from '../storage/records'

const FORMAT = { version: 1, parse: parseEntry }
/** Reading yields to the event loop after this many lines, so that the window stays responsive. */
const LINES_PER_YIELD = 1000
const ENTRY = new RegExp(`^\\{"version":${FORMAT.version},"index":(\\d+),`)

function parseEntry(json: JsonObject): SlowGame {
  const { shape, moves, dropped, search } = json as unknown as SlowGame
  checkedBoard(checkShape(shape), moves)
  return { shape, moves, dropped, ...(typeof search === 'string' && { search }) }
}

export class Journal {
  private readonly lines = new Map<number, LineSpan>()

  private constructor(private readonly path: string) {}

  static async open(path: string): Promise<Journal> {
    const journal = new Journal(path)
    if (!existsSync(path)) return journal
    let seen = 0
    for (const { head, ...span } of linesOf(path)) {
      const index = ENTRY.exec(head)?.[1]
      if (index) journal.lines.set(Number(index), span)
      if (++seen % LINES_PER_YIELD === 0) await setImmediate()
    }
    return journal
  }

  /** Returns a game and forgets it. A truncated or damaged line counts as missing, so its game is played again. */
  take(index: number): SlowGame | undefined {
    const span = this.lines.get(index)
    if (!span) return undefined
    try {
      const entry = parseRecord(readLine(this.path, span), FORMAT, this.path)
      return entry.status === 'ok' ? entry.record : undefined
    } catch {
      // The journal was removed, or can no longer be read, so the game is played again.
      return undefined
    } finally {
      this.lines.delete(index)
    }
  }

  /** The line break comes first, so that it ends any line that a crash left unfinished. */
  add(index: number, game: SlowGame): void {
    const line = JSON.stringify({ version: FORMAT.version, index, ...game })
    withIoErrors('write', this.path, () => appendFileSync(this.path, `\n${line}`))
  }
}
