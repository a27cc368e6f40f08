// Progress bars, tables and the other pieces of the command line's text output.

import { once } from 'node:events'
import type { SingleBar } from 'cli-progress'
import type { ProgressCount } from '../../shared/api/jobs'
import { showCount, showDuration, showRate, showShare } from '../../shared/format'
import type { Translatable } from '../../shared/messages'
import type { Winner } from '../../shared/rules/result'
import { stopwatch } from '../jobs/flow'
import { checkInterruption } from './interruption'
import { printNotice, printResult } from './terminal'

const LINE_EVERY_SECONDS = 2
/** No rate is shown until this much time has passed, because a burst of reports would overstate it. */
const MIN_RATE_SECONDS = 0.5

interface Report extends ProgressCount {
  /** Whether the total grows as the work goes on, in which case the time left cannot be estimated. */
  isGrowing?: boolean
}

/** Reports progress on standard error, as a bar on a terminal and as an occasional plain line elsewhere. */
class Progress {
  private readonly elapsed = stopwatch()
  private lastLine = 0
  private lastDone = 0
  private isStarted = false
  private origin?: { done: number; seconds: number }

  constructor(
    private unit: string,
    private readonly bar: SingleBar | undefined,
  ) {}

  readonly update = ({ done, total, isGrowing }: Report): void => {
    const seconds = this.elapsed()
    const rate = this.rateAt(done, seconds)
    let text = `${showCount(done)} of ${showCount(total)} ${this.unit}`
    if (rate > 0) text += `, ${showRate(rate)} a second`
    if (rate > 0 && !isGrowing) text += `, ${showDuration((total - done) / rate)} left`
    if (this.bar) {
      if (!this.isStarted) this.bar.start(total, done, { text })
      this.isStarted = true
      this.bar.setTotal(total)
      this.bar.update(done, { text })
    } else if (seconds - this.lastLine >= LINE_EVERY_SECONDS) {
      this.lastLine = seconds
      printNotice(text)
    }
  }

  /**
   * Returns the items done per second, or 0 while that is unknown. The rate is measured from the first report, which
   * excludes preparation such as listing a folder. If the count falls, the measurement starts again.
   */
  private rateAt(done: number, seconds: number): number {
    if (!this.origin || done < this.lastDone) this.origin = { done, seconds }
    this.lastDone = done
    const spent = seconds - this.origin.seconds
    return spent < MIN_RATE_SECONDS ? 0 : (done - this.origin.done) / spent
  }

  /** Announces the next step of the work, and measures that step's rate from its own start. */
  begin(doing: string, unit: string): void {
    this.note(`${doing}.`)
    this.unit = unit
    this.origin = undefined
  }

  /** Prints a line, after clearing the bar so that the two do not mix. */
  note(line: Translatable): void {
    this.stop()
    printNotice(line)
  }

  stop(): void {
    this.bar?.stop()
    this.isStarted = false
  }
}

export async function withProgress<T>(unit: string, work: (progress: Progress) => Promise<T>): Promise<T> {
  const bars = process.stderr.isTTY ? await import('cli-progress') : undefined
  const style = { format: '{bar} {percentage}%  {text}', barsize: 24, clearOnComplete: true, linewrap: true }
  const progress = new Progress(unit, bars && new bars.SingleBar(style, bars.Presets.shades_classic))
  try {
    return await work(progress)
  } finally {
    progress.stop()
  }
}

/** Prints a line of a long result. It respects backpressure from a slow reader, and checks for Ctrl+C. */
export async function printLine(text: string, signal: AbortSignal): Promise<void> {
  printResult(text)
  if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain')
  await checkInterruption(signal)
}

/** Lays out rows as a table. Columns of numbers are aligned to the right. */
export function showTable(rows: string[][]): string {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)))
  const isNumeric = rows[0].map(
    (_, i) => rows.length > 1 && rows.slice(1).every((row) => /^[\d\s,.%+±–-]*$/.test(row[i])),
  )
  const lines = rows.map((row) =>
    row.map((cell, i) => (isNumeric[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))),
  )
  return lines.map((cells) => cells.join('  ').trimEnd()).join('\n')
}

export function showFacts(facts: [label: string, value: string][]): string {
  const width = Math.max(...facts.map(([label]) => label.length))
  return facts.map(([label, value]) => `${label.padEnd(width)}  ${value}`).join('\n')
}

export function showCountAndShare(part: number, whole: number): string {
  return `${showCount(part)} (${showShare(part, whole)})`
}

export function showWins({ black, white, draw }: Record<Winner, number>): string {
  const games = black + white + draw
  return `Black ${showCountAndShare(black, games)}, White ${showCountAndShare(white, games)}, drawn ${showCountAndShare(draw, games)}`
}

const BAR_WIDTH = 30

export function showBar(part: number, whole: number): string {
  return '█'.repeat(Math.ceil((BAR_WIDTH * part) / whole)).padEnd(BAR_WIDTH, '·')
}
