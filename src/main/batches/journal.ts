import { appendFileSync, createReadStream, existsSync } from 'node:fs'
import { createInterface } from 'node:readline'
import type { SlowGame } from '../../shared/generation/generator'
import { checkedBoard } from '../../shared/notation/coordinates'
import { checkShape } from '../../shared/rules/shape'
import { attempt } from '../files/faults'

const VERSION = 1
const ENTRY = new RegExp(`^\\{"version":${VERSION},"index":(\\d+),`)

/** The finished games of a slow batch, a line of JSON each, so that a later run need not play them again. */
export class Journal {
  private readonly lines = new Map<number, string>()

  private constructor(private readonly path: string) {}

  static async open(path: string): Promise<Journal> {
    const journal = new Journal(path)
    if (!existsSync(path)) return journal
    for await (const line of createInterface({ input: createReadStream(path) })) {
      const index = ENTRY.exec(line)?.[1]
      if (index) journal.lines.set(Number(index), line)
    }
    return journal
  }

  /** A line that a crash cut short, or that was damaged since, counts as missing. */
  take(index: number): SlowGame | undefined {
    try {
      const { shape, moves, dropped } = JSON.parse(this.lines.get(index) ?? '')
      checkedBoard(checkShape(shape), moves)
      return { shape, moves, dropped }
    } catch {
      return undefined
    } finally {
      this.lines.delete(index)
    }
  }

  /** The line break comes first, to close any line that was cut short. */
  add(index: number, game: SlowGame): void {
    const line = JSON.stringify({ version: VERSION, index, ...game })
    attempt(`write ${this.path}`, () => appendFileSync(this.path, `\n${line}`))
  }
}
