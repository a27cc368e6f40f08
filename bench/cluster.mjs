// Three servers that share an arena through Redis, against one on its folder, and under blows.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { WebSocket } from 'ws'
import { startServer } from '../e2e/hosts.mjs'
import { Board, makeMove, PASS, parseLegalMove, readTgn } from '../out/main/index.js'
import { atMost, count, median, noTarget, percentile, report } from './measure.mjs'

const GAMES = 200
const MOVES = 60
const KILLS = 20
/** On average. With it the games make 1,000 moves a second, and so measure a move and not a queue. */
const THINK_MS = 200
/** As for `trigo connect`. */
const RETRY_MS = 250
const PING_MS = 2000
const SILENCE_MS = 5000
const KEY = 'benchmark'

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return String(port)
}

async function startRedis(home, port) {
  const flags = ['--port', port, '--bind', '127.0.0.1', '--appendonly', 'yes', '--appendfsync', 'always']
  const child = spawn('redis-server', flags, { cwd: home.root })
  const exit = once(child, 'exit')
  await new Promise((ready) =>
    child.stdout.on('data', (text) => String(text).includes('Ready to accept') && ready()),
  )
  return { kill: () => child.kill('SIGKILL') && exit }
}

/** A random player with one seat in an endless series. It moves on to the next server whenever its own fails it. */
class Seat {
  /** Each game's moves, as they were announced. */
  seen = []
  latencies = []
  contradictions = 0

  constructor(number, ports) {
    Object.assign(this, { number, ports, turn: number })
    this.dial()
  }

  get port() {
    return this.ports[this.turn % this.ports.length]
  }

  send(message) {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message))
  }

  dial() {
    const socket = new WebSocket(`ws://127.0.0.1:${this.port}/live?key=${KEY}`).on('error', () => {})
    const ping = setTimeout(() => this.send({ type: 'ping' }), PING_MS)
    const silence = setTimeout(() => socket.terminate(), SILENCE_MS)
    this.socket = socket
    socket.on('open', () => {
      const { token, number } = this
      this.send({ type: 'hello', version: 1, name: `p${number}` })
      this.send(token ? { type: 'resume', token } : { type: 'join', room: `r${number >> 1}`, games: 1000 })
    })
    socket.on('message', (data) => {
      for (const timer of [ping, silence]) timer.refresh()
      this.receive(JSON.parse(data))
    })
    socket.on('close', () => {
      for (const timer of [ping, silence, this.thought]) clearTimeout(timer)
      this.turn++
      if (!this.isDone) setTimeout(() => this.dial(), RETRY_MS)
    })
  }

  receive(message) {
    const { type, status, game, ply } = message
    if (type === 'seated') Object.assign(this, { seat: message.seat, token: message.token })
    if (type === 'left' || (type === 'error' && message.code !== 'out-of-turn')) this.stop(1)
    if (type !== 'state' && type !== 'moved') return
    if (type === 'state')
      Object.assign(this, { board: new Board(message.shape), moves: [], status, results: message.results })
    else this.movedAt = performance.now()
    if (type === 'moved' && this.sent?.ply === ply) this.latencies.push(performance.now() - this.sent.at)
    for (const text of message.moves ?? [message.move]) {
      this.moves.push(parseLegalMove(this.board, text))
      this.board.play(this.moves.at(-1))
    }
    if (this.seen[game]?.some((move, i) => move !== this.moves[i])) this.contradictions++
    this.seen[game] = [...this.moves]
    clearTimeout(this.thought)
    if (status === 'finished') this.stop(0)
    else if (this.status === 'playing' && message.clock > 0 && (game + this.seat + this.moves.length) % 2 === 1)
      this.thought = setTimeout(() => this.move(game), 2 * THINK_MS * Math.random())
  }

  move(game) {
    const points = this.board.legalPoints()
    const move = makeMove(this.board.shape, points[Math.floor(Math.random() * points.length)] ?? PASS)
    this.sent = { ply: this.moves.length, at: performance.now() }
    if (!this.isResting) this.send({ type: 'move', game, ply: this.moves.length, move })
  }

  stop(faults) {
    this.contradictions += faults
    this.isDone = true
    this.socket.terminate()
  }
}

/** Runs `work` beside 200 series, whose two seats begin on different servers. */
async function withSeats(ports, work) {
  const seats = Array.from({ length: 2 * GAMES }, (_, number) => new Seat(number, ports))
  try {
    await untilAllMove(seats, 0)
    return await work(seats)
  } finally {
    for (const seat of seats) seat.stop(0)
  }
}

/** Returns the seconds from `since` until the last of the seats has heard a move. */
async function untilAllMove(seats, since) {
  const start = performance.now()
  while (seats.some(({ movedAt, isDone }) => !isDone && !(movedAt > since))) {
    if (performance.now() - start > 60_000) throw new Error('Some games do not go on.')
    await sleep(20)
  }
  return (performance.now() - since) / 1000
}

