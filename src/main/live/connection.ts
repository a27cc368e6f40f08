import type { WebSocket } from 'ws'
import { PROTOCOL_VERSION } from '../../shared/arena/live-client'
import { clientMessage, type ServerMessage } from '../../shared/arena/protocol'
import { messageOf } from '../../shared/errors'
import { t } from '../../shared/messages'
import { Allowance } from '../net/allowance'
import type { Lobby } from './lobby'
import { type Client, Refused } from './room'

const MAX_MESSAGE_BYTES = 4096
/** A client that will not read what it is sent is dropped, so that it cannot fill the server's memory. */
const MAX_BACKLOG_BYTES = 8 * 2 ** 20
const MAX_REFUSALS_FOR_RATE = 500

function parseMessage(data: Buffer): ReturnType<typeof clientMessage.parse> {
  if (data.length > MAX_MESSAGE_BYTES)
    throw new Refused(
      'too-large',
      t('A message may have at most {maxMessageBytes} bytes.', { maxMessageBytes: MAX_MESSAGE_BYTES }),
    )
  let json: unknown
  try {
    json = JSON.parse(data.toString())
  } catch {
    throw new Refused('malformed', t('A message must be JSON.'))
  }
  const { data: message, error } = clientMessage.safeParse(json)
  if (error)
    throw new Refused('malformed', `${error.issues[0].path.join('.') || 'message'}: ${error.issues[0].message}`)
  return message
}

/** Speaks the live protocol with one client. A fault in its messages is answered, and harms nobody else. */
export function serveClient(socket: WebSocket, lobby: Lobby): void {
  const allowance = new Allowance(20, 60)
  let client: Client | undefined
  let overruns = 0

  function send(message: ServerMessage): void {
    if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate()
    else socket.send(JSON.stringify(message))
  }

  function receive(data: Buffer): void {
    if (!allowance.take()) {
      if (++overruns > MAX_REFUSALS_FOR_RATE) socket.close(1008, 'Too many messages')
      throw new Refused(
        'too-frequent',
        t('Too many messages: at most 20 a second, not counting moves that are played.'),
      )
    }
    overruns = 0
    const message = parseMessage(data)
    if (message.type === 'ping') send({ type: 'pong', id: message.id })
    else if (message.type === 'hello') {
      if (message.version !== PROTOCOL_VERSION)
        throw new Refused(
          'version',
          t('This arena speaks version {protocolVersion}.', { protocolVersion: PROTOCOL_VERSION }),
        )
      if (client) throw new Refused('refused', t('You have said hello already.'))
      client = { name: message.name, send }
      send({ type: 'welcome', version: PROTOCOL_VERSION })
    } else if (!client) throw new Refused('refused', t('Send hello first.'))
    else lobby.handle(client, message)
    // The opponent sets the pace of real moves, so fast bots need no limit.
    if (message.type === 'move') allowance.refund()
  }

  socket.on('message', (data: Buffer) => {
    try {
      receive(data)
    } catch (error) {
      send({
        type: 'error',
        code: error instanceof Refused ? error.code : 'refused',
        message: messageOf(error),
      })
    }
  })
  socket.on('close', () => client && lobby.remove(client, false))
}
