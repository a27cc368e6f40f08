import { type Dirent, lstatSync, opendirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { hasRawBytes, onDisk, pathOfBytes } from './raw-names'

export type FolderEntry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>

/** Streams a folder's entries, in no particular order. Holding a million entries at once would take 300 MB. */
export function* entriesIn(folder: string): Generator<FolderEntry> {
  let hasRawNames = false
  const listing = opendirSync(onDisk(folder), { bufferSize: 1024 })
  try {
    for (let entry = listing.readSync(); entry; entry = listing.readSync()) {
      if (hasRawBytes(entry.name)) hasRawNames = true
      else yield entry
    }
  } finally {
    listing.closeSync()
  }
  if (!hasRawNames) return
  for (const name of readdirSync(onDisk(folder), 'buffer').map(pathOfBytes).filter(hasRawBytes))
    yield Object.assign(lstatSync(onDisk(join(folder, name))), { name })
}

export function* namesIn(folder: string): Generator<string> {
  for (const { name } of entriesIn(folder)) yield name
}
