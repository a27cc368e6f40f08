import { resolve } from 'node:path'
import type { ArenaState, HostOptions } from '../../shared/arena/host-options'
import { UserError } from '../../shared/errors'
import { msg, withEnglish } from '../../shared/messages'
import { whenAborted } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { listen, type RunningServer } from '../net/listen'
import { adoptRooms, leaseFolder } from './folder-lease'
import { FolderStore } from './folder-store'
import { GameSaver } from './game-saver'
import { loadLastAddress, saveLastAddress } from './last-address'
import { Lobby } from './lobby'
import type { SharedArenaSettings } from './redis-connection'
import { arenaRoutes } from './routes'
import { serveClient } from './serve-client'
import type { ArenaStore } from './store'

/** A message above this size is not read at all, and its connection is closed with code 1009. */
const MAX_FRAME_BYTES = 1 << 20
const STATE_POLL_MS = 100
const LEASE_LOST = Symbol('lease lost')

interface ServeSettings {
  options: HostOptions
  hostNames: string[]
  store: ArenaStore
  /** The previous address, to which the players of restored games will reconnect. */
  last?: { port: number; key: string }
}

/** Serves the arena's routes and its WebSocket until the job is cancelled. */
function serve({ options, hostNames, store, last }: ServeSettings, job: JobContext<string>): Promise<void> {
  const lobby = new Lobby(options, store)
  return Pool.use({ threads: 1 }, job.signal, async (pool, signal) => {
    const listenOn = (port: number): Promise<RunningServer> =>
      listen({
        host: options.arenaHost,
        port,
        hostNames,
        secret: { name: 'key', value: options.arenaKey ?? last?.key },
        outageCause: () => store.outageCause,
        routes: arenaRoutes(store, resolve(options.arenaFolder), pool, signal),
        socket: { path: '/live', maxBytes: MAX_FRAME_BYTES, serve: (socket) => serveClient(socket, lobby) },
      })
    const { arenaPort } = options
    const server = await (last && arenaPort === 0
      ? listenOn(last.port).catch(() => listenOn(0))
      : listenOn(arenaPort))
    job.report(server.url)
    await whenAborted(signal)
    lobby.close()
    await server.close()
  })
}

async function arenaStateOf(store: ArenaStore): Promise<ArenaState> {
  return {
    games: (await store.list()).filter(({ summary }) => summary.status !== 'waiting').length,
    ...withEnglish('notice', store.notice),
  }
}

function watchState(store: ArenaStore, onChange: (state: ArenaState) => void): NodeJS.Timeout {
  let state: ArenaState = { games: 0 }
  return setInterval(async () => {
    const before = state
    state = await arenaStateOf(store)
    if (state.games !== before.games || state.notice !== before.notice) onChange(state)
  }, STATE_POLL_MS)
}

/**
 * Hosts live games until the job is cancelled, and reports the address to give out. The arena has its own port and
 * key, and serves none of the workbench's calls, so a player can neither reach a file nor start a program.
 */
export async function hostArena(
  options: HostOptions,
  hostNames: string[],
  job: JobContext<string>,
  onChange?: (state: ArenaState) => void,
): Promise<void> {
  const folder = resolve(options.arenaFolder)
  const stop = new AbortController()
  const arena = leaseFolder(folder, () => stop.abort(LEASE_LOST))
  void whenAborted(job.signal).then(() => stop.abort())
  let saver: GameSaver | undefined
  let store: FolderStore | undefined
  let watch: NodeJS.Timeout | undefined
  try {
    saver = new GameSaver(arena)
    const orphans = await adoptRooms(arena, job.signal)
    const opened = new FolderStore(arena, saver)
    store = opened
    for (const orphan of orphans) store.restore(orphan, options)
    // The last address is reused only if there are games to continue. Otherwise each launch gets a new one.
    const last =
      (await arenaStateOf(store)).games > 0 ? loadLastAddress(folder, orphans.at(-1)?.tag) : undefined
    const report = (url: string): void => {
      saveLastAddress(arena, url)
      job.report(url)
      watch = onChange && watchState(opened, onChange)
    }
    await serve({ options, hostNames, store, last }, { signal: stop.signal, report })
  } finally {
    clearInterval(watch)
    store?.close()
    arena.lease.release()
    saver?.close()
  }
  if (stop.signal.reason === LEASE_LOST)
    throw new UserError(
      msg('arena.takenOver', 'Another arena took over these games while this one was unresponsive.'),
    )
}

/** Hosts live games as one of the servers that share an arena through Redis. */
export async function hostSharedArena(
  options: HostOptions,
  shared: SharedArenaSettings,
  hostNames: string[],
  job: JobContext<string>,
): Promise<void> {
  const { RedisStore } = await import('./redis-store')
  const store = await RedisStore.open(shared, resolve(options.arenaFolder), job.signal)
  await serve({ options, hostNames, store }, job).finally(() => store.close())
}
