import type { Stats } from 'node:fs'
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { containingArchive, hasArchiveName, membersOf, readMember } from '../archives/archives'
import { gunzip, isGzip, MAX_UNPACKED_BYTES, tooLarge } from '../archives/member'
import { stampOf } from '../files/names'
import { onDisk } from '../files/raw-names'

/** Random access to the bytes of a game file, which is either on disk or unpacked into memory. */
export interface FileContent {
  /** The stats of the file on disk, which for a member is its archive. */
  stats: Stats
  size: number
  /** Whether the file is compressed or in an archive, in which case its games cannot be saved in place. */
  isPacked: boolean
  /** Returns the number of bytes read. A pipe ignores `position`, and continues from its last read. */
  read(into: Buffer, position: number): number
  close(): void
}

const GZIPPED = /\.gz$/i

/** A cache of the file that was unpacked last, since its games are read one after another. */
let last: { key: string; bytes: Buffer } | undefined

function unpacked(path: string, stats: Stats, load: () => Buffer): FileContent {
  const key = `${stampOf(stats)} ${stats.ino} ${path}`
  try {
    if (last?.key !== key) {
      const bytes = load()
      last = { key, bytes: GZIPPED.test(path) && isGzip(bytes) ? gunzip(bytes) : bytes }
    }
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(
          msg('file.unreadable', 'Cannot read {path}. {message}', {
            path: basename(path),
            message: error.msg,
          }),
        )
      : error
  }
  const { bytes } = last
  return {
    stats,
    size: bytes.length,
    isPacked: true,
    read: (into, position) => bytes.copy(into, 0, Math.min(position, bytes.length)),
    close() {},
  }
}

export function openFileContent(path: string): FileContent {
  const archive = containingArchive(path)
  if (archive) return unpacked(path, statSync(onDisk(archive)), () => readMember(archive, path))
  if (GZIPPED.test(path) || hasArchiveName(path)) return openPacked(path, statSync(onDisk(path)))
  const descriptor = openSync(onDisk(path), 'r')
  const stats = fstatSync(descriptor)
  return {
    stats,
    size: stats.size,
    isPacked: false,
    read: (into, position) => readSync(descriptor, into, 0, into.length, stats.isFile() ? position : null),
    close: () => closeSync(descriptor),
  }
}

/** Opens a gzipped file. For an archive this always throws, with the reason why it cannot be listed if there is one. */
function openPacked(path: string, stats: Stats): FileContent {
  return unpacked(path, stats, () => {
    if (hasArchiveName(path)) {
      membersOf(path)
      throw new UserError(msg('file.isArchive', 'It is an archive. Open it as a folder.'))
    }
    if (stats.size > MAX_UNPACKED_BYTES) throw tooLarge()
    return readFileSync(onDisk(path))
  })
}
