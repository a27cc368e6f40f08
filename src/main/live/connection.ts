import type { WebSocket } from 'ws'
import { PROTOCOL_VERSION } from '../../shared/arena/live-client'
import { clientMessage, type ServerMessage } from '../../shared/arena/protocol'
import { Refused } from '../../shared/arena/refused'
import { messageOf } from '../../shared/errors'
import { t } from '../../shared/messages'
import { Allowance } from '../net/allowance'
import type { Client } from './audience'
import type { Lobby } from './lobby'

const MAX_MESSAGE_BYTES = 4096
/** A client that will not read what it is sent, or sends more than can wait, is dropped, so that it cannot fill the server's memory. */
const MAX_BACKLOG_BYTES = 8 * 2 ** 20
/** What a waiting message takes up besides its own bytes. */
const WAITING_BYTES = 256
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
  const client: Client = { name: '', isGone: false, send }
  let overruns = 0
  /** Its messages take turns, so that the answers come in their order. */
  let turn = Promise.resolve()
  let backlog = 0

  function send(message: ServerMessage): void {
    if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate()
    else socket.send(JSON.stringify(message))
  }

  async function receive(data: Buffer): Promise<void> {
    if (!allowance.take()) {
      if (++overruns > MAX_REFUSALS_FOR_RATE) socket.close(1008, 'Too many messages')
      throw new Refused(
        'too-frequent',
        t('Too many messages: at most 20 a second, not counting moves that are played.'),
      )
    }
    overruns = 0
    const message = parseMessage(data)
    if (message.type === 'hello') {
      if (message.version !== PROTOCOL_VERSION)
        throw new Refused(
          'version',
          t('This arena speaks version {protocolVersion}.', { protocolVersion: PROTOCOL_VERSION }),
        )
      if (client.name) throw new Refused('refused', t('You have said hello already.'))
      client.name = message.name
      send({ type: 'welcome', version: PROTOCOL_VERSION })
    } else if (!client.name && message.type !== 'ping') throw new Refused('refused', t('Send hello first.'))
    else await lobby.handle(client, message)
    // The opponent sets the pace of real moves, so fast bots need no limit.
    if (message.type === 'move') allowance.refund()
  }

  socket.on('message', (data: Buffer) => {
    const bytes = data.length + WAITING_BYTES
    backlog += bytes
    if (backlog > MAX_BACKLOG_BYTES) return socket.terminate()
    turn = turn
      .then(() => receive(data))
      .catch((error) =>
        send({
          type: 'error',
          code: error instanceof Refused ? error.code : 'refused',
          message: messageOf(error),
        }),
      )
      .finally(() => {
        backlog -= bytes
      })
  })
  socket.on('close', () => {
    client.isGone = true
    turn.then(() => lobby.remove(client, 'drop')).catch(console.error)
  })
}
