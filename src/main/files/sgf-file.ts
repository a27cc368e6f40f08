import { encodingNamed } from '../../shared/notation/encodings'
import { narrowed } from '../../shared/notation/full-width'
import type { Reading } from '../../shared/notation/record'
import { readSgfGame } from '../../shared/notation/sgf/read'
import { splitSgf } from '../../shared/notation/sgf/tree'
import { matchAt } from '../../shared/notation/tags'
import { bufferOf, decodeAs } from './codecs'
import { type Decoded, FileDecoder } from './decoder'

const START = /^[\s\ufeff]*(```\w*\s*)?\(\s*(;\s*[A-Z]+|GM|FF|SZ|CA)\s*\[/
const CHARSET = /(?<![A-Z])CA\s*\[([\w .:-]{1,40})\]/g
/** The start of a game that follows another, as far as it can be told from a variation without decoding. */
const NEXT_GAME = /\((?=\s*;?\s*(?:GM|FF|SZ|CA|AP|EV|PB|PW))(?<=\)[^()[\]]{0,200}\()/g

/** By its extension, or by its start for pasted text and misnamed files. */
export function isSgf(path: string, start: Uint8Array, { fixed = 'utf-8' }: FileDecoder): boolean {
  if (/\.sgfs?(\.gz)?$/i.test(path)) return true
  return start[0] !== 91 && START.test(narrowed(decodeAs(fixed, start.subarray(0, 200))))
}

/** Cuts a file into stretches of whole games, where one game names another encoding than the game before it. */
function stretchesOf(bytes: Uint8Array): { start: number; stated?: string }[] {
  const raw = bufferOf(bytes).toString('latin1')
  const starts = [0, ...Array.from(raw.matchAll(NEXT_GAME), ({ index }) => index)]
  const games = starts.map((start, i) => {
    const label = matchAt(CHARSET, raw.slice(start, starts[i + 1]), 0)?.[1]
    return { start, stated: label ? encodingNamed(label) : undefined }
  })
  return games.filter(({ stated }, i) => i === 0 || stated !== games[i - 1].stated)
}

/** The games of an SGF file. Each has its own text, and is replayed only when it is read. */
export function* splitSgfFile(
  bytes: Uint8Array,
  encoding?: string,
): Generator<{ decoded: Decoded; read(): Reading }> {
  const decoder = new FileDecoder(bytes, encoding)
  const stretches = decoder.fixed ? [{ start: 0 }] : stretchesOf(bytes)
  const parts = stretches.map(({ start, stated }, i) =>
    decoder.decode(bytes.subarray(start, stretches[i + 1]?.start), stated),
  )
  const texts = parts.map(({ text }) => text.replace(/\r\n?/g, '\n'))
  let [part, partEnd] = [0, texts[0].length]
  for (const game of splitSgf(texts.join(''))) {
    while (game.start >= partEnd) partEnd += texts[++part].length
    const decoded = { ...parts[part], text: game.text }
    yield { decoded, read: () => readSgfGame(game, decoded.doubts) }
  }
}
