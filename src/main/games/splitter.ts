import { isUtf8 } from 'node:buffer'
import type { CancelCheck } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { skipGame } from '../../shared/notation/header'
import { readGame } from '../../shared/notation/read'
import { MAX_GAME_BYTES, type Reading, type Span, unreadable } from '../../shared/notation/record'
import { type Skim, skimGame } from '../../shared/notation/skim'
import { Tokenizer } from '../../shared/notation/tokens'
import { bufferOf, decodeAs, openDecoder } from '../encodings/codecs'
import { type Decoded, type FileDecoder, NO_WARNINGS, withoutBom } from '../encodings/decoder'

export interface GameText extends Span {
  /** The game's text, or null if the game is over the size limit. */
  decoded: Decoded | null
}

export function readGameText(
  { decoded, line }: Pick<GameText, 'decoded' | 'line'>,
  check?: CancelCheck,
): Reading {
  if (!decoded)
    return unreadable(
      msg('file.gameTooLarge', 'A game may have at most {megabytes} MB of text.', {
        megabytes: MAX_GAME_BYTES / 2 ** 20,
      }),
      line,
      'too-large',
    )
  return readGame(decoded.text, line, decoded.warnings, check)
}

/** Gives the same result as `readGameText`, but uses the fast path for generated games. */
export function skimGameText(game: Pick<GameText, 'decoded' | 'line'>, check?: CancelCheck): Skim {
  return game.decoded?.warnings.length === 0
    ? skimGame(game.decoded.text, game.line, check)
    : readGameText(game, check)
}

/** Converts line breaks to LF, as the tokenizer requires, without changing the offset of any character. */
function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replaceAll('\r\n', ' \n').replaceAll('\r', '\n') : text
}

export function countLines(text: string): number {
  if (text.includes('\r')) return text.match(/\r\n?|\n/g)?.length ?? 0
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

/**
 * The number of bytes that decode to the first `length` UTF-16 code units. It relies on each code unit taking at least
 * one byte.
 */
function bytesOfText(encoding: string, bytes: Uint8Array, length: number): number {
  if (encoding.startsWith('utf-16')) return 2 * length
  const decode = openDecoder(encoding)
  let taken = 0
  let missing = length
  while (missing > 0 && taken < bytes.length) {
    const part = bytes.subarray(taken, taken + missing)
    taken += part.length
    missing -= decode(part).length
  }
  // The decoder emits a truncated character only after it has consumed the next byte, so it may overshoot.
  return taken + Math.min(0, missing)
}

/** Splits a stream of TGN bytes into games. It buffers only one game at a time, so a file may be of any size. */
export class GameSplitter {
  /** The buffered bytes. They begin at the start of a game, unless the start of an oversized game has been dropped. */
  private buffered: Uint8Array = new Uint8Array(0)
  /** Chunks that arrived after `buffered`. They are concatenated only when the buffer is searched. */
  private waiting: Uint8Array[] = []
  private waitingBytes = 0
  /** The number of buffered bytes that the last search covered without finding the end of a game. */
  private searched = 0
  /** The number of bytes and lines of an oversized game that have been discarded. */
  private dropped = { bytes: 0, lines: 0 }
  private offset = 0
  private line = 1

  constructor(private readonly decoder: FileDecoder) {}

  /** Takes the next bytes, and returns the games that they complete. */
  push(chunk: Uint8Array, isLast: boolean): GameText[] {
    // A long game is searched again only when it has doubled, which keeps the work linear.
    const length = this.buffered.length + this.waitingBytes + chunk.length
    if (!isLast && length < Math.min(2 * this.searched, MAX_GAME_BYTES)) {
      this.waiting.push(new Uint8Array(chunk))
      this.waitingBytes += chunk.length
      return []
    }
    const bytes =
      length === chunk.length ? chunk : Buffer.concat([this.buffered, ...this.waiting.splice(0), chunk])
    const games: GameText[] = []
    const used = this.split(isLast ? bytes : bytes.subarray(0, this.wholeLinesOf(bytes)), isLast, games)
    if (isLast) return games
    this.buffered = new Uint8Array(bytes.subarray(used))
    this.searched = this.buffered.length
    this.waitingBytes = 0
    if (this.buffered.length > MAX_GAME_BYTES) this.drop()
    return games
  }

  /** The length up to the last line break. A CR at the very end does not count, since it may be half of a CR LF. */
  private wholeLinesOf(bytes: Uint8Array): number {
    const { fixed } = this.decoder
    const width = fixed?.startsWith('utf-16') ? 2 : 1
    const low = fixed === 'utf-16be' ? 1 : 0
    const last = bytes.length - (bytes.length % width) - width
    for (let at = last; at >= 0; at -= width) {
      const code = width === 2 && bytes[at + 1 - low] !== 0 ? 0 : bytes[at + low]
      if (code === 10 || (code === 13 && at < last)) return at + width
    }
    return 0
  }

  private drop(): void {
    const { buffered, dropped } = this
    const whole = this.wholeLinesOf(buffered)
    const length = buffered.length - whole > MAX_GAME_BYTES ? buffered.length - (buffered.length % 2) : whole
    dropped.bytes += length
    dropped.lines += countLines(decodeAs(this.decoder.fixed ?? 'utf-8', buffered.subarray(0, length)))
    this.buffered = buffered.subarray(length)
    this.searched = 0
  }

  /** Adds the games that end within `bytes` to `games`, and returns how many bytes they take. */
  private split(bytes: Uint8Array, isLast: boolean, games: GameText[]): number {
    const { decoder } = this
    const isPlain = !decoder.fixed && isUtf8(bytes)
    const encoding = isPlain ? 'utf-8' : (decoder.fixed ?? decoder.guess(bytes))
    const text = isPlain ? bufferOf(bytes).toString() : decodeAs(encoding, bytes)
    const tokens = new Tokenizer(withLineFeeds(text))
    let start = 0
    let used = 0
    for (let end = this.endOfGame(tokens, 0); end !== undefined; end = this.endOfGame(tokens, end)) {
      const part = text.slice(start, end)
      const length = isPlain
        ? Buffer.byteLength(part)
        : bytesOfText(encoding, bytes.subarray(used), part.length)
      games.push(this.take(bytes.subarray(used, used + length), countLines(part)))
      start = end
      used += length
    }
    if (!isLast) return used
    // The decoded text is reused only if it is one whole game. Decoding a game again is faster than tokenizing a slice
    // of a longer string.
    const alone =
      isPlain && start === 0 ? { text: withoutBom(text), encoding, warnings: NO_WARNINGS } : undefined
    games.push(this.take(bytes.subarray(used), 0, alone))
    return bytes.length
  }

  /**
   * The offset of the next game, if there is one. An oversized game's own tags have been dropped, so any tag ends it.
   */
  private endOfGame(tokens: Tokenizer, start: number): number | undefined {
    tokens.seek(start)
    if (this.dropped.bytes === 0) return skipGame(tokens)
    return tokens.nextTag() === 'tag' ? tokens.start : undefined
  }

  /** Emits the game that ends with these bytes. `lines` is the number of line breaks in them. */
  private take(bytes: Uint8Array, lines: number, known?: Decoded): GameText {
    const { offset, line, dropped } = this
    const length = dropped.bytes + bytes.length
    this.offset += length
    this.line += dropped.lines + lines
    this.dropped = { bytes: 0, lines: 0 }
    const decoded = length > MAX_GAME_BYTES ? null : (known ?? this.decoder.decode(bytes))
    return { offset, length, line, decoded }
  }
}
