// The tokenizer, which is the only definition of TGN's lexical grammar. Splitting a file into games, reading tags and
// reading moves all use its tokens.

import { toHalfWidth } from './full-width'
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

/** Separators are white space, invisible characters, commas, the `>` of quoted mail, and the backticks of chat. */
const SEPARATOR = /[\s\u200b-\u200f\u2060,>`]|\p{Cc}/uy
const FENCE = /(?:```|~~~)[`~]*\w*/y
const NUMBER = /([1-9]\d{0,8})(?:[^\S\n]?([.…]+)|(?=[\s):,]):?)|()(\.{2,}|…)/y
export const RESULT = /(?:1[-–]0|0[-–]1|1\/2[-–]1\/2|½[-–]½|\*|[BW]\+(?:\d+(?:\.\d+)?|[a-z]+)?)(?![^\s;{})`])/iy
const PASS_WORD = /Pass[ \n]/y
const WORD = /.[^\s\u200b-\u200f\u2060,`;{}()[\p{Cc}]{0,199}/suy
/** The characters that begin a tag, or a comment that can hide one. */
const MARKS = '[{;'
const BOARD_TAG = /\[\s?board/iy
/** A line that opens another game also ends a comment that was never closed. */
const COMMENT_END = /\\[^\n]|\}|\n[[［【](?:board|event)[ \t]|$/gi
const TAG_LINE = /\[\w+ ".*"\] ?$/my

/** The number in a `;` comment that holds nothing else. */
export function readScore(comment: string): number | undefined {
  const trimmed = comment.trim()
  const match = trimmed.length < 30 ? /^([+\-−–]?) ?(\d+(?:[.,]\d+)?)[\s`\p{Cc}]*$/u.exec(trimmed) : null
  if (!match) return undefined
  const size = Number(match[2].replace(',', '.'))
  return match[1] === '' || match[1] === '+' || size === 0 ? size : -size
}

export function makeComment(text: string): string {
  return `{ ${text.replace(/[\\}]|(?<=\n)[[［【](?!%)/g, '\\$&')} }`
}

/** A cursor over TGN text whose line breaks are LF. Its fields describe the last token, so none is allocated. */
export class Tokenizer {
  kind: TokenKind = 'end'
  start = 0
  end = 0
  /** Whether only separators come before the token on its line. */
  startsLine = true
  /** The content of a `tag` token. */
  tag!: ScannedTag
  /** Whether a `comment` token has its closing brace. */
  isClosed = true
  /** The value of a `number` token, which is 0 for dots with no digits before them. */
  number = 0
  /** The count of dots after a `number` token. */
  dots = 0
  /**
   * If a `word` token has the form of a coordinate, these are its character codes, packed from the lowest byte up.
   * Otherwise this is 0.
   */
  codes = 0
  /** While this is false, braces and semicolons are only punctuation. */
  hasComments = true
  /** The text that is tokenized, which is `text` with its full-width characters converted to ASCII. */
  readonly plain: string
  /**
   * The end of a line in which a bracket was not a tag, as in a line of chat. Before this offset, only a Board tag is
   * recognized.
   */
  private chatEnd = 0
  /** A cache of the next offset of each character in `MARKS`. It relies on `nextTag` never moving backwards. */
  private readonly marks = [-1, -1, -1]

  constructor(readonly text: string) {
    this.plain = toHalfWidth(text)
  }

  /** The token's text, with full-width characters converted to ASCII. */
  get word(): string {
    return this.plain.slice(this.start, this.end)
  }

  /** The content of a `comment` or a `remark` token. */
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

  /** Sets the offset from which the next token is read. */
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

  /** Advances to the next tag, or to the end, without tokenizing the moves on the way. */
  nextTag(): TokenKind {
    do {
      this.seek(this.nextMark())
    } while (this.next() !== 'tag' && this.kind !== 'end')
    return this.kind
  }

  /** Searches for each character separately, since `indexOf` scans many bytes at a time. */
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

  /** The fast path for tokens such as `12. ` and `a0z `, which make up nearly all of a generated file. */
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

  /** Reads any other token. Returns false at a separator. */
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
    // In a comment that opens with an ASCII brace, a full-width brace is ordinary text.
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
