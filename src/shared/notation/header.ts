// Reads the header of a TGN game: its tags, and any title or notes around them. Games are pasted from chats and mails,
// so the text around the tags can be anything.

import { matchAt, type ScannedTag } from './tags'
import { RESULT, readScore, type Tokenizer } from './tokens'

/** Everything that comes before a game's moves. */
export interface Header {
  tags: ScannedTag[]
  /** A title above the tags, and comments among them. */
  notes: string[]
  /** The offset at which the moves begin. */
  end: number
  /** Whether the game has no moves, in which case the next game's tags begin at `end`. */
  hasNoMoves: boolean
}

/** Matches the first line of moves in a game without tags, which must not be mistaken for a title. */
const FIRST_MOVES = /1\s*\.\s*([a-z0]{3}|pass)([^\S\n]+([a-z0]{3}|pass))?[^\S\n]*($|2\.|[;{(])/imy
const TITLE_MARKS = /[`~]{3}\w*|^[>;]|[`\ufeff]/gm
const NOTE =
  /(?:[^\S\n]*\n)?[^\n[{;]{1,300}(?=\n?[^\S\n]*\[[A-Za-z]+ )|[^\n[{;]{1,300}(?=\n\s*(?:\[[A-Za-z]+ |1\.))/y
const BLANK_LINE = /\n[^\S\n]*\n/

/** Advances to the first tag, past any title. Returns false if the moves or the end of the text come first. */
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

/**
 * Ends the header where a tag that occurs only once in a game is repeated. The next game begins at the last blank line
 * between the two tags, or else at the repeated tag.
 */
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

/**
 * Words on a tag's line or the next are a note, provided that they are not moves and that more tags or the first move
 * follow them.
 */
function noteAfter(tagEnd: number, { text, plain }: Tokenizer): { text: string; end: number } | undefined {
  const match = matchAt(NOTE, plain, tagEnd)
  if (!match || /^\s*[1-9]\d*\s?[.…)]/.test(match[0]) || matchAt(RESULT, match[0].trim(), 0)) return undefined
  const words = match[0].match(/[^\s,!?()]+/g) ?? []
  if (2 * words.filter((word) => /^(?:[a-z0]{1,3}|[Pp]ass|[Rr]esign)$/.test(word)).length > words.length)
    return undefined
  const end = tagEnd + match[0].length
  return { text: text.slice(tagEnd, end).trim(), end }
}

/** Reads the title and the tags of the game that starts at the tokenizer's position. */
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
    // Horizontal rules and other decoration may appear between tags.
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

/** Skips one game, and returns the offset of the next, or undefined if there is none. */
export function skipGame(tokens: Tokenizer): number | undefined {
  const { end, hasNoMoves } = readHeader(tokens)
  if (hasNoMoves) return end
  tokens.seek(end)
  return tokens.nextTag() === 'tag' ? tokens.start : undefined
}
