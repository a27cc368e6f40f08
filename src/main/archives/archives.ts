import type { Stats } from 'node:fs'
import { readFileSync, statSync } from 'node:fs'
import { basename, sep } from 'node:path'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { decodeAs } from '../encodings/codecs'
import { type Candidates, detectEncoding, TEXT_CANDIDATES } from '../encodings/detect'
import { stampOf } from '../files/names'
import { onDisk, statsOf } from '../files/raw-names'
import { explainCompression } from './compression'
import { gunzip, isGzip, MAX_UNPACKED_BYTES, type Member, tooLarge } from './member'
import { tarMembers } from './tar'
import { zipMembers } from './zip'

// Code that reads games treats an archive as a folder, so `a.zip/2024/b.sgf` is the path of a member. An archive is
// held in memory, and its members are unpacked on demand. The limits here guard against decompression bombs.

const ARCHIVE = /\.(zip|tar|tgz|tar\.gz)$/i
const INSIDE_ARCHIVE = /\.(?:zip|tar|tgz|tar\.gz)(?=[\\/])/gi
const MAX_NESTING = 3
/** This limit and `MAX_TOTAL_BYTES` apply to an archive together with all the archives inside it. */
const MAX_MEMBERS = 1_000_000
const MAX_TOTAL_BYTES = 4 * 2 ** 30
/** The highest compression ratio that deflate can reach. */
const MAX_DEFLATE_RATIO = 1032
/** CP437 is the encoding that the zip standard prescribes for names. */
const ZIP_CANDIDATES = { ...TEXT_CANDIDATES, cp437: 'cp437' }
const NEWLINE = Buffer.from('\n')

/** This error rejects the outermost archive, even if an inner one exceeded the limit. */
class ArchiveLimitError extends UserError {}

export function hasArchiveName(path: string): boolean {
  return ARCHIVE.test(path)
}

/** The archive on disk that contains a path, or undefined if the path is not inside an archive. */
export function containingArchive(path: string): string | undefined {
  for (const { index, 0: extension } of path.matchAll(INSIDE_ARCHIVE)) {
    const above = path.slice(0, index + extension.length)
    if (statsOf(above)?.isFile()) return above
  }
  return undefined
}

/** The stats by which a change to a game file is detected. For a member they are those of its archive. */
export function statsOfSource(path: string): Stats | undefined {
  return statsOf(containingArchive(path) ?? path)
}

/** One name is too little text to guess from, so all the names that are not UTF-8 share one guess. */
function namesOf(members: Member[], candidates: Candidates): string[] {
  const raw = members.flatMap(({ name }) => (typeof name === 'string' ? [] : [name, NEWLINE]))
  const encoding = raw.length > 0 ? detectEncoding(Buffer.concat(raw), candidates) : 'utf-8'
  return members.map(({ name }) => (typeof name === 'string' ? name : decodeAs(encoding, name)))
}

/** Normalizes a member's name to a relative path that cannot lead out of the archive. */
function pathOf(name: string): string {
  const parts = name
    .replaceAll('\0', '_')
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.')
  return parts.map((part) => (part === '..' ? '__' : part)).join(sep)
}

/** The members of an archive and of those inside it, by their paths in it. */
class Contents {
  readonly members = new Map<string, Pick<Member, 'read'>>()
  private count = 0
  private bytes = 0
  private innerBytes = 0

  constructor(archive: Buffer) {
    this.add(archive, '', 1)
  }

  private add(archive: Buffer, prefix: string, depth: number): void {
    const { members, names } = this.list(archive)
    for (const [i, name] of names.entries()) {
      if (/[\\/]$/.test(name)) continue
      let path = prefix + pathOf(name)
      if (this.members.has(path)) path = path.replace(/(\.\w+)*$/, ` (${this.members.size})$&`)
      if (hasArchiveName(path) && !basename(path).startsWith('.')) this.addInner(members[i], path, depth)
      else this.members.set(path, members[i])
    }
  }

  /**
   * Adds the members of an inner archive. If it cannot be opened, it is added as one member that throws the reason when
   * it is read.
   */
  private addInner(inner: Member, path: string, depth: number): void {
    try {
      if (depth >= MAX_NESTING)
        throw new UserError(
          msg('archive.nestedTooDeep', 'Archives are opened at most {maxNesting} deep.', {
            maxNesting: MAX_NESTING,
          }),
        )
      this.reserveMemory(inner.size)
      this.add(inner.read(), path + sep, depth + 1)
    } catch (error) {
      if (error instanceof ArchiveLimitError) throw error
      this.members.set(path, {
        read() {
          throw error
        },
      })
    }
  }

  /** Unpacked archives stay in memory, so together they have the same size limit as a single one. */
  private reserveMemory(bytes: number): void {
    if (this.innerBytes + bytes > MAX_UNPACKED_BYTES) throw tooLarge()
    this.innerBytes += bytes
  }

  /**
   * A failed attempt also counts towards the limits. Otherwise each of many small archives could be inflated up to the
   * size limit.
   */
  private gunzipped(archive: Buffer): Buffer {
    try {
      const bytes = gunzip(archive)
      this.reserveMemory(bytes.length)
      return bytes
    } catch (error) {
      this.countFile(archive.length * MAX_DEFLATE_RATIO)
      throw error
    }
  }

  private countFile(size: number): void {
    this.bytes += Math.min(size, MAX_UNPACKED_BYTES)
    if (++this.count > MAX_MEMBERS || this.bytes > MAX_TOTAL_BYTES)
      throw new ArchiveLimitError(
        msg(
          'archive.tooLarge',
          'It holds more than {maxMembers, number} files or {gigabytes} GB. Unpack it, and open what comes out.',
          { maxMembers: MAX_MEMBERS, gigabytes: MAX_TOTAL_BYTES / 2 ** 30 },
        ),
      )
  }

  private list(archive: Buffer): { members: Member[]; names: string[] } {
    const bytes = isGzip(archive) ? this.gunzipped(archive) : archive
    const isZip = bytes.toString('latin1', 0, 2) === 'PK' && bytes[2] < 32
    // A tar file has no signature at its start, which is the name of its first member.
    const compression = !isZip && bytes.toString('latin1', 257, 262) !== 'ustar' && explainCompression(bytes)
    if (compression) throw new UserError(compression)
    const members: Member[] = []
    for (const member of isZip ? zipMembers(bytes) : tarMembers(bytes)) {
      this.countFile(member.size)
      members.push(member)
    }
    return { members, names: namesOf(members, isZip ? ZIP_CANDIDATES : TEXT_CANDIDATES) }
  }
}

/** Each thread caches the archive that it opened last, since its members are read one after another. */
let last: { key: string; members: Contents['members'] } | undefined

export function membersOf(archive: string): Contents['members'] {
  const stats = statSync(onDisk(archive))
  const key = `${stampOf(stats)} ${stats.ino} ${archive}`
  if (stats.size > MAX_UNPACKED_BYTES) throw tooLarge()
  if (last?.key !== key) last = { key, members: new Contents(readFileSync(onDisk(archive))).members }
  return last.members
}

export function readMember(archive: string, path: string): Buffer {
  const member = membersOf(archive).get(path.slice(archive.length + 1))
  if (!member) throw Object.assign(new Error(), { code: 'ENOENT' })
  return member.read()
}
