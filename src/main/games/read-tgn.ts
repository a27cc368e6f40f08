import { ENCODING_OPTION } from '../../shared/notation/encodings'
import { type Reading, unreadable } from '../../shared/notation/record'
import { parseOptions } from '../../shared/options'
import { explainCompression } from '../archives/compression'
import { FileDecoder, HEAD_BYTES } from '../encodings/decoder'
import { GameSplitter, readGameText } from './splitter'

/** Reads every game of a TGN text or file that is already in memory. */
export function readTgn(input: string | Uint8Array, { encoding }: { encoding?: string } = {}): Reading[] {
  const isText = typeof input === 'string'
  const bytes = isText ? Buffer.from(input) : input
  const compression = explainCompression(bytes)
  if (compression) return [unreadable(compression)]
  const chosen =
    isText || encoding === undefined
      ? undefined
      : parseOptions({ encoding: ENCODING_OPTION }, { encoding }).encoding
  const decoder = new FileDecoder(bytes, chosen, () => bytes.subarray(0, HEAD_BYTES))
  return new GameSplitter(decoder).push(bytes, true).map((piece) => readGameText(piece))
}
