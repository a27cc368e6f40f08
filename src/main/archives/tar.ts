// Reads a tar file that is in memory, with the parser of node-tar. The parser is given the headers a block at a time,
// so that the place of each entry is known and its content can be a view of the file.

import { createRequire } from 'node:module'
import type * as Tar from 'tar'
import { damaged, type Member } from './member'

const BLOCK_BYTES = 512
const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile']
/** The offsets of these two fields in a header. Each is 100 bytes long. */
const NAME_FIELD = 0
const LINK_FIELD = 157

let library: typeof Tar | undefined

/**
 * The parser decodes every name as UTF-8, so the bytes of a name in an older encoding are taken from the headers.
 * They are in a field of the last block, or in the block after the first if GNU tar wrote the name as a long one.
 */
function nameOf(decoded: string, headers: Buffer, field: number): Member['name'] {
  if (!decoded.includes('\ufffd')) return decoded
  const places = [headers.subarray(field - BLOCK_BYTES).subarray(0, 100), headers.subarray(BLOCK_BYTES)]
  const names = places.map((bytes) => (bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes))
  return names.find((name) => name.toString() === decoded) ?? decoded
}

function keyOf(name: Member['name']): string {
  return typeof name === 'string' ? name : name.toString('latin1')
}

function damagedMember(name: Member['name']): Member {
  return {
    name,
    size: 0,
    read() {
      throw damaged()
    },
  }
}

/** Lists files and hard links. Folders, symbolic links and devices are not members. */
export function* tarMembers(bytes: Buffer): Generator<Member> {
  library ??= createRequire(import.meta.url)('tar') as typeof Tar
  const parser = new library.Parser({ filter: () => false })
  const found: { entry?: Tar.ReadEntry; badName?: string } = {}
  parser.on('ignoredEntry', (entry) => {
    found.entry = entry
  })
  // The parser skips blocks from a damaged header to the next sound one. Only the first of them is reported.
  parser.on('warn', (_code, _message, { header }) => {
    found.badName ??= header?.path ?? ''
  })
  const files = new Map<string, Member>()
  let hasEntries = false
  let headersStart = 0
  for (let at = 0; at < bytes.length; ) {
    if (bytes[at] === 0 && at === headersStart) break
    if (at + BLOCK_BYTES > bytes.length) throw damaged()
    parser.write(bytes.subarray(at, at + BLOCK_BYTES))
    at += BLOCK_BYTES
    const { entry, badName } = found
    if (!entry) continue
    found.entry = found.badName = undefined
    hasEntries = true
    if (badName !== undefined) yield damagedMember(badName)
    const headers = bytes.subarray(headersStart, at)
    const content = bytes.subarray(at, at + entry.size)
    if (content.length < entry.size) throw damaged()
    if (entry.size > 0) parser.write(bytes.subarray(at, at + entry.startBlockSize))
    at += entry.startBlockSize
    headersStart = at
    const name = nameOf(entry.path, headers, NAME_FIELD)
    if (FILE_TYPES.includes(entry.type)) {
      const member = fileMember(name, content)
      files.set(keyOf(name), member)
      yield member
    } else if (entry.type === 'Link') {
      const target = files.get(keyOf(nameOf(entry.linkpath ?? '', headers, LINK_FIELD)))
      yield target ? { ...target, name } : damagedMember(name)
    }
  }
  if (found.badName === undefined) return
  if (!hasEntries) throw damaged()
  yield damagedMember(found.badName)
}

function fileMember(name: Member['name'], content: Buffer): Member {
  return { name, size: content.length, read: () => content }
}
