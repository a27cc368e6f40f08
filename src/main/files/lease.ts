// Leases tell which process owns a file or a folder, and whether that process is still alive. An owner has a random
// tag, and proves that it is alive with a heartbeat: it rewrites its lease file every second. Its PID lets a dead owner
// be detected at once, but only by processes with the same host, boot and PID namespace.
import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync, readlinkSync, statSync, unlinkSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { Cancelled } from '../../shared/errors'
import { codeOf } from './io-errors'
import { sha256 } from './names'

/**
 * A `silent` owner has missed its heartbeats, but may only be suspended. Its work can be taken over on demand, but its
 * files are not cleaned up.
 */
export type Liveness = 'alive' | 'silent' | 'gone'

/** An owner's tag has the form `SCOPE-PID-RANDOM`, which is safe in a file name. */
export const OWNER_TAG = /([0-9a-f]{8})-(\d+)-[0-9a-f]{8}/

const HEARTBEAT_MS = 1000
const POLL_MS = 200
const SILENT_MS = 20_000
const GONE_MS = 3_600_000

let pidScope: string | undefined

/**
 * A hash of the host, the boot and the PID namespace, within which a PID names one process. If Linux does not reveal
 * these, the scope is random, so that no PID is trusted.
 */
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

/**
 * Judges the owner whose tag is the last one in `name`, if `name` has any. `silence` is the number of milliseconds
 * since its last heartbeat.
 */
export function livenessOf(name: string, silence: number): Liveness {
  const [, where, pid] = [...name.matchAll(new RegExp(OWNER_TAG, 'g'))].at(-1) ?? []
  const isHere = where === currentPidScope()
  if (isHere && !isRunning(Number(pid))) return 'gone'
  if (silence < SILENT_MS) return 'alive'
  return isHere || silence < GONE_MS ? 'silent' : 'gone'
}

/** The time at which a file was last written, by the clock of the machine that stores it. */
export function lastHeartbeatOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs
}

/**
 * A lease file, whose path contains its owner's tag. Its first line is the owner's metadata as JSON, and its second is
 * a count of heartbeats.
 */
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

  /**
   * The current time by the clock of the machine that stores the lease, so that the clocks of two machines are never
   * compared.
   */
  get now(): number {
    return lastHeartbeatOf(this.path) ?? Date.now()
  }

  /** Whether another process removed the lease while this one was suspended. */
  get wasTaken(): boolean {
    this.isTaken ||= Date.now() - this.heartbeatAt > SILENT_MS / 2 && !existsSync(this.path)
    return this.isTaken
  }

  setMetadata(metadata: object | null): void {
    this.metadata = JSON.stringify(metadata)
    this.write('w')
  }

  /** Stops the heartbeat, and leaves the lease file in place. */
  stopHeartbeat(): void {
    clearInterval(this.timer)
  }

  /** Removes the lease. This never throws, since a lease that cannot be removed expires by itself. */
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
      // The file is overwritten without truncation, since another process that found it empty would see no metadata.
      this.write(existsSync(this.path) ? 'r+' : 'w')
    } catch {}
  }

  private write(flag: string): void {
    writeFileSync(this.path, `${this.metadata}\n${++this.heartbeats}\n`, { flag })
  }
}

/**
 * Polls another owner's lease. After the first poll, silence is counted in polls and not by the clock, so that time
 * during which this process was suspended does not count.
 */
export class LeaseWatcher {
  /** Whether the owner has sent a heartbeat since the first poll. */
  hasSeenHeartbeat = false
  private text: string | undefined
  private silence = 0

  constructor(
    private readonly path: string,
    private readonly own: Lease,
  ) {}

  /** Reads the lease and judges its owner. Call this once after each `nextPoll`. */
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
