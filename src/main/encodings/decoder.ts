// Turns the bytes of a game file into text. The first of these rules that applies chooses the encoding:
//
// 1. The file is UTF-16, or the user has chosen an encoding.
// 2. The bytes are valid UTF-8. Programs convert files to UTF-8 and leave SGF's CA property as it was.
// 3. The game states its encoding, with SGF's CA property or with a UTF-8 byte-order mark.
// 4. The detector guesses, and the game gets a warning.

import { isAscii, isUtf8 } from 'node:buffer'
import { asMessage, joinSentences, msg, optionName, type Translatable } from '../../shared/messages'
import { showEncoding } from '../../shared/notation/encodings'
import type { EncodingWarning } from '../../shared/notation/source'
import { bufferOf, decodeAs } from './codecs'
import { detectEncoding, nonAsciiSampleOf, TEXT_CANDIDATES } from './detect'

export interface Decoded {
  text: string
  encoding: string
  warnings: readonly EncodingWarning[]
}

/** The encoding of a file's games is guessed from this many bytes at its start. */
export const HEAD_BYTES = 1 << 16
export const NO_WARNINGS: readonly EncodingWarning[] = []

const REPLACEMENT_CHARACTER = /\ufffd/
const NON_ASCII = /[^\0-\x7f]/
const ENCODING_HINT = msg(
  'encoding.chooseAnother',
  'If names or comments look wrong, choose another encoding with {option}.',
  { option: optionName('encoding') },
)
/**
 * A byte past ASCII that is followed by the bracket that closes an SGF value or a TGN comment. If the byte is the first
 * half of a truncated character, a decoder would take the bracket for the second half, so the text is split there.
 */
const BEFORE_CLOSING = /[\x80-\xff](?=\]\s*(?:;?\s*[A-Z]{1,2}\[|[()]\s*(?:[();]|$))|\}\s*(?:\d+\.|$))/g

/**
 * UTF-16 starts with a byte-order mark, or else with two ASCII characters, each of which has a zero byte (RFC 4627,
 * section 3).
 */
function utf16EncodingOf(start: Uint8Array): string | undefined {
  const [a, b, c, d] = start
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0)) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || (b > 0 && a === 0 && c === 0)) return 'utf-16be'
  return undefined
}

export function hasUtf8Bom(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
}

export function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}

function decodeInParts(encoding: string, bytes: Uint8Array): string {
  if (encoding.startsWith('utf-')) return decodeAs(encoding, bytes)
  const ends = Array.from(bufferOf(bytes).toString('latin1').matchAll(BEFORE_CLOSING), ({ index }) => index + 1)
  return [...ends, bytes.length]
    .map((end, i) => decodeAs(encoding, bytes.subarray(ends[i - 1] ?? 0, end)))
    .join('')
}

/** `warning` says why the encoding is uncertain, if it is. */
function readAs(encoding: string, bytes: Uint8Array, warning?: Translatable): Decoded {
  const text = withoutBom(decodeInParts(encoding, bytes))
  const warnings: EncodingWarning[] = warning
    ? [{ pattern: NON_ASCII, message: joinSentences(warning, ENCODING_HINT) }]
    : []
  if (REPLACEMENT_CHARACTER.test(text))
    warnings.push({
      pattern: REPLACEMENT_CHARACTER,
      message: msg(
        'encoding.badCharacter',
        'A character here is truncated, or is not in the encoding {encoding}. It is shown as �.',
        {
          encoding: asMessage(showEncoding(encoding)),
        },
      ),
    })
  return { text, encoding, warnings }
}

function readUtf8(bytes: Uint8Array, stated = 'utf-8'): Decoded {
  // Latin-1 is SGF's default, which programs write whatever the text is, so that mismatch is not worth a warning.
  if (stated.startsWith('utf-') || stated === 'windows-1252' || isAscii(bytes))
    return { text: bufferOf(bytes).toString(), encoding: 'utf-8', warnings: NO_WARNINGS }
  return readAs(
    'utf-8',
    bytes,
    msg('encoding.actuallyUtf8', 'The file says {encoding}, but its encoding is UTF-8.', {
      encoding: asMessage(showEncoding(stated)),
    }),
  )
}

/**
 * Whether the bytes are UTF-8 apart from an occasional bad character, as when a Go server truncates a name or a
 * comment. Text in an older encoding is the other way round: few of its characters happen to be valid UTF-8.
 */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const characters = bufferOf(bytes)
    .toString('utf8', 0, HEAD_BYTES)
    .replace(/[\0-\x7f]+/g, '')
  const valid = characters.replaceAll('\ufffd', '').length
  return valid > 2 * (characters.length - valid)
}

/**
 * Decodes the games of one file. Each is decoded by itself, so games in UTF-8 may lie among games in an older encoding.
 */
export class FileDecoder {
  /** The encoding of the whole file, if it is UTF-16 or the user has chosen one. */
  readonly fixed: string | undefined
  /** The guess from the file's head. It is null if the head is all UTF-8, and undefined until it is first needed. */
  private headGuess: string | null | undefined

  /**
   * `start` is the file's first four bytes or more. `readHead` returns its first `HEAD_BYTES`, and is called only for a
   * guess.
   */
  constructor(
    start: Uint8Array,
    chosen?: string,
    private readonly readHead?: () => Uint8Array,
  ) {
    this.fixed = chosen?.startsWith('utf-16') ? chosen : (utf16EncodingOf(start) ?? chosen)
  }

  /** `stated` is the encoding that the game names in its CA property. */
  decode(marked: Uint8Array, stated?: string): Decoded {
    const bytes = hasUtf8Bom(marked) ? marked.subarray(3) : marked
    if (this.fixed) return readAs(this.fixed, bytes)
    // Text in ISO-2022 has no byte past ASCII, so it would pass for UTF-8.
    if (stated?.startsWith('iso-2022') && isAscii(bytes)) return readAs(stated, bytes)
    if (isUtf8(bytes)) return readUtf8(bytes, stated)
    // A CA that could be read as ASCII is not in UTF-16, whatever it says.
    if (stated && !stated.startsWith('utf-16')) return readAs(stated, bytes)
    if (bytes !== marked) return readAs('utf-8', bytes)
    const encoding = this.guess(bytes)
    return readAs(
      encoding,
      bytes,
      msg('encoding.guessed', 'The encoding is a guess: {encoding}.', {
        encoding: asMessage(showEncoding(encoding)),
      }),
    )
  }

  /**
   * Guesses the encoding of bytes that are not UTF-8. One game has little text, so all share the guess from the file's
   * head.
   */
  guess(bytes: Uint8Array): string {
    if (isDamagedUtf8(bytes)) return 'utf-8'
    if (this.headGuess === undefined) {
      const sample = this.readHead && nonAsciiSampleOf(this.readHead())
      this.headGuess = sample?.length ? detectEncoding(sample, TEXT_CANDIDATES) : null
    }
    return this.headGuess ?? detectEncoding(nonAsciiSampleOf(bytes), TEXT_CANDIDATES)
  }
}
