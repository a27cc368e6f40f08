// Produces the new content of a file of many games when one of them is saved.

import { type CancelCheck, UserError } from '../../shared/errors'
import { asMessage, msg } from '../../shared/messages'
import { showEncoding } from '../../shared/notation/encodings'
import type { Span } from '../../shared/notation/record'
import { markUnread } from '../../shared/notation/unread'
import { makeTgn, recordOf } from '../../shared/notation/write'
import { setComment } from '../../shared/rules/tree'
import { decodeAs, encodeAs } from '../encodings/codecs'
import { hasUtf8Bom } from '../encodings/decoder'
import { ranges } from '../jobs/flow'
import type { GameEntry, GameFile } from './game-file'

const COPY_BYTES = 1 << 22

function* copy(file: GameFile, from: number, to: number, check: CancelCheck): Generator<Uint8Array> {
  for (const [start, end] of ranges(from, to, COPY_BYTES)) {
    check()
    yield file.readBytes(start, end - start)
  }
}

/**
 * Encodes a game in the encoding that it was read in, so that the file keeps a single encoding and a wrong guess
 * changes no bytes. UTF-8 is used if the text would not read back the same.
 */
function encodeLike(file: GameFile, encoding: string, text: string): Uint8Array {
  const decoder = file.decoderOfGames()
  const bytes = encodeAs(encoding, text)
  if (bytes && (decoder.fixed || decoder.decode(bytes).text === text)) return bytes
  if (!decoder.fixed) return Buffer.from(text)
  throw new UserError(
    msg(
      'file.charactersNotEncodable',
      "The game has characters that {encoding} lacks, and the file's other games keep that encoding. Remove them, or copy the game into a file of its own.",
      { encoding: asMessage(showEncoding(encoding)) },
    ),
  )
}

/** Yields the bytes of a TGN file with one game replaced by `text`. Every other byte stays as it is. */
export function* replaceGame(
  file: GameFile,
  span: Span,
  text: string,
  check: CancelCheck,
): Generator<Uint8Array> {
  const { offset, length } = span
  const { text: old = '', encoding = 'utf-8' } = file.entryAt(span).decoded ?? {}
  const before = decodeAs(encoding, file.readBytes(Math.max(0, offset - 8), Math.min(offset, 8)))
  // If the previous game has no moves, only a blank line shows which game owns the tags above Board.
  const lead = offset === 0 || text.startsWith('[Board') || /\n\r?\n$/.test(before) ? '' : '\n\n'
  const spaced = lead + text + (offset + length < file.size ? '\n' : '')
  const start = file.readBytes(0, 3)
  const mark = hasUtf8Bom(start)
    ? 3
    : encoding.startsWith('utf-16') && start[0] + start[1] === 0xff + 0xfe
      ? 2
      : 0
  yield* copy(file, 0, offset || mark, check)
  yield encodeLike(file, encoding, spaced.replaceAll('\n', /\r\n?/.exec(old)?.[0] ?? '\n'))
  yield* copy(file, offset + length, file.size, check)
}

/**
 * Converts one SGF game to TGN. A game with an error keeps its SGF text as a comment, and gets an `Unread` tag so that
 * it still reads as an error.
 */
function sgfAsTgn(entry: GameEntry): string {
  const { record, problems } = entry.read()
  if (record) return makeTgn(markUnread(record, problems))
  const empty = recordOf([19, 19, 1], [])
  const line = setComment(empty.line, { path: [], played: 0 }, `Not read: ${entry.decoded?.text ?? ''}`)
  return makeTgn(markUnread({ ...empty, line, statedScore: null }, problems))
}

/** Yields the games of an SGF collection as TGN, with the one at `index` replaced by `text`. */
export function* convertSgf(
  file: GameFile,
  index: number,
  text: string,
  check: CancelCheck,
): Generator<string> {
  let at = 0
  for (const entry of file.entries()) {
    check()
    yield (at > 0 ? '\n' : '') + (at === index ? text : sgfAsTgn(entry))
    at++
  }
}
