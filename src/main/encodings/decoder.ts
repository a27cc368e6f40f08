import { isAscii, isUtf8 } from 'node:buffer'
import { showSentences } from '../../shared/format'
import { msg, t } from '../../shared/messages'
import { showEncoding } from '../../shared/notation/encodings'
import type { Doubt } from '../../shared/notation/source'
import { bufferOf, decodeAs } from './codecs'
import { isPlainlyWestern, priceEncodings } from './guess-encoding'

export interface Decoded {
  text: string
  encoding: string
  doubts: readonly Doubt[]
}

/** So much of a file's start speaks for the encoding of all its games. */
export const HEAD_BYTES = 1 << 16
export const NO_DOUBTS: readonly Doubt[] = []

/** How far, in the prices of `priceEncodings`, a file's other games and its own word sway the guess for a game. */
const HEAD_WEIGHT = 16
const STATED_WEIGHT = 12
const BROKEN = /\ufffd/
const PAST_ASCII = /[^\0-\x7f]/
const WAY_OUT = msg(
  'If names or comments look wrong, choose another encoding in the window, or with --encoding.',
)
/**
 * A byte past ASCII, where a bracket after it plainly closes an SGF value or a TGN comment. Were that byte half of
 * a character that has been cut, it would take the bracket for its other half.
 */
const BEFORE_CLOSING = /[\x80-\xff](?=\]\s*(?:;?\s*[A-Z]{1,2}\[|[()]\s*(?:[();]|$))|\}\s*(?:\d+\.|$))/g

/** Goes by the byte-order mark, or else by the zero bytes that ASCII leaves in UTF-16. */
function wideEncodingOf(start: Uint8Array): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le'
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be'
  const length = Math.min(start.length, 64)
  const zeros = [0, 0]
  for (let i = 0; i < length; i++) if (start[i] === 0) zeros[i % 2]++
  if (zeros[1] > length / 4 && zeros[1] > 4 * zeros[0]) return 'utf-16le'
  return zeros[0] > length / 4 && zeros[0] > 4 * zeros[1] ? 'utf-16be' : undefined
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}

function decodeInParts(encoding: string, bytes: Uint8Array): string {
  if (encoding.startsWith('utf-')) return decodeAs(encoding, bytes)
  const ends = Array.from(bufferOf(bytes).toString('latin1').matchAll(BEFORE_CLOSING), ({ index }) => index + 1)
  return [...ends, bytes.length]
    .map((end, i) => decodeAs(encoding, bytes.subarray(ends[i - 1] ?? 0, end)))
    .join('')
}

function readAs(encoding: string, bytes: Uint8Array, guess?: string): Decoded {
  const text = withoutMark(decodeInParts(encoding, bytes))
  const doubts: Doubt[] = guess ? [{ sign: PAST_ASCII, message: showSentences(guess, WAY_OUT) }] : []
  if (BROKEN.test(text))
    doubts.push({
      sign: BROKEN,
      message: t('A character here is cut short, or is not in the encoding {encoding}. It is shown as �.', {
        encoding: showEncoding(encoding),
      }),
    })
  return { text, encoding, doubts }
}

/** Turns the games of one file into text. Each is decoded by itself, so a file joined from others reads right. */
export class FileDecoder {
  /** The encoding of the whole file, where it is UTF-16 or the user has chosen one. */
  readonly fixed: string | undefined
  private headPrices: Map<string, number> | undefined

  /** `start` is the file's first 64 bytes or more. `readHead` gives its first `HEAD_BYTES`, should they be needed. */
  constructor(
    start: Uint8Array,
    chosen?: string,
    private readonly readHead?: () => Uint8Array,
  ) {
    const wide = wideEncodingOf(start)
    this.fixed = chosen?.startsWith('utf-16') ? chosen : (wide ?? chosen)
  }

  /** `stated` is the encoding that the game names for itself. */
  decode(marked: Uint8Array, stated?: string): Decoded {
    const bytes = hasUtf8Mark(marked) ? marked.subarray(3) : marked
    if (this.fixed) return readAs(this.fixed, bytes)
    // ISO-2022 alone has no byte past ASCII.
    if (stated?.startsWith('iso-2022') && isAscii(bytes)) return readAs(stated, bytes)
    const isOld = stated !== undefined && !stated.startsWith('utf-') && !isAscii(bytes)
    const honoured = isOld ? readAs(stated, bytes) : undefined
    if (isUtf8(bytes)) return this.readUtf8(bytes, honoured)
    if (honoured?.doubts.length === 0 && (stated !== 'windows-1252' || isPlainlyWestern(honoured.text)))
      return honoured
    const encoding = this.guess(bytes, stated)
    if (encoding === stated) return honoured ?? readAs(encoding, bytes)
    if (stated)
      return readAs(
        encoding,
        bytes,
        t('The file says {stated}, but its encoding seems to be {encoding}.', {
          stated: showEncoding(stated),
          encoding: showEncoding(encoding),
        }),
      )
    const guessed = readAs(
      encoding,
      bytes,
      t('The encoding is a guess: {encoding}.', { encoding: showEncoding(encoding) }),
    )
    const isSure = encoding === 'utf-8' || (encoding === 'windows-1252' && isPlainlyWestern(guessed.text))
    return isSure ? { ...guessed, doubts: guessed.doubts.slice(1) } : guessed
  }

  /** The likeliest encoding of bytes that are not UTF-8 throughout. */
  guess(bytes: Uint8Array, stated?: string): string {
    const prices = priceEncodings(bytes)
    // An encoding that cannot be priced cannot be doubted either.
    if (stated && !stated.startsWith('utf-') && !prices.has(stated)) return stated
    this.headPrices ??= this.readHead && priceEncodings(this.readHead())
    const weigh = ([name, price]: [string, number]): number =>
      price + Math.min(HEAD_WEIGHT, this.headPrices?.get(name) ?? 0) - (name === stated ? STATED_WEIGHT : 0)
    return [...prices].sort((a, b) => weigh(a) - weigh(b))[0][0]
  }

  /** Programs convert a file to UTF-8 and leave its word as it was. A few old bytes can be UTF-8 by chance, though. */
  private readUtf8(bytes: Uint8Array, honoured: Decoded | undefined): Decoded {
    const text = bufferOf(bytes).toString()
    if (!honoured || honoured.encoding === 'windows-1252') return { text, encoding: 'utf-8', doubts: NO_DOUBTS }
    const isByChance =
      honoured.doubts.length === 0 && !/[\u0800-\uffff]/.test(text) && bytes.length - text.length < 6
    return isByChance
      ? honoured
      : readAs(
          'utf-8',
          bytes,
          t('The file says {encoding}, but its encoding is UTF-8.', {
            encoding: showEncoding(honoured.encoding),
          }),
        )
  }
}

/** For a small file that stands alone. */
export function decodeText(bytes: Uint8Array): string {
  return new FileDecoder(bytes).decode(bytes).text
}
