import { matchAt, type ScannedTag } from './tags'
import type { Tokenizer } from './tokens'
import { RESULT } from './tokens'
import { readScore } from './words'

/** What stands before a game's moves. */
export interface Header {
  tags: ScannedTag[]
  /** A title above the tags, and comments among them. */
  notes: string[]
  /** Where the moves begin. */
  end: number
  /** The game has no moves: the next one's tags begin at `end`. */
  hasNoMoves: boolean
}

/** The first line of a game that has no tags, as against a title. */
const FIRST_MOVES = /1\s*\.\s*([a-z0]{3}|pass)([^\S\n]+([a-z0]{3}|pass))?[^\S\n]*($|2\.|[;{(])/imy
const TITLE_MARKS = /[`~]{3}\w*|^[>;]|[`\ufeff]/gm
const NOTE =
  /(?:[^\S\n]*\n)?[^\n[{;]{1,300}(?=\n?[^\S\n]*\[[A-Za-z]+ )|[^\n[{;]{1,300}(?=\n\s*(?:\[[A-Za-z]+ |1\.))/y
const BLANK_LINE = /\n[^\S\n]*\n/

/** Moves on to the first tag, past any title. Returns false if moves or the end come first. */
function findFirstTag(tokens: Tokenizer): boolean {
  while (tokens.next() !== 'tag') {
    const { kind, startsLine, start, plain } = tokens
    if (kind === 'end' || (kind === 'number' && startsLine && matchAt(FIRST_MOVES, plain, start))) break
    if (kind !== 'comment' && kind !== 'remark') continue
    // In a sentence, and around a whole game, a brace or a semicolon is only punctuation.
    tokens.hasComments =
      startsLine && (kind === 'remark' || tokens.isClosed) && !/\[\s?board/i.test(tokens.word)
    if (!tokens.hasComments) tokens.seek(start + 1)
  }
  tokens.hasComments = true
  return tokens.kind === 'tag'
}

/** Where a tag that a game has only once comes again, the next game begins: at a blank line above it, if any. */
function endBefore(repeat: ScannedTag, header: Header, text: string): Header {
  const { tags } = header
  const first = tags.findIndex(({ name }) => name === repeat.name)
  const all = [...tags, repeat]
  const gap = all.findLastIndex(
    (tag, i) => i > first && BLANK_LINE.test(text.slice(all[i - 1].end, tag.offset)),
  )
  const cut = gap < 0 ? tags.length : gap
  return { ...header, tags: tags.slice(0, cut), end: all[cut].offset, hasNoMoves: true }
}

/** Words after a tag, on its line or the next, are a note if they are no moves and more tags or the first move follow. */
function noteAfter(tagEnd: number, { text, plain }: Tokenizer): { text: string; end: number } | undefined {
  const match = matchAt(NOTE, plain, tagEnd)
  if (!match || /^\s*[1-9]\d*\s?[.…)]/.test(match[0]) || matchAt(RESULT, match[0].trim(), 0)) return undefined
  const words = match[0].match(/[^\s,!?()]+/g) ?? []
  if (2 * words.filter((word) => /^(?:[a-z0]{1,3}|[Pp]ass|[Rr]esign)$/.test(word)).length > words.length)
    return undefined
  const end = tagEnd + match[0].length
  return { text: text.slice(tagEnd, end).trim(), end }
}

/** Reads the title and the tags of the game that starts where `tokens` stands. */
export function readHeader(tokens: Tokenizer): Header {
  const { text, end: start } = tokens
  if (!findFirstTag(tokens)) return { tags: [], notes: [], end: start, hasNoMoves: false }
  const title = tokens.start > start ? [text.slice(start, tokens.start).replace(TITLE_MARKS, '').trim()] : []
  const header: Header = { tags: [], notes: title, end: start, hasNoMoves: false }
  const seen = { Board: false, Event: false }
  let notes: string[] = []
  for (let { kind } = tokens; ; kind = tokens.next()) {
    if (kind === 'tag') {
      const { tag } = tokens
      if (tag.name === 'Board' || tag.name === 'Event') {
        if (seen[tag.name]) return endBefore(tag, header, text)
        seen[tag.name] = true
      }
      header.tags.push(tag)
      header.end = tag.end
      for (const note of notes) header.notes.push(note)
      notes = []
    } else if (
      kind === 'comment' ? tokens.isClosed : kind === 'remark' && readScore(tokens.word.slice(1)) === undefined
    )
      notes.push(tokens.note)
    // Rules and other ornaments may stand between tags.
    else if (kind === 'end' || kind === 'comment') return header
    else if (kind !== 'fence' && /[\w*]/.test(tokens.word)) {
      const note = noteAfter(header.end, tokens)
      if (!note) return header
      header.notes.push(...notes.splice(0), note.text)
      header.end = note.end
      tokens.seek(note.end)
    }
  }
}

/** Moves past one game, and returns where the next begins, or undefined if there is none. */
export function skipGame(tokens: Tokenizer): number | undefined {
  const { end, hasNoMoves: isAlone } = readHeader(tokens)
  if (isAlone) return end
  tokens.seek(end)
  return tokens.nextTag() === 'tag' ? tokens.start : undefined
}
