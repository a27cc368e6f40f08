// The state machine of a client's connection to an arena. `LiveClient` feeds it events, and owns the socket and the
// timer.

export type ClientState =
  /** The first socket is opening, or the server has not yet answered `hello`. */
  | 'connecting'
  /** The client began with a seat or a room to return to, has asked for it, and waits for the answer. */
  | 'joining'
  | 'open'
  /** The socket was lost, and the client waits before it opens another. */
  | 'backoff'
  /** These two are `connecting` and `joining` on a later socket. */
  | 'reconnecting'
  | 'rejoining'
  | 'closed'

export type ClientEvent =
  /** The server has welcomed the client, which now asks to return to its room. */
  | 'join'
  /** The server has welcomed a client that has no room, or has answered its request for one. */
  | 'ready'
  /** The socket has closed or gone silent, and there is a room to return to. */
  | 'drop'
  /** The backoff is over. */
  | 'retry'
  | 'close'

/** An event that a state does not list leaves it as it is. */
const TRANSITIONS: Record<ClientState, Partial<Record<ClientEvent, ClientState>>> = {
  connecting: { join: 'joining', ready: 'open', drop: 'backoff', close: 'closed' },
  joining: { ready: 'open', drop: 'backoff', close: 'closed' },
  open: { drop: 'backoff', close: 'closed' },
  backoff: { retry: 'reconnecting', close: 'closed' },
  reconnecting: { join: 'rejoining', ready: 'open', drop: 'backoff', close: 'closed' },
  rejoining: { ready: 'open', drop: 'backoff', close: 'closed' },
  closed: {},
}

export function nextClientState(state: ClientState, event: ClientEvent): ClientState {
  return TRANSITIONS[state][event] ?? state
}

/** The coarser status that the window and the command line show for each state. */
export const CONNECTION_STATUS = {
  connecting: 'connecting',
  joining: 'connecting',
  open: 'open',
  backoff: 'reconnecting',
  reconnecting: 'reconnecting',
  rejoining: 'reconnecting',
  closed: 'closed',
} as const satisfies Record<ClientState, string>
