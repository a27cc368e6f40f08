// An arena remembers its port and key, because the players of a restored game can only reconnect to the address that
// they had. The key is secret and the arena's folder may be shared, so the address is kept with the user's settings.

import { join } from 'node:path'
import { z } from 'zod'
import { messageOf } from '../../shared/errors'
import { withFileLock } from '../files/lock'
import { keyOf } from '../files/names'
import { userFolder } from '../files/user-folders'
import { type JsonObject, readRecord, recordOrWarn, writePrivateRecord } from '../storage/records'
import type { ArenaLease } from './room-log'

const ARENAS_KEPT = 8

const addressSchema = z.object({ port: z.int(), key: z.string().min(8) })
const schema = addressSchema.extend({
  /** The addresses of the folder's last few arenas, by lease tag. The top-level `port` and `key` repeat the latest. */
  arenas: z.record(z.string(), addressSchema).default({}),
})
const FORMAT = { format: 'trigo-arena-address', version: 1, parse: (json: JsonObject) => schema.parse(json) }

function pathFor(folder: string): string {
  return join(userFolder('config'), 'arenas', `${keyOf(folder)}.json`)
}

function readAddresses(folder: string): z.infer<typeof schema> | undefined {
  return recordOrWarn(readRecord(pathFor(folder), FORMAT))
}

export function loadLastAddress(folder: string, tag = ''): z.infer<typeof addressSchema> | undefined {
  const stored = readAddresses(folder)
  return stored?.arenas[tag] ?? stored
}

export function saveLastAddress({ folder, tag }: ArenaLease, url: string): void {
  const { port, searchParams } = new URL(url)
  const address = { port: Number(port), key: searchParams.get('key') }
  try {
    withFileLock(pathFor(folder), () => {
      const earlier = Object.entries(readAddresses(folder)?.arenas ?? {}).slice(1 - ARENAS_KEPT)
      writePrivateRecord(pathFor(folder), FORMAT, {
        ...address,
        arenas: Object.fromEntries([...earlier, [tag, address]]),
      })
    })
  } catch (error) {
    console.error(`The arena's address will not survive a restart. ${messageOf(error)}`)
  }
}
