import { type CancelCheck, neverCancelled } from '../errors'
import { excerpt } from '../format'
import { inEnglish, type Translatable } from '../messages'
import type { ReadErrorCode } from './problem-codes'
import { ERRORS, WARNING_CODES } from './problem-codes'
import { createProblem, type Problem } from './record'

const MAX_PROBLEMS = 100
const MAX_LOSSES = 20

/** A warning from decoding. It applies to each game whose text matches `pattern`, at the first match. */
export interface EncodingWarning {
  pattern: RegExp
  message: Translatable
}

/** The offset of the line break that ends a line, or of the text's end. */
export function lineEndAt(text: string, offset: number): number {
  const end = text.indexOf('\n', offset)
  return end < 0 ? text.length : end
}

/** One game's text, and the problems found in it so far. */
export class Source {
  readonly text: string
  readonly problems: Problem[] = []
  private readonly warned = new Set<string>()
  private losses = 0

  constructor(
    text: string,
    private readonly firstLine: number,
    encodingWarnings: readonly EncodingWarning[] = [],
    /** A reader calls this often to allow cancellation, since one game can take seconds. */
    readonly check: CancelCheck = neverCancelled,
  ) {
    this.text = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
    for (const { pattern, message } of encodingWarnings) {
      const offset = this.text.search(pattern)
      if (offset >= 0) this.warn('encoding', offset, message)
    }
  }

  error(code: ReadErrorCode, offset: number, message: Translatable): void {
    this.report({ severity: 'error', kind: ERRORS[code].kind, code }, offset, message)
  }

  /**
   * Adds a warning. Only the first warning with each `topic` is reported, so a mistake that repeats is reported once.
   */
  warn(
    kind: keyof typeof WARNING_CODES,
    offset: number,
    message: Translatable,
    topic = inEnglish(message),
  ): void {
    if (this.warned.has(topic)) return
    this.warned.add(topic)
    this.report({ severity: 'warning', kind, code: WARNING_CODES[kind] }, offset, message)
  }

  /** Warns about text that the record cannot hold. Without a `topic`, each occurrence is reported, up to a limit. */
  leaveOut(offset: number, message: Translatable, topic = `${offset} ${inEnglish(message)}`): void {
    if (this.warned.has(topic) || this.losses++ >= MAX_LOSSES) return
    this.warned.add(topic)
    this.report({ severity: 'warning', kind: 'spelling', code: 'spelling', isLoss: true }, offset, message)
  }

  private report(
    sort: Pick<Problem, 'severity' | 'kind' | 'code' | 'isLoss'>,
    offset: number,
    message: Translatable,
  ): void {
    // Errors and losses have a higher limit, so that ordinary warnings cannot crowd them out.
    if (this.problems.length >= (sort.severity === 'error' || sort.isLoss ? 2 : 1) * MAX_PROBLEMS) return
    let line = this.firstLine
    let lineStart = 0
    for (let end = lineEndAt(this.text, 0); end < offset; end = lineEndAt(this.text, lineStart)) {
      line++
      lineStart = end + 1
    }
    const text = excerpt(this.text.slice(Math.max(lineStart, offset - 40), lineEndAt(this.text, offset)), 80)
    this.problems.push(createProblem({ ...sort, line, column: offset - lineStart + 1, text }, message))
  }
}