async function timeMoves(seats) {
  await sleep(3000)
  for (const seat of seats) seat.latencies = []
  await sleep(10_000)
  return seats.flatMap(({ latencies }) => latencies)
}

/** Moves that were under way as it struck may still arrive, and do not count as going on. */
async function timeBlow(seats, strike) {
  await strike()
  await sleep(100)
  return 0.1 + (await untilAllMove(seats, performance.now()))
}

/** The games in a folder that no seat saw so, or that a seat saw and it lacks, and the ratings that count wrongly. */
function countFaults(folder, seats, players) {
  const saved = new Map()
  let faults = 0
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.tgn'))) {
    const [{ record }] = readTgn(readFileSync(`${folder}/${name}`))
    const { Event, Round } = Object.fromEntries(record.tags)
    const key = `${/r\d+/.exec(Event.slice(6))} ${Round}`
    faults += saved.has(key)
    saved.set(key, record.line.moves)
  }
  for (const { number, results, seen } of seats) {
    const { wins = 0, draws = 0, losses = 0 } = players.find(({ name }) => name === `p${number}`) ?? {}
    faults += Math.abs(wins + draws + losses - results.length)
    results.forEach(({ reason }, i) => {
      const moves = saved.get(`r${number >> 1} ${i + 1}`)
      faults += reason === 'forfeit' || !moves || (seen[i + 1] ?? []).some((move, ply) => move !== moves[ply])
    })
  }
  return faults + Math.abs(saved.size - seats.reduce((sum, { results }) => sum + results.length / 2, 0))
}

export default async function cluster({ home }) {
  const [redisPort, ...ports] = await Promise.all(Array.from({ length: 4 }, freePort))
  const serve = (port, ...flags) =>
    startServer(home, [
      '--arena',
      '--arena-port',
      port,
      '--arena-key',
      KEY,
      '--max-moves',
      String(MOVES),
      ...flags,
    ])
  const join = (port) => serve(port, '--arena-redis', `redis://127.0.0.1:${redisPort}`, '--arena-folder', port)

  const single = await serve(ports[0])
  const alone = await withSeats([ports[0]], timeMoves).finally(single.stop)
  let redis = await startRedis(home, redisPort)
  const servers = await Promise.all(ports.map(join))
  try {
    await withSeats(ports, async (seats) => {
      const shared = await timeMoves(seats)
      const kills = []
      for (let kill = 0; kill < KILLS; kill++) {
        kills.push(await timeBlow(seats, () => servers[kill % 3].stop('SIGKILL')))
        servers[kill % 3] = await join(ports[kill % 3])
      }
      const place = ports.indexOf(seats[0].port)
      const frozen = await timeBlow(seats, () => process.kill(servers[place].pid, 'SIGSTOP'))
      process.kill(servers[place].pid, 'SIGCONT')
      await sleep(2000)
      const restarted = await timeBlow(seats, async () => {
        await redis.kill()
        await sleep(3000)
        redis = await startRedis(home, redisPort)
      })
      await sleep(3000)
      for (const seat of seats) seat.isResting = true
      await sleep(3000)

      const { players } = await (await fetch(`http://127.0.0.1:${ports[0]}/leaderboard?key=${KEY}`)).json()
      const faults = [
        ...ports.map((port) => countFaults(home.path(port), seats, players)),
        ...seats.map((seat) => seat.contradictions),
      ]
      const games = seats.reduce((sum, { results }) => sum + results.length / 2, 0)
      const detail = (all) => `${median(all).toFixed(2)} ms (99th percentile ${count(percentile(all, 0.99))})`
      report(
        'Games lost, doubled or rated twice',
        faults.reduce((a, b) => a + b),
        atMost(0, ''),
        `of ${count(games)}, over ${KILLS} kills of a server, a freeze and a kill of Redis; each folder is compared with what both seats saw`,
      )
      report(
        "Until a killed server's games all go on, at worst",
        Math.max(...kills),
        atMost(10, ' s'),
        `median ${median(kills).toFixed(1)} s`,
      )
      report(
        "Until a frozen server's games all go on",
        frozen,
        atMost(10, ' s'),
        'clients give a silent server 5 s',
      )
      report('Until all games go on after Redis is back', restarted, noTarget(' s'))
      report(
        'Median latency of a move, against one server on its folder',
        median(shared) / median(alone),
        atMost(3),
        `${detail(shared)} against ${detail(alone)}, at ${count(shared.length / 10)} moves a second`,
      )
    })
  } finally {
    await Promise.all([...servers.map(({ stop }) => stop('SIGKILL')), redis.kill()])
  }
}
