// Several arenas may share a folder. Each holds a lease there, which is a file that it renews with a heartbeat. An
// arena that starts adopts only the rooms whose owner's lease has ended.
import { existsSync } from 'node:fs'
import { hostname, uptime } from 'node:os'
import { join } from 'node:path'
import { createFolder, removeFile } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import {
  createOwnerTag,
  isRunning,
  Lease,
  LeaseWatcher,
  lastHeartbeatOf,
  livenessOf,
  nextPoll,
} from '../files/lease'
import { namesIn } from '../files/listing'
import { withFileLock } from '../files/lock'
import { RECORDS_FOLDER } from '../files/names'
import { type ArenaLease, type FoundLog, RoomLog, readRoomLogs, type StoredRoom } from './room-log'

export interface OrphanedRoom {
  log: RoomLog
  room: StoredRoom
  /** The lease tag of the arena that stopped. */
  tag: string | undefined
}

const LEASE_NAME = /^arena_.+\.lease$/

function leasePathOf(folder: string, tag: string): string {
  return join(folder, RECORDS_FOLDER, `arena_${tag}.lease`)
}

/**
 * Takes a new lease in the folder, and removes those of arenas that are gone. `onTaken` is called if the lease is
 * lost.
 */
export function leaseFolder(folder: string, onTaken: () => void): ArenaLease {
  return withIoErrors('write to', folder, () => {
    const records = join(folder, RECORDS_FOLDER)
    const tag = createOwnerTag()
    createFolder(records)
    const lease = new Lease(leasePathOf(folder, tag), onTaken)
    for (const path of [...namesIn(records)]
      .filter((name) => LEASE_NAME.test(name))
      .map((name) => join(records, name)))
      if (livenessOf(path, lease.now - (lastHeartbeatOf(path) ?? 0)) === 'gone') removeFile(path)
    return { folder, tag, lease }
  })
}

/** An arena of release 0.1.0 (9e78f04) holds no lease, so only its process id can tell whether it still runs. */
function isLegacyOwnerRunning({ path, owner }: FoundLog): boolean {
  const isFromThisBoot = (lastHeartbeatOf(path) ?? 0) > Date.now() - 1000 * uptime()
  return owner.host === hostname() && owner.pid !== process.pid && isFromThisBoot && isRunning(owner.pid)
}

async function hasStopped(tag: string, { folder, lease }: ArenaLease, signal: AbortSignal): Promise<boolean> {
  const watch = new LeaseWatcher(leasePathOf(folder, tag), lease)
  while (watch.poll() === 'alive') {
    if (watch.hasSeenHeartbeat) return false
    await nextPoll(signal)
  }
  return true
}

/**
 * Takes over the room logs of stopped arenas, with the earlier games of a series first. It waits until every other
 * lease has either been renewed or expired.
 */
export async function adoptRooms(arena: ArenaLease, signal: AbortSignal): Promise<OrphanedRoom[]> {
  const { folder } = arena
  const read = (): FoundLog[] => withIoErrors('read', folder, () => readRoomLogs(folder))
  const tags = [...new Set(read().flatMap(({ owner }) => owner.lease ?? []))]
  const areStopped = await Promise.all(tags.map((tag) => hasStopped(tag, arena, signal)))
  const stopped = tags.filter((_, i) => areStopped[i])
  // The logs are read again under the lock, since an arena that started at the same time may have adopted them.
  return withFileLock(join(folder, RECORDS_FOLDER, 'rooms'), () => {
    for (const tag of stopped) removeFile(leasePathOf(folder, tag))
    return read()
      .filter((found) =>
        found.owner.lease ? stopped.includes(found.owner.lease) : !isLegacyOwnerRunning(found),
      )
      .sort((a, b) => a.room.results.length - b.room.results.length)
      .map(({ path, owner, room }) => {
        const log = new RoomLog(arena, path)
        // A log without a lease is from 0.1.0, which rated each game as it saved it and did not record that it had.
        const isRated = room.isRated || (!owner.lease && existsSync(join(folder, room.file))) || undefined
        log.write({ ...room, isRated })
        return { log, room: { ...room, isRated }, tag: owner.lease }
      })
  })
}
