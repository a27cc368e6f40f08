import { once } from 'node:events'
import { onTestFinished, vi } from 'vitest'
import { WebSocket } from 'ws'
import { HOST_OPTIONS } from '../../shared/arena/host-options'
import { parseOptions } from '../../shared/options'
import { hostArena, hostSharedArena } from '../live/host'
import { startRedis } from './redis'
import { sandbox, until } from './sandbox'

const redisOf = new WeakMap()

async function host(fields, box, run) {
  vi.stubEnv('TRIGO_HOME', box.env.TRIGO_HOME)
  const controller = new AbortController()
  let address: string | undefined
  const options = parseOptions(HOST_OPTIONS, { arenaFolder: box.path('arena'), ...fields })
  const hosting = run(options, { signal: controller.signal, report: (url) => (address = url) })
  const close = () => controller.abort() ?? hosting
  onTestFinished(() => close().catch(() => {}))
  await until(() => address)
  return { address, close }
}

export async function openArena(fields = {}, box = sandbox()) {
  const { address, close } = await host(fields, box, (options, job) => hostArena(options, [], job))
  return { box, close, ...clientsOf([address]) }
}

/** Starts two servers that share one arena through the sandbox's own Redis. */
export async function openSharedArena(fields = {}, box = sandbox()) {
  if (!redisOf.has(box)) redisOf.set(box, await startRedis(box))
  const sharing = { url: redisOf.get(box).url, name: 'test', key: 'shared-key' }
  const run = (options, job) => hostSharedArena(options, sharing, [], job)
  const servers = await Promise.all([1, 2].map(() => host({ ...fields, arenaKey: sharing.key }, box, run)))
  const close = () => Promise.all(servers.map((server) => server.close()))
  return { box, close, ...clientsOf(servers.map(({ address }) => address)) }
}

/** Returns helpers that connect clients to these servers in round-robin order. */
export function clientsOf(addresses) {
  const [address] = addresses
  const { host, search } = new URL(address)
  let turn = 0

  async function connect(name?: string) {
    const socket = new WebSocket(`ws://${new URL(addresses[turn++ % addresses.length]).host}/live${search}`)
    const all = []
    const unread = []
    socket.on('message', (data) => [all, unread].map((list) => list.push(JSON.parse(String(data)))))
    await once(socket, 'open')
    const send = (message) => socket.send(JSON.stringify(message))
    /** Waits for the next message that has these values, and discards those before it. */
    async function next(wanted) {
      const find = () =>
        unread.findIndex((message) => Object.entries(wanted).every(([key, value]) => message[key] === value))
      await until(() => find() >= 0)
      return unread.splice(0, find() + 1).at(-1)
    }
    if (name) send({ type: 'hello', version: 1, name })
    return { socket, all, send, next }
  }

  async function pair(request = { type: 'seek', board: '3x3' }) {
    const a = await connect('Ann')
    const b = await connect('Bo')
    a.send(request)
    const { token, room } = await a.next({ type: 'seated' })
    b.send(request)
    await Promise.all([a, b].map((each) => each.next({ status: 'playing' })))
    return { a, b, token, room }
  }

  const get = async (path) =>
    (await fetch(`http://${host}${path}${path.includes('?') ? '&' : '?'}${search.slice(1)}`)).json()
  return { address, host, connect, pair, get }
}
