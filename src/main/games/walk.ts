// Finds the game files in a folder, its subfolders and its archives.

import { existsSync, statSync } from 'node:fs'
import { basename, sep } from 'node:path'
import type { CancelCheck } from '../../shared/errors'
import { UserError } from '../../shared/errors'
import type { LeftOut } from '../../shared/library/left-out'
import { addLeftOut, nothingLeftOut } from '../../shared/library/left-out'
import { msg } from '../../shared/messages'
import { containingArchive, hasArchiveName, membersOf } from '../archives/archives'
import { explainIoError, withIoErrors } from '../files/io-errors'
import { entriesIn, type FolderEntry } from '../files/listing'
import { stampOf } from '../files/names'
import { onDisk, realPathOf, statsOf } from '../files/raw-names'
import { readRecord } from '../storage/records'

/** This also matches games in unsupported compressed formats, so that they are reported as errors. */
const GAME_FILE = /\.(tgn|sgfs?)(\.(gz|bz2|xz|zst|7z|rar))?$|^[^.]+\.gz$/i
/** Our own search files, and the files that operating systems put in folders, are skipped without being reported. */
const IGNORED_FILE = /\.search$|^(Thumbs\.db|desktop\.ini)$/i
export const CHECKSUMS = 'SHA256SUMS'
export const MANIFEST = 'manifest.json'
export const MANIFEST_HEADER = { format: 'trigo-export', version: 1 }
const EXPORT_METADATA_FILES = [CHECKSUMS, MANIFEST, 'README.md']
/**
 * A list of names is stored, and sent between threads, as one joined string, which is many times faster than an array.
 */
export const NAME_SEPARATOR = '\0'

export function isFolder(path: string): boolean {
  return withIoErrors('read', path, () => statSync(onDisk(path)).isDirectory())
}

/** Whether a path is a folder, or an archive, which is read as a folder. */
export function isCollection(path: string): boolean {
  return !containingArchive(path) && (isFolder(path) || hasArchiveName(path))
}

export interface GameFiles {
  /** The paths of the files, relative to the folder and sorted. */
  names: string[]
  leftOut: LeftOut
  /** The stamp that each folder had before it was listed. Adding or removing a file changes its folder's stamp. */
  folders: [path: string, stamp: string][]
}

function isExport(folder: string): boolean {
  if (!existsSync(onDisk(folder + CHECKSUMS))) return false
  const result = readRecord(folder + MANIFEST, { ...MANIFEST_HEADER, parse() {} })
  // A folder is still an export if its manifest is damaged, or from a later release.
  return result.status === 'damaged' ? !result.isForeign : result.status === 'ok' || result.status === 'newer'
}

class Walk implements GameFiles {
  readonly names: string[] = []
  readonly folders: GameFiles['folders'] = []
  private readonly visited = new Set<string>()

  constructor(
    private readonly root: string,
    private readonly check: CancelCheck,
    private readonly boundary: string | undefined,
    readonly leftOut: LeftOut,
  ) {}

  visit(prefix: string, skipsExports: boolean): void {
    this.check()
    const folder = this.root + sep + prefix
    const real = realPathOf(folder)
    if (this.visited.has(real)) return
    const metadataFiles = isExport(folder) ? EXPORT_METADATA_FILES : []
    if (metadataFiles.length > 0 && prefix !== '' && skipsExports)
      return void this.leftOut.exports.push(prefix.slice(0, -1))
    this.visited.add(real)
    this.folders.push([folder, stampOf(statSync(onDisk(folder)))])
    for (const entry of entriesIn(folder)) {
      if (entry.name.startsWith('.') || metadataFiles.includes(entry.name)) continue
      const name = prefix + entry.name
      const kind = this.kindOf(entry, folder + entry.name)
      if (kind?.isDirectory()) this.enter(name, () => this.visit(name + sep, skipsExports))
      else if (!kind?.isFile()) addLeftOut(this.leftOut, name)
      else if (hasArchiveName(name)) this.enter(name, () => this.visitArchive(folder + entry.name, name + sep))
      else this.classify(name, entry.name)
    }
  }

  visitArchive(path: string, prefix: string): void {
    this.check()
    this.folders.push([path, stampOf(statSync(onDisk(path)))])
    for (const name of membersOf(path).keys())
      if (!/(^|[\\/])\./.test(name)) this.classify(prefix + name, basename(name))
  }

  /** A folder or an archive that cannot be listed is returned as a file, so that reading it reports the error. */
  private enter(name: string, list: () => void): void {
    try {
      list()
    } catch {
      this.check()
      this.names.push(name)
    }
  }

  private classify(name: string, base: string): void {
    if (GAME_FILE.test(base) || hasArchiveName(base)) this.names.push(name)
    else if (!IGNORED_FILE.test(base)) addLeftOut(this.leftOut, name)
  }

  private kindOf(entry: FolderEntry, path: string): Pick<FolderEntry, 'isFile' | 'isDirectory'> | undefined {
    if (!entry.isSymbolicLink()) return entry
    try {
      return this.boundary && !isInside(this.boundary, realPathOf(path)) ? undefined : statSync(onDisk(path))
    } catch {
      return { isFile: () => true, isDirectory: () => false }
    }
  }
}

/**
 * Lists the game files under `root`. Hidden entries are skipped, and so are exports, unless there are no other games.
 * With `boundary`, symbolic links that lead out of that folder are not followed. Files that are not games are added to
 * `leftOut`.
 */
export function listGameFiles(
  root: string,
  check: CancelCheck,
  boundary?: string,
  leftOut: LeftOut = nothingLeftOut(),
): GameFiles {
  const walk = new Walk(root, check, boundary, leftOut)
  const known = leftOut.exports.length
  try {
    if (isFolder(root)) walk.visit('', true)
    else walk.visitArchive(root, '')
    if (walk.names.length === 0) for (const name of leftOut.exports.splice(known)) walk.visit(name + sep, false)
  } catch (error) {
    const isOfArchive = error instanceof UserError && hasArchiveName(root) && statsOf(root)
    throw isOfArchive
      ? new UserError(
          msg('file.folderUnreadable', 'Cannot read {root}. {message}', { root, message: error.msg }),
        )
      : explainIoError('read', root, error)
  }
  leftOut.names.sort()
  leftOut.exports.sort()
  return { names: walk.names.sort(), leftOut, folders: walk.folders }
}

/** Whether `path` is `folder` or lies inside it. Both must be absolute, with symbolic links resolved. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep)
}
