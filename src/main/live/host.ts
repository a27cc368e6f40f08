import { resolve } from 'node:path'
import type { ArenaState, HostOptions } from '../../shared/arena/host-options'
import { UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import { whenAborted } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { listen, type RunningServer } from '../net/listen'
import { Archive } from './archive'
import { serveClient } from './connection'
import { recallAddress, rememberAddress } from './last-address'
import { Lobby } from './lobby'
import type { Tenant } from './room-log'
import { arenaRoutes } from './routes'
import { adoptRooms, enterFolder } from './tenancy'

/** Past this a message is not even read, and the connection closes with code 1009. */
const MAX_FRAME_BYTES = 1 << 20
const COUNT_MS = 100

interface Arena {
  options: HostOptions
  hostNames: string[]
  tenant: Tenant
  archive: Archive
  lobby: Lobby
  /** Where the players of the games taken up will come back to. */
  last: { port: number; key: string } | undefined
  eviction: AbortSignal
}

function serve(
  { options, hostNames, tenant, archive, lobby, last, eviction }: Arena,
  job: JobContext<string>,
  onChange?: (state: ArenaState) => void,
): Promise<void> {
  return Pool.use({ threads: 1 }, job.signal, async (pool, signal) => {
    const listenOn = (port: number): Promise<RunningServer> =>
      listen({
        host: options.arenaHost,
        port,
        hostNames,
        secret: { name: 'key', value: options.arenaKey ?? last?.key },
        routes: arenaRoutes(lobby, archive, tenant.folder, pool, signal),
        socket: { path: '/live', maxBytes: MAX_FRAME_BYTES, serve: (socket) => serveClient(socket, lobby) },
      })
    const { arenaPort } = options
    const server = await (last && arenaPort === 0
      ? listenOn(last.port).catch(() => listenOn(0))
      : listenOn(arenaPort))
    rememberAddress(tenant, server.url)
    job.report(server.url)
    let state: ArenaState = { games: 0 }
    const counting = setInterval(() => {
      const before = state
      state = { games: lobby.gamesInPlay, notice: archive.notice }
      if (state.games !== before.games || state.notice !== before.notice) onChange?.(state)
    }, COUNT_MS)
    await Promise.race([signal, eviction].map(whenAborted))
    clearInterval(counting)
    lobby.close()
    await server.close()
  })
}

/**
 * Hosts live games until the job is cancelled, and reports the address to give out. The arena has a port and
 * a key of its own, and none of the workbench's calls, so a seat can reach no file and start no program.
 */
export async function hostArena(
  options: HostOptions,
  hostNames: string[],
  job: JobContext<string>,
  onChange?: (state: ArenaState) => void,
): Promise<void> {
  const folder = resolve(options.arenaFolder)
  const eviction = new AbortController()
  const tenant = enterFolder(folder, () => eviction.abort())
  let archive: Archive | undefined
  let lobby: Lobby | undefined
  try {
    archive = new Archive(tenant)
    const orphans = await adoptRooms(tenant, job.signal)
    lobby = new Lobby(options, tenant, archive, orphans)
    // Otherwise each launch has a fresh address.
    const last = lobby.gamesInPlay > 0 ? recallAddress(folder, orphans.at(-1)?.tag) : undefined
    await serve({ options, hostNames, tenant, archive, lobby, last, eviction: eviction.signal }, job, onChange)
  } finally {
    lobby?.close()
    tenant.lease.release()
    archive?.close()
  }
  if (eviction.signal.aborted)
    throw new UserError(t('Another arena took over these games while this one stood still.'))
}
