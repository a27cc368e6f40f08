// Detects the encoding of text that states none, with jschardet, a port of Python's chardet.

import { isUtf8 } from 'node:buffer'
import type * as Jschardet from 'jschardet'
import { lazyRequire } from '../lazy-require'
import { bufferOf } from './codecs'

/** Encodings to choose from. Each key is the detector's name for one, and its value is our name. */
export type Candidates = Record<string, string>

/** The encodings in which collections of Go games are commonly found. */
export const TEXT_CANDIDATES: Candidates = {
  'utf-8': 'utf-8',
  gb18030: 'gbk',
  big5hkscs: 'big5',
  cp932: 'shift_jis',
  euc_jis_2004: 'euc-jp',
  cp949: 'euc-kr',
  cp1251: 'windows-1251',
  cp1252: 'windows-1252',
}

/**
 * A phrase that has a byte past ASCII, with the name of its TGN tag if it is in one. The second byte of
 * an East Asian character may be an ASCII letter or symbol.
 */
const NON_ASCII_PHRASE =
  /(?:\[\w{1,20} ")?(?:[\w ().,]{0,40}[\x80-\xff][@-~\x80-\xff]?){1,8192}[\w ().,]{0,40}/g
const MAX_SAMPLE_BYTES = 4096

const jschardet = lazyRequire<typeof Jschardet>('jschardet')

/** The most likely of the candidates, which include UTF-8. The answer is UTF-8 where none of them fits. */
export function detectEncoding(bytes: Uint8Array, candidates: Candidates): string {
  const { encoding } = jschardet().chardet.detect(bytes, {
    includeEncodings: Object.keys(candidates),
    noMatchEncoding: 'utf-8',
    compatNames: false,
  })
  return candidates[encoding ?? 'utf-8']
}

/**
 * The phrases of a text that are not valid UTF-8, which is what the detector should be given. A game record is mostly
 * moves in ASCII, and the detector takes a whole record of ordinary length for Western text, whatever its names are in.
 */
export function nonAsciiSampleOf(bytes: Uint8Array): Uint8Array {
  let sample = ''
  for (const [phrase] of bufferOf(bytes).toString('latin1').matchAll(NON_ASCII_PHRASE)) {
    if (!isUtf8(Buffer.from(phrase, 'latin1'))) sample += phrase
    if (sample.length > MAX_SAMPLE_BYTES) break
  }
  return Buffer.from(sample, 'latin1')
}
