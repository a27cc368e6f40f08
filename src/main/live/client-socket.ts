import { WebSocket } from 'ws'
import { type ArenaSocket, type ArenaSocketEvents, arenaSocketUrl } from '../../shared/arena/live-client'
import { msgOf, UsageError } from '../../shared/errors'
import { msg, type Translatable } from '../../shared/messages'
import { explainIoError } from '../files/io-errors'

/**
 * Returns a function that opens a WebSocket to an arena from Node. A malformed address throws at once. Any later
 * error is passed to `onClose` as the reason.
 */
export function createSocketOpener(address: string): (events: ArenaSocketEvents) => ArenaSocket {
  let url: URL
  try {
    url = new URL(arenaSocketUrl(address.trim()))
  } catch {
    throw new UsageError(
      msg(
        'arena.badAddress',
        '"{address}" is not an arena\'s address. It looks like http://127.0.0.1:7358/?key=…',
        { address },
      ),
    )
  }
  return ({ onOpen, onText, onClose }) => {
    const socket = new WebSocket(url, { handshakeTimeout: 10_000, maxPayload: 16 * 2 ** 20 })
    let reason: Translatable = msg('arena.connectionClosed', 'The arena closed the connection.')
    socket.on('open', onOpen)
    socket.on('message', (data) => onText(String(data)))
    socket.on('error', (error) => {
      const isRefused = /\b401\b/.test(error.message)
      reason = isRefused
        ? msg('arena.keyRefused', 'The arena refused the key. Use the whole address that its host gave out.')
        : msgOf(explainIoError('reach', url.host, error))
    })
    socket.on('close', () => onClose(reason))
    return {
      send: (text) => socket.readyState === WebSocket.OPEN && socket.send(text),
      close: () => socket.close(),
    }
  }
}
