import { randomBytes } from 'node:crypto'
import { existsSync, realpathSync, unlinkSync } from 'node:fs'
import { hostname } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { codeOf } from './faults'
import { namesIn } from './listing'
import { sha256 } from './names'

/** `.NAME.HOST-PID-RANDOM.tmp` */
const OWNED = /^\..*\.([0-9a-f]{8})-(\d+)-[0-9a-f]{8}\.tmp$/s
/** `.NAME.RANDOM.tmp`, as release 0.1.0 wrote it, with NAME cut to `OWNERLESS_LENGTH`. */
const OWNERLESS = /^\.(.+)\.[0-9a-f]{8}\.tmp$/s
const OWNERLESS_LENGTH = 80
/** At three bytes a character, the whole name still fits the 255 bytes that file systems allow. */
const NAME_LENGTH = 64

/** The temporary files that each folder had when `clearLeftoversOf` first came to it. */
const listed = new Map<string, string[]>()

/** A hash, since a host's name may be too long for a file's, and differ from others only at its end. */
function thisHost(): string {
  return sha256(hostname()).slice(0, 8)
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) !== 'ESRCH'
  }
}

/** A new hidden name beside `target`, which tells whose it is should this process be killed. */
export function temporaryFor(target: string): string {
  const owner = `${thisHost()}-${process.pid}-${randomBytes(4).toString('hex')}`
  return join(dirname(target), `.${basename(target).slice(0, NAME_LENGTH)}.${owner}.tmp`)
}

function temporariesIn(folder: string): string[] {
  const found: string[] = []
  try {
    for (const name of namesIn(folder)) if (name.endsWith('.tmp')) found.push(name)
  } catch {}
  return found
}

function clear(folder: string, names: string[], isOurs: (target: string) => boolean): void {
  for (const name of names) {
    const [, host, pid] = OWNED.exec(name) ?? []
    const target = OWNERLESS.exec(name)?.[1]
    const isLeftover = host ? host === thisHost() && !isRunning(Number(pid)) : target && isOurs(target)
    try {
      if (isLeftover) unlinkSync(join(folder, name))
    } catch {}
  }
}

/**
 * Removes the temporary files that killed processes of this machine left in a folder. Of those that name no owner,
 * it removes only the ones for files that match `ours`. It lists the folder, so call it once, as a job begins.
 * It never throws: a leftover costs only space.
 */
export function clearLeftovers(folder: string, ours: RegExp): void {
  clear(folder, temporariesIn(folder), (target) => ours.test(target))
}

/** The same, for the folder of one file. A thread lists each folder once, so this may precede every write. */
export function clearLeftoversOf(path: string): void {
  try {
    const file = existsSync(path) ? realpathSync(path) : resolve(path)
    const folder = dirname(file)
    const names = listed.get(folder) ?? temporariesIn(folder)
    listed.set(folder, names)
    clear(folder, names, (target) => target === basename(file).slice(0, OWNERLESS_LENGTH))
  } catch {}
}
