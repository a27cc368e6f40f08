import { type CancelCheck, msgOf } from '../errors'
import { excerpt, showSigned } from '../format'
import { msg } from '../messages'
import { scoreMsg } from '../rules/moves'
import { parseShape, type Shape } from '../rules/shape'
import { measureArea, scoreOf } from '../rules/territory'
import { readHeader } from './header'
import { MovetextReader } from './movetext'
import { explainIgnoredTag, explainOddKomi } from './outcome'
import { type Reading, type Tag, unreadable } from './record'
import { isSetupTag, readSetupTags } from './setup-tags'
import { type EncodingWarning, Source } from './source'
import { UNREAD_TAG } from './tags'
import { Tokenizer } from './tokens'

const DEFAULT_SHAPE: Shape = [5, 5, 5]

let lastBoard = { text: '5x5x5', shape: DEFAULT_SHAPE }

/** Parses a Board tag. The last result is cached, since the games of a folder mostly have the same board. */
function shapeOf(text: string): Shape {
  if (text !== lastBoard.text) lastBoard = { text, shape: parseShape(text) }
  return [...lastBoard.shape]
}

/** Reads the TGN text of one game. Errors in the text are returned as problems, and only `check` can throw. */
export function readGame(
  text: string,
  firstLine = 1,
  encodingWarnings: readonly EncodingWarning[] = [],
  check?: CancelCheck,
): Reading {
  const source = new Source(text, firstLine, encodingWarnings, check)
  const { problems } = source
  const tokens = new Tokenizer(source.text)
  const header = readHeader(tokens)
  const boardTag = header.tags.find((tag) => tag.name === 'Board')
  let shape = DEFAULT_SHAPE
  try {
    if (boardTag) shape = shapeOf(boardTag.value)
  } catch (error) {
    source.error('bad-board', boardTag?.offset ?? 0, msgOf(error))
    return { record: null, board: null, problems }
  }
  if (!boardTag)
    source.warn(
      'spelling',
      0,
      msg('tgn.noBoardTag', 'There is no Board tag, so the board is taken to be 5×5×5.'),
    )
  for (const { name, value, offset, isClosed } of header.tags) {
    if (!isClosed)
      source.warn(
        'spelling',
        offset,
        msg('tgn.unclosedTag', 'The {name} tag lacks its closing quote or bracket.', { name }),
      )
    const ignored = explainIgnoredTag([name, value]) ?? explainOddKomi([name, value], shape)
    if (ignored) source.warn('spelling', offset, ignored)
    if (name === UNREAD_TAG)
      source.error(
        'marked-unread',
        offset,
        msg('tgn.incompleteGame', 'This game is incomplete, as its {tag} tag says: {text}', {
          tag: UNREAD_TAG,
          text: excerpt(value, 300),
        }),
      )
  }

  const setupTags = header.tags.filter(({ name }) => isSetupTag(name))
  const setup = setupTags.length > 0 ? readSetupTags(source, shape, setupTags) : undefined
  if (setup === null) return { record: null, board: null, problems }

  const movetext = new MovetextReader(source, tokens, shape, setup)
  for (const note of header.notes) movetext.main.comment(note)
  tokens.seek(header.end)
  movetext.read()
  const { main, score, result } = movetext
  if (header.tags.length === 0 && main.moves.length === 0 && !movetext.isCut) {
    const cause =
      text.trim() === ''
        ? msg('tgn.emptyFile', 'The file is empty.')
        : msg('tgn.noGame', 'No game was found: there are no tags and no moves.')
    return unreadable(
      msg('tgn.howGameStarts', '{cause} A game starts like this: [Board 5x5x5] 1. 000 a0z', { cause }),
      firstLine,
    )
  }
  const area = measureArea(main.board)
  if (score && !movetext.isCut) {
    const computed = scoreOf(area)
    const found = msg('tgn.boardScore', 'the board gives {score} ({lead})', {
      score: showSigned(computed),
      lead: scoreMsg(computed),
    })
    if (score.value !== computed)
      source.warn(
        'score',
        score.offset,
        msg('tgn.scoreMismatch', 'The stated score is {value}, but {found}.', {
          value: showSigned(score.value),
          found,
        }),
      )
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
