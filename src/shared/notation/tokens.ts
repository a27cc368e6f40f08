// TGN's grammar, once. Finding where games end, reading their tags and reading their moves all go by these tokens.

import { narrowed } from './full-width'
import { lineEndAt } from './source'
import { matchAt, type ScannedTag, scanTag } from './tags'

/** A `comment` is in braces, and a `remark` runs from `;` to the end of its line. */
export type TokenKind =
  'tag' | 'comment' | 'remark' | 'number' | 'result' | 'word' | 'fence' | '(' | ')' | '}' | 'end'

const LF = 10
const SPACE = 32
const DOT = 46
const ZERO = 48
const NINE = 57
const A = 97
const Z = 122

/** Besides white space: invisible characters, list commas, quote marks of mail, and code marks of chat. */
const SEPARATOR = /[\s\u200b-\u200f\u2060,>`]|\p{Cc}/uy
const FENCE = /(?:```|~~~)[`~]*\w*/y
const NUMBER = /([1-9]\d{0,8})(?:[^\S\n]?([.…]+)|(?=[\s):,]):?)|()(\.{2,}|…)/y
export const RESULT = /(?:1[-–]0|0[-–]1|1\/2[-–]1\/2|½[-–]½|\*|[BW]\+(?:\d+(?:\.\d+)?|[a-z]+)?)(?![^\s;{})`])/iy
const PASS_WORD = /Pass[ \n]/y
const WORD = /.[^\s\u200b-\u200f\u2060,`;{}()[\p{Cc}]{0,199}/suy
/** The characters that begin a tag, or something that can hide one. */
const MARKS = '[{;'
const BOARD_TAG = /\[\s?board/iy
/** A line that opens another game also ends a comment that was never closed. */
const COMMENT_END = /\\[^\n]|\}|\n[[［【](?:board|event)[ \t]|$/gi
const TAG_LINE = /\[\w+ ".*"\] ?$/my

export function makeComment(text: string): string {
  return `{ ${text.replace(/[\\}]|(?<=\n)[[［【](?!%)/g, '\\$&')} }`
}

/** A cursor over TGN text whose line breaks are LF. Its fields describe the last token, so none is allocated. */
export class Tokenizer {
  kind: TokenKind = 'end'
  start = 0
  end = 0
  /** Only separators stand before the token on its line. */
  startsLine = true
  /** Of a `tag`. */
  tag!: ScannedTag
  /** Of a `comment`: whether it has its closing brace. */
  isClosed = true
  /** Of a `number`. Dots with no number before them have 0. */
  number = 0
  dots = 0
  /** Of a `word`: its character codes, a byte each from the lowest up, if it has a coordinate's form. Else 0. */
  codes = 0
  /** While false, braces and semicolons are only punctuation. */
  hasComments = true
  /** The text in which the tokens are found: the same, with full-width punctuation made ASCII. */
  readonly plain: string
  /** Up to here, brackets follow one that was no tag, as in a line of chat. Only a Board tag counts there. */
  private chatEnd = 0
  /** Where the next of each of `MARKS` was last found. `nextTag` never starts before an earlier search did. */
  private readonly marks = [-1, -1, -1]

  constructor(readonly text: string) {
    this.plain = narrowed(text)
  }

  /** The token as the grammar sees it. */
  get word(): string {
    return this.plain.slice(this.start, this.end)
  }

  /** What a `comment` or a `remark` says. */
  get note(): string {
    const inner = this.text.slice(
      this.start + 1,
      this.kind === 'comment' && this.isClosed ? this.end - 1 : this.end,
    )
    return (this.kind === 'comment' ? inner.replace(/\\([\\}[［【])/g, '$1') : inner).trim()
  }

  lineEnd(offset: number = this.start): number {
    return lineEndAt(this.text, offset)
  }

  /** The next token is looked for from here. */
  seek(offset: number): void {
    this.end = offset
  }

  next(): TokenKind {
    const { plain } = this
    let at = this.end
    let startsLine = at === 0 || (this.kind === 'fence' && this.startsLine)
    for (; at < plain.length; at++) {
      const code = plain.charCodeAt(at)
      if (code === LF) startsLine = true
      else if (code !== SPACE && (this.readPlain(at, code) || this.readOther(at))) break
    }
    if (at >= plain.length) this.found('end', plain.length)
    this.start = at
    this.startsLine = startsLine
    return this.kind
  }

  /** Goes to the next tag, or to the end, without stopping at each move. */
  nextTag(): TokenKind {
    do {
      this.seek(this.nextMark())
    } while (this.next() !== 'tag' && this.kind !== 'end')
    return this.kind
  }

  /** Each kind of mark is searched for by itself, which the processor does many bytes at a time. */
  private nextMark(): number {
    const { plain, marks, end } = this
    for (let i = 0; i < marks.length; i++) {
      if (marks[i] >= end) continue
      const at = plain.indexOf(MARKS[i], end)
      marks[i] = at < 0 ? plain.length : at
    }
    return Math.min(marks[0], marks[1], marks[2])
  }

  private found(kind: TokenKind, end: number): true {
    this.kind = kind
    this.end = end
    return true
  }

  /** `12. ` and `a0z `, which are nearly all of a generated file. */
  private readPlain(start: number, first: number): boolean {
    const { plain } = this
    let code = first
    let at = start
    if (code > ZERO && code <= NINE) {
      let number = 0
      for (; code >= ZERO && code <= NINE && at - start < 9; code = plain.charCodeAt(++at))
        number = 10 * number + code - ZERO
      if (code !== DOT || plain.charCodeAt(at + 1) !== SPACE) return false
      this.number = number
      this.dots = 1
      return this.found('number', at + 2)
    }
    let codes = 0
    for (; (code === ZERO || (code >= A && code <= Z)) && at - start < 3; code = plain.charCodeAt(++at))
      codes |= code << (8 * (at - start))
    this.codes = code === SPACE || code === LF ? codes : 0
    return this.codes !== 0 && this.found('word', at)
  }

  /** Returns false at a separator. */
  private readOther(at: number): boolean {
    const { plain } = this
    const first = plain[at]
    this.codes = 0
    if (first === 'P' && matchAt(PASS_WORD, plain, at)) return this.found('word', at + 4)
    if (first === '[' && this.readTag(at)) return true
    if (!this.hasComments && (first === ';' || first === '{')) return false
    if (first === ';') return this.found('remark', this.lineEnd(at))
    if (first === '{') return this.readComment(at)
    if (first === '(' || first === ')' || first === '}') return this.found(first, at + 1)
    if (matchAt(FENCE, plain, at)) return this.found('fence', FENCE.lastIndex)
    if (matchAt(SEPARATOR, plain, at)) return false
    if (matchAt(RESULT, plain, at)) return this.found('result', RESULT.lastIndex)
    const number = matchAt(NUMBER, plain, at)
    if (!number) return this.found('word', at + (matchAt(WORD, plain, at) as RegExpExecArray)[0].length)
    this.number = Number(number[1] ?? 0)
    this.dots = (number[2] ?? number[4] ?? '').normalize('NFKC').length
    return this.found('number', NUMBER.lastIndex)
  }

  private readTag(at: number): boolean {
    if (at < this.chatEnd && !matchAt(BOARD_TAG, this.plain, at)) return false
    const tag = scanTag(this.text, this.plain, at)
    if (tag) this.tag = tag
    else this.chatEnd = this.lineEnd(at)
    return tag !== undefined && this.found('tag', tag.end)
  }

  private readComment(at: number): boolean {
    // In a comment that ASCII opens, a full-width brace is text.
    const text = this.text[at] === '{' ? this.text : this.plain
    let mark = matchAt(COMMENT_END, text, at) as RegExpExecArray
    while (mark[0][0] === '\\') mark = COMMENT_END.exec(text) as RegExpExecArray
    this.isClosed = mark[0] === '}'
    if (this.isClosed || mark[0] === '') return this.found('comment', mark.index + mark[0].length)
    // The next game's tags may begin above its Board.
    let end = mark.index
    for (let above = text.lastIndexOf('\n', end - 1); above > at && matchAt(TAG_LINE, text, above + 1); ) {
      end = above
      above = text.lastIndexOf('\n', end - 1)
    }
    return this.found('comment', end)
  }
}
