// Who owns a folder or a file, and whether that owner lives. An owner is a random tag and a heartbeat. Its process
// number is only a shortcut, and only where it means the same process: on this host, boot and PID namespace.
import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync, readlinkSync, statSync, unlinkSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { Cancelled } from '../../shared/errors'
import { codeOf } from './faults'
import { sha256 } from './names'

/** A `silent` owner may only be suspended: what it holds can be taken if it is needed, but is not swept away. */
export type Liveness = 'alive' | 'silent' | 'gone'

/** `PLACE-PID-RANDOM`, which is safe in a file's name. */
export const OWNER_TAG = /([0-9a-f]{8})-(\d+)-[0-9a-f]{8}/

const HEARTBEAT_MS = 1000
const POLL_MS = 200
const SILENT_MS = 20_000
const GONE_MS = 3_600_000

let pidScope: string | undefined

/** Only Linux has namespaces. Where it does not tell ours, no number is trusted. */
function currentPidScope(): string {
  const readOrUnknown = (read: () => string): string => {
    try {
      return read()
    } catch {
      return process.platform === 'linux' ? randomBytes(8).toString('hex') : ''
    }
  }
  pidScope ??= sha256(
    hostname(),
    readOrUnknown(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8')),
    readOrUnknown(() => readlinkSync('/proc/self/ns/pid')),
  ).slice(0, 8)
  return pidScope
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) !== 'ESRCH'
  }
}

export function createOwnerTag(): string {
  return `${currentPidScope()}-${process.pid}-${randomBytes(4).toString('hex')}`
}

/** The last tag in `name` is the owner's, if that is known. `silence` is the milliseconds since its last heartbeat. */
export function livenessOf(name: string, silence: number): Liveness {
  const [, where, pid] = [...name.matchAll(new RegExp(OWNER_TAG, 'g'))].at(-1) ?? []
  const isHere = where === currentPidScope()
  if (isHere && !isRunning(Number(pid))) return 'gone'
  if (silence < SILENT_MS) return 'alive'
  return isHere || silence < GONE_MS ? 'silent' : 'gone'
}

/** When a file was last written, by its disk's clock. */
export function lastHeartbeatOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs
}

/** A file whose path holds its owner's tag: any terms as JSON on one line, and a count of heartbeats on the next. */
export class Lease {
  private readonly timer: NodeJS.Timeout
  private metadata = 'null'
  private heartbeats = 0
  private heartbeatAt = Date.now()
  private isTaken = false

  constructor(
    readonly path: string,
    private readonly onTaken?: () => void,
  ) {
    this.write('w')
    this.timer = setInterval(() => this.sendHeartbeat(), HEARTBEAT_MS).unref()
  }

  /** The disk's own time, so that no two machines' clocks are compared. */
  get now(): number {
    return lastHeartbeatOf(this.path) ?? Date.now()
  }

  /** Another owner removed it while this process stood still. */
  get wasTaken(): boolean {
    this.isTaken ||= Date.now() - this.heartbeatAt > SILENT_MS / 2 && !existsSync(this.path)
    return this.isTaken
  }

  setMetadata(terms: object | null): void {
    this.metadata = JSON.stringify(terms)
    this.write('w')
  }

  /** Stops the heartbeat, and leaves the file. */
  stopHeartbeat(): void {
    clearInterval(this.timer)
  }

  /** It never throws: a lease that stays runs out. */
  release(): void {
    this.stopHeartbeat()
    try {
      unlinkSync(this.path)
    } catch {}
  }

  private sendHeartbeat(): void {
    if (this.wasTaken) {
      this.stopHeartbeat()
      this.onTaken?.()
      return
    }
    this.heartbeatAt = Date.now()
    try {
      // In place, since a rival that found the file empty for a moment would see no terms.
      this.write(existsSync(this.path) ? 'r+' : 'w')
    } catch {}
  }

  private write(flag: string): void {
    writeFileSync(this.path, `${this.metadata}\n${++this.heartbeats}\n`, { flag })
  }
}

/** Follows another's lease. From the first look on, silence is counted in looks, so time that we slept does not count. */
export class LeaseWatcher {
  /** Its heart has beaten since the first look. */
  hasSeenHeartbeat = false
  private text: string | undefined
  private silence = 0

  constructor(
    private readonly path: string,
    private readonly own: Lease,
  ) {}

  /** To be called after each `nextLook`. */
  poll(): Liveness {
    let text = this.text ?? ''
    try {
      text = readFileSync(this.path, 'utf8')
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return 'gone'
    }
    if (this.text === undefined) this.silence = Math.max(0, this.own.now - (lastHeartbeatOf(this.path) ?? 0))
    else this.silence = text === this.text ? this.silence + POLL_MS : 0
    this.hasSeenHeartbeat ||= this.text !== undefined && text !== this.text
    this.text = text
    return livenessOf(this.path, this.silence)
  }
}

export async function nextPoll(signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, POLL_MS))
  if (signal.aborted) throw new Cancelled()
}
