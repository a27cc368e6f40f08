import { excerpt, showCount } from '../format'
import { MAX_MOVES, type Move, showColour, WHITE } from '../rules/moves'
import type { Setup } from '../rules/setup'
import { perShape, type Shape } from '../rules/shape'
import { MAX_VARIATION_DEPTH } from '../rules/tree'
import { axisLabels, coordinateLength, EVEN_ZERO, explainRefusal, readMove } from './coordinates'
import { LineBuilder } from './line-builder'
import type { ProblemKind } from './record'
import type { Source } from './source'
import { matchAt } from './tags'
import {
  FENCE,
  isProse,
  MOVE_NUMBER,
  REMARK,
  RESULT,
  readScore,
  SEPARATOR,
  unescapeComment,
  WORD,
} from './words'

const [LF, SPACE, DOT] = [10, 32, 46]
const COMMENT_END = /\\[^\n]|\}|$/g
const NESTING = /[(){;]|$/g

/** For each axis and ASCII code, what that label adds to a point's number. Anything else makes the sum negative. */
const offsetsOf = perShape((shape) => {
  const offsets = new Int32Array(3 * 128).fill(-(2 ** 20))
  const strides = [shape[1] * shape[2], shape[2], 1]
  shape.forEach((size, axis) => {
    for (const [i, label] of [...axisLabels(size)].entries())
      offsets[axis * 128 + label.charCodeAt(0)] = i * strides[axis]
  })
  return offsets
})

/** Reads the part of a game after its tags: moves, numbers, comments, variations, the result and the score. */
export class MovetextReader {
  readonly main: LineBuilder
  score: { value: number; offset: number } | undefined
  result: string | null = null
  /** An error stopped the main line. */
  isCut = false

  private readonly offsets: Int32Array
  /** Characters in a coordinate. */
  private readonly width: number
  private line: LineBuilder
  /** Where the last score stood, so that it can stay as a comment if a later one replaces it. */
  private scoreLine: LineBuilder | undefined
  private at = 0
  private total = 0
  private isConcluded = false

  constructor(
    private readonly source: Source,
    private readonly shape: Shape,
    setup: Setup | undefined,
  ) {
    this.main = LineBuilder.main(shape, setup)
    this.line = this.main
    this.offsets = offsetsOf(shape)
    this.width = coordinateLength(shape)
  }

  read(from: number): void {
    const { text } = this.source
    this.at = from
    let startsLine = true
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at)
      if (code === SPACE || code === LF) {
        startsLine ||= code === LF
        this.at++
      } else if (
        this.readPlainNumber() ||
        (!(startsLine && this.isConcluded) && this.readPlainMove(startsLine))
      )
        startsLine = false
      else if (!this.skipFence() && !this.skipSeparator()) {
        if (!(startsLine && this.readProse())) this.readToken()
        startsLine = false
      }
    }
    if (this.line.parent)
      this.source.warn('spelling', text.trimEnd().length, 'A variation lacks its closing ")".')
    while (this.line.parent) this.closeVariation()
  }

  /** `12. ` before a move of Black's: with the next, nearly all of a generated file. */
  private readPlainNumber(): boolean {
    const { text } = this.source
    let end = this.at
    let code = text.charCodeAt(end)
    if (code < 49 || code > 57) return false
    while (code >= 48 && code <= 57) code = text.charCodeAt(++end)
    if (code !== DOT || text.charCodeAt(end + 1) !== SPACE || this.line.board.player === WHITE) return false
    this.at = end + 2
    return true
  }

  private readPlainMove(startsLine: boolean): boolean {
    const { text } = this.source
    const { offsets, width: length } = this
    const after = text.charCodeAt(this.at + length)
    // A short coordinate that starts a line may be the first word of a sentence.
    if ((after !== SPACE && after !== LF) || (startsLine && length < 3)) return false
    let point = 0
    for (let axis = 0; axis < length; axis++)
      point += offsets[axis * 128 + Math.min(127, text.charCodeAt(this.at + axis))]
    if (point < 0) return false
    this.play(point, length)
    return true
  }

  private skipSeparator(): boolean {
    if (!matchAt(SEPARATOR, this.source.text, this.at)) return false
    this.at++
    return true
  }

  private skipFence(): boolean {
    const { text } = this.source
    if (!matchAt(FENCE, text, this.at)) return false
    this.isConcluded ||= this.total > 0
    this.at += (matchAt(/[`~]+\w*/y, text, this.at) as RegExpExecArray)[0].length
    return true
  }

  private readProse(): boolean {
    const { source } = this
    if (';{()'.includes(source.text[this.at])) return false
    const text = source.text.slice(this.at, source.lineEnd(this.at))
    if (!matchAt(REMARK, text, 0)) {
      if (this.line.parent || !isProse(this.shape, text, this.isConcluded)) return false
      if (this.total > 0 && !this.isConcluded)
        source.warn(
          'spelling',
          this.at,
          `"${excerpt(text)}" holds no moves. It was kept as a comment.`,
          'prose',
        )
    }
    this.line.comment(text.trim())
    this.at += text.length
    return true
  }

  private readToken(): void {
    const { text } = this.source
    const character = text[this.at]
    if (character === ';') this.readLineComment()
    else if (character === '{') this.readBraceComment()
    else if (character === '(') this.openVariation()
    else if (character === ')' && this.line.parent) {
      this.closeVariation()
      this.at++
    } else if (character === ')' || character === '}') {
      this.source.warn('spelling', this.at++, `This "${character}" closes nothing.`)
    } else if (!this.readResult() && !this.readNumber()) this.readWord()
  }

  private readLineComment(): void {
    const end = this.source.lineEnd(this.at)
    const comment = this.source.text.slice(this.at + 1, end)
    const value = readScore(comment)
    if (value === undefined) this.line.comment(comment.trim())
    else {
      if (this.score) this.scoreLine?.comment(String(this.score.value))
      this.score = { value, offset: this.at }
      this.scoreLine = this.line
      this.isConcluded = true
    }
    this.at = end
  }

  /** The offset of the brace that closes the comment at `start`, or the text's length. */
  private commentEnd(start: number): number {
    let end = matchAt(COMMENT_END, this.source.text, start) as RegExpExecArray
    while (end[0].length > 1) end = COMMENT_END.exec(this.source.text) as RegExpExecArray
    return end.index
  }

  private readBraceComment(): void {
    const { text } = this.source
    const end = this.commentEnd(this.at)
    if (end === text.length)
      this.source.error(
        'unreadable',
        this.at,
        'This comment lacks its closing "}", so it hides the rest of the game.',
      )
    this.line.comment(unescapeComment(text.slice(this.at + 1, end)).trim())
    this.at = end + 1
  }

  private openVariation(): void {
    if (this.line.depth >= MAX_VARIATION_DEPTH) {
      this.stop('unreadable', `Variations may be at most ${MAX_VARIATION_DEPTH} deep.`)
    } else if (this.line.moves.length === 0) {
      const end = this.variationEnd(this.at + 1) + 1
      this.source.warn('spelling', this.at, 'This variation follows no move. It was kept as a comment.')
      this.line.comment(this.source.text.slice(this.at, end))
      this.at = end
    } else {
      this.line = this.line.branch()
      this.at++
    }
  }

  private closeVariation(): void {
    const parent = this.line.parent as LineBuilder
    parent.adopt(this.line)
    this.line = parent
  }

  /** The offset of the parenthesis that closes the variation around `from`, or the text's length. */
  private variationEnd(from: number): number {
    for (let at = from, depth = 1; ; at++) {
      const mark = matchAt(NESTING, this.source.text, Math.min(at, this.source.text.length)) as RegExpExecArray
      at = mark.index
      if (mark[0] === '{') at = this.commentEnd(at)
      else if (mark[0] === ';') at = this.source.lineEnd(at)
      else if (mark[0] === '(') depth++
      else if (mark[0] === '' || --depth === 0) return at
    }
  }

  private readResult(): boolean {
    const match = matchAt(RESULT, this.source.text, this.at)
    if (!match) return false
    if (this.line.parent) this.line.comment(match[0])
    else this.result = match[0]
    this.isConcluded ||= !this.line.parent
    this.at += match[0].length
    return true
  }

  private readNumber(): boolean {
    const { text } = this.source
    const match = matchAt(MOVE_NUMBER, text, this.at) ?? matchAt(/()(\.{2,}|…)/y, text, this.at)
    if (!match) return false
    const { player } = this.line.board
    const dots = match[2]?.normalize('NFKC').length ?? 0
    if (dots > 1 && player !== WHITE)
      this.source.warn(
        'spelling',
        this.at,
        `"${match[0]}" announces White, but ${showColour(player)} is to play.`,
        'turn',
      )
    this.at += match[0].length
    if (dots === 0 && text[this.at] === ')' && !this.line.parent) this.at++
    return true
  }

  private readWord(): void {
    const word = (matchAt(WORD, this.source.text, this.at) as RegExpExecArray)[0]
    const [, core, glyph = ''] = /^(.*?)(?:([!?]{1,3}|\$\d+)|\.)?$/s.exec(word) as RegExpExecArray
    if (core === '') {
      this.line.comment(glyph)
      this.at += word.length
      return
    }
    const reading = readMove(this.shape, core)
    if (reading.move === undefined) {
      this.stop('unreadable', reading.fault)
      return
    }
    if (reading.evenZero) this.source.warn('spelling', this.at, EVEN_ZERO)
    if (this.play(reading.move, word.length)) this.line.comment(glyph)
  }

  private play(move: Move, length: number): boolean {
    const refusal = explainRefusal(this.line.board, move)
    if (refusal) this.stop('illegal', refusal)
    else if (++this.total > MAX_MOVES)
      this.stop('unreadable', `A game may have at most ${showCount(MAX_MOVES)} moves.`)
    else {
      this.line.play(move)
      this.at += length
      this.isConcluded = false
      return true
    }
    return false
  }

  /** Gives up on the current line. Its remaining text stays as a comment, so that saving loses nothing. */
  private stop(kind: ProblemKind, cause: string): void {
    const { line, source } = this
    const count = line.moves.length
    const kept =
      ['', ' The move before it was read.'][count] ?? ` The ${showCount(count)} moves before it were read.`
    source.error(kind, this.at, cause + (line.parent ? ' The rest of this variation was skipped.' : kept))
    const end = line.parent ? this.variationEnd(this.at) : source.text.length
    line.comment(`Not read: ${source.text.slice(this.at, end).trim()}`)
    this.isCut ||= !line.parent
    this.at = end
  }
}
