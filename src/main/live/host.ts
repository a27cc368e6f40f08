import { resolve } from 'node:path'
import type { HostOptions } from '../../shared/arena/host-options'
import { messageOf } from '../../shared/errors'
import { whenAborted } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { listen } from '../net/listen'
import { Archive } from './archive'
import { serveClient } from './connection'
import { Lobby } from './lobby'
import { arenaRoutes } from './routes'

/** Past this a message is not even read, and the connection closes with code 1009. */
const MAX_FRAME_BYTES = 1 << 20
const COUNT_MS = 100

/**
 * Hosts live games until the job is cancelled, and reports the address to give out. The arena has a port and
 * a key of its own, and none of the workbench's calls, so a seat can reach no file and start no program.
 */
export async function hostArena(
  options: HostOptions,
  hostNames: string[],
  job: JobContext<string>,
  onGames?: (games: number) => void,
): Promise<void> {
  const folder = resolve(options.arenaFolder)
  const archive = new Archive(folder)
  const lobby = new Lobby(options, (game) => {
    try {
      archive.add(game)
    } catch (error) {
      console.error(`A live game was not saved. ${messageOf(error)}`)
    }
  })
  await Pool.use(1, job.signal, async (pool, signal) => {
    const server = await listen({
      host: options.arenaHost,
      port: options.arenaPort,
      hostNames,
      secret: { name: 'key', value: options.arenaKey },
      routes: arenaRoutes(lobby, archive, folder, pool, signal),
      socket: { path: '/live', maxBytes: MAX_FRAME_BYTES, serve: (socket) => serveClient(socket, lobby) },
    })
    job.report(server.url)
    let games = 0
    const counting = setInterval(() => {
      const before = games
      games = lobby.gamesInPlay
      if (games !== before) onGames?.(games)
    }, COUNT_MS)
    await whenAborted(signal)
    clearInterval(counting)
    lobby.close()
    await server.close()
  })
}
