import { once } from 'node:events'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { WebSocket } from 'ws'
import { startServer } from '../e2e/hosts.mjs'
import { atMost, report } from './measure.mjs'

const VIEW = { filter: {}, sort: { key: 'file', isDescending: false } }
const ORDERS = [
  (n) => ({ kind: 'batch', fields: { count: '20', board: '5x5', output: `games-${n}` } }),
  (n) => ({ kind: 'scan', shelf: 'library', path: `games-${n}` }),
  (n) => ({
    kind: 'export',
    fields: { to: `set-${n}`, format: 'csv' },
    source: { path: `games-${n}` },
    view: VIEW,
  }),
  () => ({ kind: 'review', title: 'A game', player: 'mcts:10', shape: [5, 5, 1], moves: [12, 7], seed: 0 }),
  (n) => ({
    kind: 'tournament',
    players: ['tidy', 'random'],
    fields: { board: '3x3', games: '2', output: `arena-${n}` },
  }),
]

export default async function ({ home }) {
  const heapFile = join(home.root, 'heap.json')
  const preload = `--require ${JSON.stringify(join(import.meta.dirname, 'heap.cjs'))}`
  const server = await startServer({
    ...home,
    env: { ...home.env, HEAP_FILE: heapFile, NODE_OPTIONS: preload },
  })
  const url = new URL(server.url)
  const socket = new WebSocket(`ws://${url.host}/api${url.search}`)
  const times = []
  let lastId = 0
  const send = (name, input) => socket.send(JSON.stringify({ id: ++lastId, name, input }))
  socket.on('message', (data) => {
    const { progress, error } = JSON.parse(data)
    if (progress) times.push(performance.now())
    const ended = progress?.jobs.find((job) => job.ended)
    if (error ?? ended?.error) socket.emit('error', new Error(error ?? ended.error))
    else if (ended) socket.emit('ended')
  })

  async function run(order) {
    send('jobs.start', { order })
    await once(socket, 'ended')
  }
  async function memoryAfter(first, end) {
    for (let i = first; i < end; i++) await run(ORDERS[i % ORDERS.length](Math.floor(i / ORDERS.length)))
    await sleep(1000)
    rmSync(heapFile, { force: true })
    process.kill(server.pid, 'SIGUSR2')
    while (!existsSync(heapFile)) await sleep(50)
    const { heapUsed, external, rss } = JSON.parse(readFileSync(heapFile, 'utf8'))
    return { held: (heapUsed + external) / 1e6, rss: rss / 1e6 }
  }

  try {
    await once(socket, 'open')
    send('jobs.watch', {})
    const few = await memoryAfter(0, 10)
    const half = await memoryAfter(10, 500)
    const many = await memoryAfter(500, 1000)
    const detail = [few, half, many].map(({ held, rss }) => `${held.toFixed(1)} (${rss.toFixed(0)})`).join(', ')
    report(
      'Memory that a server holds after 1,000 jobs, against 10',
      many.held / few.held,
      atMost(1, '×'),
      `MB after 10, 500 and 1,000, with the resident size: ${detail}`,
    )
    await run({
      kind: 'batch',
      fields: { count: '1000000', board: '5x5x5', gamesPerFile: '10000', style: 'compact' },
    })
    const busiest = Math.max(
      ...times.map((from) => times.filter((time) => time >= from && time < from + 1000).length),
    )
    report('Messages about jobs in the busiest second', busiest, atMost(10, ''))
  } finally {
    socket.close()
    await server.stop()
  }
}
