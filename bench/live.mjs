import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { WebSocket } from 'ws'
import { startServer } from '../e2e/hosts.mjs'
import { Board, makeMove, PASS, parseLegalMove, readTgn } from '../out/main/index.js'
import { atMost, count, noTarget, percentile, report } from './measure.mjs'

const GAMES = 100
const MOVES = 150
const DEADLINE_MS = 120_000

/** Plays a seat at random and at full speed, dropping its connection at the plies given. Resolves with its moves. */
function playSeat(url, room, drops, latencies) {
  return new Promise((resolve, reject) => {
    let seat
    let token
    let board
    let moves
    let sentAt
    let isLive
    function connect() {
      const socket = new WebSocket(url)
      const send = (message) => socket.send(JSON.stringify(message))
      socket.on('error', reject).on('open', () => {
        send({ type: 'hello', version: 1, name: `${room} ${Math.random().toFixed(6)}` })
        send(token ? { type: 'resume', token } : { type: 'join', room, board: '5x5x5' })
      })
      socket.on('message', (data) => {
        const message = JSON.parse(data)
        if (message.type === 'seated') ({ seat, token } = message)
        if (message.type === 'error' && message.code !== 'out-of-turn') reject(new Error(message.message))
        if (message.type === 'state')
          [board, moves, isLive] = [new Board(message.shape), [], message.status === 'playing']
        if (message.type === 'moved' && message.ply % 2 === seat) latencies.push(performance.now() - sentAt)
        if (message.type !== 'state' && message.type !== 'moved') return
        for (const text of message.moves ?? [message.move]) {
          moves.push(parseLegalMove(board, text))
          board.play(moves.at(-1))
        }
        if (message.status === 'finished') return resolve(moves) ?? socket.close()
        if (drops.length > 0 && moves.length >= drops[0]) {
          drops.shift()
          socket.removeAllListeners('message').terminate()
          return setTimeout(connect, 100)
        }
        if (!isLive || message.clock === 0 || moves.length % 2 !== seat) return
        const points = board.legalPoints()
        sentAt = performance.now()
        send({
          type: 'move',
          ply: moves.length,
          move: makeMove(board.shape, points[Math.floor(Math.random() * points.length)] ?? PASS),
        })
      })
    }
    connect()
    setTimeout(reject, DEADLINE_MS, new Error(`Room ${room} did not finish.`)).unref()
  })
}

export default async function live({ home }) {
  const server = await startServer(home, ['--arena', '--max-moves', String(MOVES)])
  try {
    const url = server.arenaUrl.replace('http', 'ws').replace('/?', '/live?')
    const latencies = []
    const seats = Array.from({ length: 2 * GAMES }, (_, i) =>
      playSeat(url, `r${i >> 1}`, i % 5 === 0 ? [10 + (i % 50), 100] : [], latencies),
    )
    const seen = await Promise.all(seats)
    const megabytes = (Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) * 1024) / 1e6
    const saved = readdirSync(home.path('arena')).flatMap((name) =>
      name.endsWith('.tgn') ? readTgn(readFileSync(home.path('arena', name))) : [],
    )
    const intact = saved.filter(({ record, problems }) => {
      const room = Number(/room r(\d+)/.exec(record.tags[0][1])[1])
      const views = [seen[2 * room], seen[2 * room + 1]]
      return (
        problems.length === 0 &&
        record.line.moves.length === MOVES &&
        views.every((moves) => `${moves}` === `${record.line.moves}`)
      )
    })
    report(
      'Live games lost or corrupted, of 100 at once',
      GAMES - intact.length,
      atMost(0, ''),
      '200 clients, of which 40 drop twice; each file is compared with what both seats saw',
    )
    report(
      'Move latency at full speed, median',
      percentile(latencies, 0.5),
      noTarget(' ms'),
      `99th percentile ${count(percentile(latencies, 0.99))} ms, of ${count(latencies.length)} moves`,
    )
    report("The server's memory as those games end", megabytes, noTarget(' MB'))
  } finally {
    await server.stop()
  }
}
