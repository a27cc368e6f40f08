import { opendirSync } from 'node:fs'

/** The names in a folder, in no order, without holding them all: there may be a million. */
export function* namesIn(folder: string): Generator<string> {
  const listing = opendirSync(folder, { bufferSize: 1024 })
  try {
    for (let entry = listing.readSync(); entry; entry = listing.readSync()) yield entry.name
  } finally {
    listing.closeSync()
  }
}
