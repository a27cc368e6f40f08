import { type Message, msg } from '../../shared/messages'

/** The magic bytes of each compressed format in which collections of games are distributed. */
const SIGNATURES: Record<string, number[]> = {
  gzip: [0x1f, 0x8b],
  zip: [0x50, 0x4b, 0x03, 0x04],
  bzip2: [0x42, 0x5a, 0x68],
  xz: [0xfd, 0x37, 0x7a, 0x58, 0x5a],
  Zstandard: [0x28, 0xb5, 0x2f, 0xfd],
  '7-Zip': [0x37, 0x7a, 0xbc, 0xaf],
  RAR: [0x52, 0x61, 0x72, 0x21, 0x1a],
}
const KINDS = Object.entries(SIGNATURES)

/** The message for a file that starts with these bytes, or undefined if the file is not compressed. */
export function explainCompression(start: Uint8Array): Message | undefined {
  const kind = KINDS.find(([, signature]) => signature.every((byte, i) => start[i] === byte))
  return (
    kind &&
    msg('archive.compressed', 'This file is compressed ({kind}). Unpack it, and open what comes out.', {
      kind: kind[0],
    })
  )
}
