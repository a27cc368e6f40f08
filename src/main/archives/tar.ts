// Reads a tar file that is in memory, with the parser of node-tar. The parser is given the headers a block at a time,
// so that the place of each entry is known and its content can be a view of the file.

import type * as Tar from 'tar'
import { lazyRequire } from '../lazy-require'
import { damaged, type Member } from './member'

const BLOCK_BYTES = 512
const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile']
/** The offsets of fields in a header. A name or a link has 100 bytes, and ustar's prefix for a long name has 155. */
const FIELDS = { path: 0, linkpath: 157, prefix: 345 }

const tar = lazyRequire<typeof Tar>('tar')

/**
 * The parser decodes every name as UTF-8, so the bytes of a name in an older encoding are taken from the headers. They
 * are in a pax record, in the block after the first if GNU tar wrote a long name, or in the fields of the last block.
 */
function nameOf(entry: Tar.ReadEntry, key: 'path' | 'linkpath', headers: Buffer): Member['name'] {
  const decoded = entry[key] ?? ''
  if (!decoded.includes('\ufffd')) return decoded
  const extension = headers.toString('latin1', BLOCK_BYTES)
  const pax = new RegExp(`^\\d+ ${key}=(.*)$`, 'm').exec(extension)
  if (pax) return Buffer.from(pax[1], 'latin1')
  const last = headers.subarray(-BLOCK_BYTES)
  const [short] = last.toString('latin1', FIELDS[key], FIELDS[key] + 100).split('\0')
  const [prefix] = last.toString('latin1', FIELDS.prefix, FIELDS.prefix + 155).split('\0')
  const [long] = extension.split('\0')
  const names = [short, `${prefix}/${short}`, long].map((name) => Buffer.from(name, 'latin1'))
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
  const parser = new (tar().Parser)({ filter: () => false })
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
    const name = nameOf(entry, 'path', headers)
    if (FILE_TYPES.includes(entry.type)) {
      const member = fileMember(name, content)
      files.set(keyOf(name), member)
      yield member
    } else if (entry.type === 'Link') {
      const target = files.get(keyOf(nameOf(entry, 'linkpath', headers)))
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
