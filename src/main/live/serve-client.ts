import type { WebSocket } from 'ws'
import { PROTOCOL_VERSION } from '../../shared/arena/live-client'
import { clientMessage, Refused, type ServerMessage } from '../../shared/arena/protocol'
import { messageOf, msgOf } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { RateLimiter } from '../net/rate-limiter'
import type { LiveSession } from './broadcaster'
import type { Lobby } from './lobby'

const MAX_MESSAGE_BYTES = 4096
/**
 * A client is dropped once its unsent or its unhandled messages exceed this, so that it cannot fill the server's
 * memory.
 */
const MAX_BACKLOG_BYTES = 8 * 2 ** 20
/** The estimated memory that a queued message takes besides its own bytes. */
const MESSAGE_OVERHEAD_BYTES = 256
/** The connection is closed once more than this many messages in a row have exceeded the rate limit. */
const MAX_RATE_VIOLATIONS = 500

function parseMessage(data: Buffer): ReturnType<typeof clientMessage.parse> {
  if (data.length > MAX_MESSAGE_BYTES)
    throw new Refused(
      'too-large',
      msg('arena.messageTooLarge', 'A message may have at most {maxMessageBytes} bytes.', {
        maxMessageBytes: MAX_MESSAGE_BYTES,
      }),
    )
  let json: unknown
  try {
    json = JSON.parse(data.toString())
  } catch {
    throw new Refused('malformed', msg('arena.notJson', 'A message must be JSON.'))
  }
  const { data: message, error } = clientMessage.safeParse(json)
  if (error)
    throw new Refused('malformed', `${error.issues[0].path.join('.') || 'message'}: ${error.issues[0].message}`)
  return message
}

/** Serves the live protocol to one client. A bad message is answered with an error, and affects no other client. */
export function serveClient(socket: WebSocket, lobby: Lobby): void {
  const rateLimiter = new RateLimiter(20, 60)
  const session: LiveSession = { name: '', isClosed: false, send }
  let rateViolations = 0
  /** The client's messages are handled one at a time, so that the replies come in the same order. */
  let queue = Promise.resolve()
  let backlog = 0

  function send(message: ServerMessage): void {
    if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate()
    else socket.send(JSON.stringify(message))
  }

  async function receive(data: Buffer): Promise<void> {
    if (!rateLimiter.take()) {
      if (++rateViolations > MAX_RATE_VIOLATIONS) socket.close(1008, 'Too many messages')
      throw new Refused(
        'too-frequent',
        msg('arena.rateLimited', 'Too many messages: at most 20 a second, not counting moves that are played.'),
      )
    }
    rateViolations = 0
    const message = parseMessage(data)
    if (message.type === 'hello') {
      if (message.version !== PROTOCOL_VERSION)
        throw new Refused(
          'version',
          msg('arena.wrongVersion', 'This arena speaks version {protocolVersion}.', {
            protocolVersion: PROTOCOL_VERSION,
          }),
        )
      if (session.name) throw new Refused('refused', msg('arena.repeatedHello', 'You have said hello already.'))
      session.name = message.name
      send({ type: 'welcome', version: PROTOCOL_VERSION })
    } else if (!session.name && message.type !== 'ping')
      throw new Refused('refused', msg('arena.helloFirst', 'Send hello first.'))
    else await lobby.handle(session, message)
    // The opponent sets the pace of real moves, so fast bots need no limit.
    if (message.type === 'move') rateLimiter.refund()
  }

  socket.on('message', (data: Buffer) => {
    const bytes = data.length + MESSAGE_OVERHEAD_BYTES
    backlog += bytes
    if (backlog > MAX_BACKLOG_BYTES) return socket.terminate()
    queue = queue
      .then(() => receive(data))
      .catch((error) =>
        send({
          type: 'error',
          code: error instanceof Refused ? error.code : 'refused',
          message: messageOf(error),
          msg: msgOf(error),
        }),
      )
      .finally(() => {
        backlog -= bytes
      })
  })
  socket.on('close', () => {
    session.isClosed = true
    queue.then(() => lobby.remove(session, 'drop')).catch(console.error)
  })
}
