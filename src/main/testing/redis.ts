import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { pipeline } from 'node:stream'
import { onTestFinished } from 'vitest'
import { sandbox, until } from './sandbox'

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Starts a Redis server in the sandbox's folder. The server stops when the test ends. */
export async function startRedis(box, flags = [], port = undefined) {
  port ??= await freePort()
  const redis = box.launch('redis-server', [
    '--port',
    String(port),
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    ...flags,
  ])
  await until(() => redis.output.out.includes('Ready to accept'))
  const ask = (...words) =>
    execFileSync('redis-cli', ['-p', String(port), ...words], { encoding: 'utf8' }).trim()
  return { ...redis, port, url: `redis://127.0.0.1:${port}`, ask }
}

/** Starts a primary and a replica behind one address. As with a DNS name, a failover moves only new connections. */
export async function startReplicatedRedis() {
  const flags = ['--repl-diskless-sync-delay', '0']
  const first = await startRedis(sandbox(), flags)
  const second = await startRedis(sandbox(), [...flags, '--replicaof', '127.0.0.1', String(first.port)])
  await until(() => second.ask('info', 'replication').includes('master_link_status:up'))
  let target = first
  const proxy = createServer((client) => pipeline(client, connect(target.port, '127.0.0.1'), client, () => {}))
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void proxy.close())
  return {
    url: `redis://127.0.0.1:${proxy.address().port}`,
    first,
    second,
    async swapRoles() {
      first.ask('failover')
      await until(() => second.ask('role').startsWith('master'))
    },
    moveAddress() {
      target = second
    },
  }
}
