import { messageOf } from '../errors'
import { showSigned } from '../format'
import { showScore } from '../rules/moves'
import { parseShape, type Shape } from '../rules/shape'
import { measureArea, scoreOf } from '../rules/territory'
import { MovetextReader } from './movetext'
import { explainIgnoredTag } from './outcome'
import { MAX_GAME_BYTES, type Reading, type Tag, unreadable } from './record'
import { isSetupTag, readSetupTags } from './setup-tags'
import { Source } from './source'
import { GameSplitter, type Piece } from './split'
import { matchAt, type ScannedTag, scanTag } from './tags'
import { unescapeComment } from './words'

const DEFAULT_SHAPE: Shape = [5, 5, 5]
/** What may stand between two tags: blanks, marks of mail and chat, and comments. */
const BETWEEN_TAGS = /[^\w*[;{]*(?:;([^\n]*)|\{([^}]*)\})?/y
const TITLE_SEARCH = /\[|^[^\S\n]*1\.[^\S\n]*(?:[a-z0]{3}|pass)\b(?!.{0,200}\[board)/gims

interface Header {
  tags: ScannedTag[]
  /** A title above the tags, and comments among them. */
  notes: string[]
  end: number
}

/** The offset of the first tag, or undefined if the moves begin without one. */
function findFirstTag(source: Source): number | undefined {
  const { text } = source
  for (let mark = matchAt(TITLE_SEARCH, text, 0); mark?.[0] === '['; mark = TITLE_SEARCH.exec(text)) {
    if (scanTag(text, mark.index)) return mark.index
    const board = text.slice(mark.index + 1, source.lineEnd(mark.index)).search(/\[\s?board/i)
    TITLE_SEARCH.lastIndex = board < 0 ? source.lineEnd(mark.index) : mark.index + 1 + board
  }
  return undefined
}

function readHeader(source: Source): Header {
  const { text } = source
  const first = findFirstTag(source)
  if (first === undefined) return { tags: [], notes: [], end: 0 }
  const title = first === 0 ? '' : text.slice(0, first).replace(/[`~]{3}\w*|^[>;]|[`\ufeff]/gm, '')
  const header: Header = { tags: [], notes: [title.trim()], end: first }
  let notes: string[] = []
  for (let at = first; ; ) {
    const tag = text[at] === '[' ? scanTag(text, at) : undefined
    if (tag) {
      header.tags.push(tag)
      for (const note of notes) header.notes.push(note)
      notes = []
      header.end = at = tag.end
    }
    const gap = matchAt(BETWEEN_TAGS, text, at) as RegExpExecArray
    if (!tag && gap[0] === '') return header
    if (gap[1] || gap[2]) notes.push((gap[1] ?? unescapeComment(gap[2])).trim())
    at += gap[0].length
  }
}

/** Reads the text of one game. It never throws: faults come back as problems. */
export function readGame(text: string, firstLine = 1): Reading {
  const source = new Source(text, firstLine)
  const { problems } = source
  const header = readHeader(source)
  const boardTag = header.tags.find((tag) => tag.name === 'Board')
  let shape = DEFAULT_SHAPE
  try {
    if (boardTag) shape = parseShape(boardTag.value)
  } catch (error) {
    source.error('unreadable', boardTag?.offset ?? 0, messageOf(error))
    return { record: null, board: null, problems }
  }
  if (!boardTag) source.warn('spelling', 0, 'There is no Board tag, so the board is taken to be 5×5×5.')
  for (const { name, value, offset, isClosed } of header.tags) {
    if (!isClosed) source.warn('spelling', offset, `The ${name} tag lacks its closing quote or bracket.`)
    const ignored = explainIgnoredTag([name, value])
    if (ignored) source.warn('spelling', offset, ignored)
  }

  const setupTags = header.tags.filter(({ name }) => isSetupTag(name))
  const setup = setupTags.length > 0 ? readSetupTags(source, shape, setupTags) : undefined
  if (setup === null) return { record: null, board: null, problems }

  const movetext = new MovetextReader(source, shape, setup)
  for (const note of header.notes) movetext.main.comment(note)
  movetext.read(header.end)
  const { main, score, result } = movetext
  if (header.tags.length === 0 && main.moves.length === 0 && !movetext.isCut) {
    const cause =
      text.trim() === '' ? 'The file is empty.' : 'No game was found: there are no tags and no moves.'
    return unreadable(`${cause} A game starts like this: [Board 5x5x5] 1. 000 a0z`, firstLine)
  }
  const area = measureArea(main.board)
  if (score && !movetext.isCut) {
    const computed = scoreOf(area)
    const found = `the board gives ${showSigned(computed)} (${showScore(computed)})`
    if (score.value !== computed)
      source.warn('score', score.offset, `The stated score is ${showSigned(score.value)}, but ${found}.`)
  }
  const tags = header.tags
    .filter((tag) => tag !== boardTag && !isSetupTag(tag.name))
    .map((tag): Tag => [tag.name, tag.value])
  const record = {
    shape,
    tags,
    line: main.build(),
    statedScore: score?.value ?? null,
    result,
    ...(setup && { setup }),
  }
  return { record, board: main.board, area, problems }
}

export function readPiece({ text, line }: Pick<Piece, 'text' | 'line'>): Reading {
  if (text === null) return unreadable(`A game may have at most ${MAX_GAME_BYTES / 2 ** 20} MB of text.`, line)
  return readGame(text, line)
}

/** Reads every game of a TGN text or file that is already in memory. */
export function readTgn(input: string | Uint8Array): Reading[] {
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input
  return new GameSplitter().push(bytes, true).map(readPiece)
}
