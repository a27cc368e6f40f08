// Drives a built package from outside, as a user's program would. Nothing here imports the source.

import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { on, once } from 'node:events'
import * as fs from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { WebSocket } from 'ws'

const PATIENCE_MS = 60_000

export function manifestOf(folder) {
  return JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'))
}

export async function until(condition, explain) {
  for (const deadline = Date.now() + PATIENCE_MS; !condition(); await sleep(10))
    assert.ok(Date.now() < deadline, explain())
}

/** One package, and a temporary folder to use it in. */
export class Workbench {
  /** The arguments of each command that was started. */
  commands = []
  /** Added to the environment of each. */
  env = {}
  #jobs = []
  #sockets = []

  constructor(folder) {
    this.package = resolve(folder)
    this.root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'trigo-compat-')))
  }

  /** Whatever `work` has started or written is gone afterwards. */
  static async use(folder, work) {
    const bench = new Workbench(folder)
    try {
      return await work(bench)
    } finally {
      for (const socket of bench.#sockets) socket.terminate()
      for (const { child } of bench.#jobs) child.kill('SIGKILL')
      await Promise.all(bench.#jobs.map(({ done }) => done))
      await fs.promises.rm(bench.root, { recursive: true, force: true, maxRetries: 10 })
    }
  }

  path(...parts) {
    return join(this.root, ...parts)
  }

  read(...parts) {
    return fs.readFileSync(this.path(...parts), 'utf8')
  }

  makeFolderFor(name) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true })
  }

  write(name, content) {
    this.makeFolderFor(name)
    fs.writeFileSync(this.path(name), content)
  }

  remove(...parts) {
    fs.rmSync(this.path(...parts), { recursive: true })
  }

  /** The files at any depth of a folder whose paths match, sorted. */
  names(folder, pattern = /\.tgn$/) {
    return fs
      .readdirSync(this.path(folder), { recursive: true })
      .map((name) => name.replaceAll('\\', '/'))
      .filter((name) => pattern.test(name) && fs.statSync(this.path(folder, name)).isFile())
      .sort()
  }

  contents(folder, pattern) {
    return Object.fromEntries(this.names(folder, pattern).map((name) => [name, this.read(folder, name)]))
  }

  /** Replaces text in every file of a folder that holds it. */
  replaceIn(folder, from, to) {
    for (const [name, text] of Object.entries(this.contents(folder, /\.(json|jsonl|tgn|md)$/)))
      if (text.includes(from)) this.write(join(folder, name), text.replaceAll(from, to))
  }

  node(args, env) {
    return this.#launch(process.execPath, args, env)
  }

  /** Starts Redis on loopback, with its data in `redis/dump.rdb`. */
  async redis() {
    const probe = createServer().listen(0, '127.0.0.1')
    await once(probe, 'listening')
    const port = String(probe.address().port)
    await once(probe.close(), 'close')
    this.makeFolderFor('redis/dump.rdb')
    const { child, output, done } = this.#launch('redis-server', [
      ...['--bind', '127.0.0.1', '--port', port],
      ...['--dir', 'redis', '--rdbcompression', 'no'],
    ])
    await until(
      () => output.out.includes('Ready to accept'),
      () => `Redis did not start:\n${output.out}`,
    )
    return {
      url: `redis://127.0.0.1:${port}`,
      /** Redis writes its file as it stops. */
      stop: async () => {
        child.kill('SIGTERM')
        await done
      },
    }
  }

  /** The time limit ends even a server that nobody stops. */
  #launch(program, args, env = {}) {
    const child = spawn(program, args, {
      cwd: this.root,
      env: { ...process.env, ...this.env, TRIGO_HOME: this.path('home'), ...env },
      timeout: 2 * PATIENCE_MS,
    })
    const output = { out: '', err: '' }
    child.stdout.setEncoding('utf8').on('data', (text) => (output.out += text))
    child.stderr.setEncoding('utf8').on('data', (text) => (output.err += text))
    const job = { child, output, done: once(child, 'close').then(([code]) => ({ code, ...output })) }
    this.#jobs.push(job)
    return job
  }

  /** `line` is split at spaces, except within double quotes. */
  start(line, env) {
    const args = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''))
    this.commands.push(args)
    return this.node([join(this.package, manifestOf(this.package).bin.trigo), ...args], env)
  }

  /** Returns what a command printed, once it has ended with `code`. */
  async run(line, { code = 0, input, env } = {}) {
    const { child, done } = this.start(line, env)
    if (input) child.stdin.end(input)
    const result = await done
    assert.equal(result.code, code, `trigo ${line} ended with ${result.code}, not ${code}:\n${result.err}`)
    return result.out
  }

  async json(line) {
    return JSON.parse(await this.run(`${line} --json`))
  }

  async jsonLines(line, options) {
    return parseLines(await this.run(`${line} --json`, options))
  }

  /** Starts `trigo serve`, which listens on loopback, and waits for its addresses. */
  async serve(flags = '') {
    const { child, output, done } = this.start(`serve ${flags}`)
    const labels = /--arena( |$)/.test(flags) ? ['Workbench', 'Arena'] : ['Workbench']
    const addressOf = (label) => new RegExp(`^${label}: (\\S+)\n`, 'm').exec(output.out)?.[1]
    const explain = () => `trigo serve ${flags} gave no address:\n${output.err}`
    await until(() => labels.every(addressOf) || child.exitCode !== null, explain)
    assert.ok(labels.every(addressOf), explain())
    const [page, arena] = labels.map((label) => new URL(addressOf(label)))
    let session
    let calls = 0
    const request = async (name, input, wanted) => {
      session ??= await this.#connect('/api', page)
      const id = ++calls
      const reply = await session.ask(
        { id, name, input },
        (each) => each.id === id && (wanted in each || !('progress' in each)),
      )
      assert.equal(reply.error, undefined)
      return reply[wanted]
    }
    /** Makes one of the page's calls, which are the only way to the settings and the jobs. */
    const call = (name, input = {}) => request(name, input, 'result')
    return {
      page,
      arena,
      call,
      /** Makes a call that stays open, and returns its first report. */
      subscribe: (name, input) => request(name, input, 'progress'),
      /** Waits for a job to end, and returns it as it then is. */
      finish: async ({ id }) => {
        for (; ; await sleep(50)) {
          const job = (await call('jobs.list')).find((each) => each.id === id)
          if (job.ended) return job
        }
      },
      get: async (route) => {
        const url = new URL(route, arena)
        url.searchParams.set('key', arena.searchParams.get('key'))
        const response = await fetch(url)
        assert.equal(response.status, 200, `GET ${route}`)
        return response.json()
      },
      /** Opens the live protocol, and says hello if there is a name. */
      live: async (name) => {
        const client = await this.#connect('/live', arena)
        if (name) await client.ask({ type: 'hello', version: 1, name }, 'welcome')
        return client
      },
      stop: async () => {
        child.kill('SIGINT')
        await done
      },
    }
  }

  async #connect(route, { host, search }) {
    const socket = new WebSocket(`ws://${host}${route}${search}`)
    this.#sockets.push(socket)
    const messages = on(socket, 'message', { signal: AbortSignal.timeout(PATIENCE_MS) })
    await once(socket, 'open')
    const send = (message) => socket.send(typeof message === 'string' ? message : JSON.stringify(message))
    /** Waits for a message of a type, or one that passes a test, and drops those before it. */
    const next = async (wanted) => {
      for (;;) {
        const message = JSON.parse(String((await messages.next()).value[0]))
        if (typeof wanted === 'string' ? message.type === wanted : wanted(message)) return message
        assert.notEqual(message.type, 'error', `The arena refused: ${message.message}`)
      }
    }
    const ask = (message, wanted) => {
      send(message)
      return next(wanted)
    }
    return { send, next, ask, drop: () => socket.terminate() }
  }
}

export function parseLines(text) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))
}

/** The leaderboard, with its ratings under a key whose values are kept exactly. */
export async function ratingsOf(server) {
  return (await server.get('/leaderboard')).players.map(({ elo, ...entry }) => ({ ...entry, rating: elo }))
}

/** Plays a live game on 3×3 from its first move to its last. Returns the room's final state. */
export async function playLive(server, names, moves) {
  const clients = []
  for (const name of names) {
    clients.push(await server.live(name))
    await clients.at(-1).ask({ type: 'join', room: 'table', board: '3x3' }, 'seated')
  }
  for (const [ply, move] of moves.entries())
    await clients[ply % 2].ask({ type: 'move', move }, (reply) => reply.type === 'moved' && reply.ply === ply)
  return clients[0].next(({ status }) => status === 'finished')
}
