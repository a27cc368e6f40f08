import {
  isMyTurn,
  LiveClient,
  type LiveSnapshot,
  movesOf,
  type RoomRequest,
} from '../../shared/arena/live-client'
import type { RoomState, Seat, ServerMessage } from '../../shared/arena/protocol'
import { Cancelled, UserError } from '../../shared/errors'
import type { Translatable } from '../../shared/messages'
import { makePlainMove } from '../../shared/notation/coordinates'
import type { PlayerSpec } from '../../shared/players/names'
import { type JobContext, Pool } from '../jobs/pool'
import { startBots } from '../players/prepare'
import { createSocketOpener } from './client-socket'

export interface BotSeriesOptions {
  address: string
  name: string
  request: RoomRequest
  player: PlayerSpec
  seed: number
  moveTime: number
}

/**
 * Plays one series in an arena with a bot, and returns the room's final state. It reports progress as lines of text.
 */
export function playBotSeries(
  { address, name, request, player, seed, moveTime }: BotSeriesOptions,
  job: JobContext<Translatable>,
): Promise<{ room: RoomState; seat: Seat }> {
  const openSocket = createSocketOpener(address)
  return Pool.use({ threads: 1, runsModels: true }, job.signal, async (pool, signal) => {
    // The bot starts before it takes a seat, so that its start-up does not count on the move clock.
    await startBots([player], pool, { ...job, signal })
    let client: LiveClient
    const series = new Promise<{ room: RoomState; seat: Seat }>((resolve, reject) => {
      /**
       * The position for which a move was last chosen. A pause or a reconnect may have lost that move, so both clear
       * this.
       */
      let answered = ''
      let lastStatus = ''

      async function answer(room: RoomState): Promise<void> {
        const question = {
          player,
          shape: room.shape,
          moves: movesOf(room),
          komi: room.komi,
          seed: (seed + room.game) % 2 ** 53,
          moveTime,
        }
        const { move, forfeit } = await pool.run('chooseMove', question, signal)
        if (!forfeit) return client.play(makePlainMove(room.shape, move), room)
        job.report(`Forfeiting, because ${player.name} ${forfeit.cause}. ${forfeit.output}`)
        // The real cause may name a local path or command, so the arena is told only that the bot broke down.
        if (client.view.room?.game === room.game) client.send({ type: 'resign', forfeit: 'broke down' })
      }

      function follow(view: LiveSnapshot, message?: ServerMessage): void {
        const { room, seat, connection, error } = view
        if (room?.status === 'finished' && seat !== null) resolve({ room, seat })
        else if (connection === 'closed' || (message?.type === 'error' && message.code !== 'out-of-turn'))
          reject(new UserError(error ?? ''))
        else if (message?.type === 'left')
          reject(new UserError('Another connection has taken this seat, or the arena has lost it.'))
        else if (message?.type === 'welcome' && connection === 'open') client.enter(request)
        if (!room) return
        const status =
          connection === 'open'
            ? `Room ${room.room}, game ${room.game} of ${room.games}: ${room.status}`
            : 'Reconnecting'
        if (status !== lastStatus) job.report(status)
        lastStatus = status
        const position = isMyTurn(view) ? `${room.game} ${room.moves.length}` : ''
        if (position !== '' && position !== answered) answer(room).catch(reject)
        answered = position
      }

      client = new LiveClient(openSocket, name, follow)
      signal.addEventListener('abort', () => reject(new Cancelled()))
    })
    return series.finally(() => {
      client.send({ type: 'leave' })
      client.close()
    })
  })
}
