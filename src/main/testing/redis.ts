import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { until } from './sandbox'

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** It runs in the sandbox's folder, and ends with the test. */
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
