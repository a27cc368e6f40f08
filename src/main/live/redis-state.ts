// The state machine of a server's connection to Redis. It is pure: `RedisConnection` feeds it events, and acts on the
// changes of status.
//
//   From                 Event                                    To
//   connecting           a heartbeat                              online
//   online, recovering   a failure, or no heartbeat for STALL_MS  offline
//   offline              a failure                                offline, with the new cause
//   offline              a heartbeat                              recovering
//   recovering           a heartbeat, once RECOVERY_MS is over    online
//   any                  close                                    closed
//
// Every failure starts a new epoch. A reply to a command from an earlier epoch is discarded, because updates may have
// been missed since it was sent.

import { READ_ONLY, UNREACHABLE } from './redis-checks'
import { LEASE_MS } from './redis-scripts'

/**
 * This is shorter than the lease, so that a server that was frozen goes offline before the others declare it stopped.
 */
const STALL_MS = LEASE_MS - 1000
/** After an outage no deadline is enforced for this long, so that the other servers can reset their players' clocks. */
const RECOVERY_MS = 2000
/** A replica's refusal makes the client reconnect. For this long, the closed socket is not reported as a new cause. */
const RECONNECT_MS = 1000

const STALLED = 'This server was unresponsive for too long.'
const STOPPING = 'This server is stopping.'

interface Heartbeat {
  /** The arena's clock, as Redis reported it. */
  arenaTime: number
  /** The local time at which the heartbeat was sent. */
  sentAt: number
}

export type RedisState = { epoch: number; lastHeartbeat: Heartbeat } & (
  | { status: 'connecting' | 'online' }
  /** Commands work, but deadlines are not enforced before `until`, which is a time on the arena's clock. */
  | { status: 'recovering'; until: number }
  /** `readOnlyAt` is the local time at which a replica last refused a write during this outage. */
  | { status: 'offline'; cause: string; readOnlyAt: number }
  | { status: 'closed'; cause: string }
)

export type RedisEvent =
  /** Redis has answered a heartbeat that was sent in `epoch`. */
  | ({ type: 'heartbeat'; epoch: number } & Heartbeat)
  /** A command has failed, or a socket has closed. */
  | { type: 'failure'; cause: string }
  /** The connection is about to be used, so the last heartbeat must be recent. */
  | { type: 'check' }
  | { type: 'close' }

export const INITIAL_REDIS_STATE: RedisState = {
  status: 'connecting',
  epoch: 0,
  lastHeartbeat: { arenaTime: 0, sentAt: 0 },
}

/** Whether commands may be sent, and replies and published updates acted on. */
export function isUsable({ status }: RedisState): boolean {
  return status === 'online' || status === 'recovering'
}

function afterFailure(state: RedisState, cause: string, now: number): RedisState {
  const earlier = state.status === 'offline' ? state.readOnlyAt : -Infinity
  const readOnlyAt = cause === READ_ONLY ? now : earlier
  return {
    status: 'offline',
    epoch: state.epoch + 1,
    lastHeartbeat: state.lastHeartbeat,
    cause: cause === UNREACHABLE && now - readOnlyAt < RECONNECT_MS ? READ_ONLY : cause,
    readOnlyAt,
  }
}

function afterHeartbeat(state: RedisState, { arenaTime, sentAt }: Heartbeat): RedisState {
  const common = { epoch: state.epoch, lastHeartbeat: { arenaTime, sentAt } }
  if (state.status === 'offline') return { ...common, status: 'recovering', until: arenaTime + RECOVERY_MS }
  if (state.status === 'recovering' && arenaTime < state.until) return { ...state, ...common }
  return { ...common, status: 'online' }
}

/** `now` is the local time in milliseconds, on a monotonic clock. */
export function nextRedisState(state: RedisState, event: RedisEvent, now: number): RedisState {
  const { status, epoch, lastHeartbeat } = state
  if (status === 'closed') return state
  if (event.type === 'close') return { status: 'closed', cause: STOPPING, epoch, lastHeartbeat }
  // Before the first heartbeat there is no game to pause. A failure that lasts makes `RedisConnection.open` throw.
  if (event.type === 'failure') return status === 'connecting' ? state : afterFailure(state, event.cause, now)
  if (isUsable(state) && now - lastHeartbeat.sentAt > STALL_MS) return afterFailure(state, STALLED, now)
  return event.type === 'heartbeat' && event.epoch === epoch ? afterHeartbeat(state, event) : state
}
