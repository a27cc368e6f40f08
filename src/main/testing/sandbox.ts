import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { expect, onTestFinished, vi } from 'vitest'

export const CLI = resolve('out/main/cli.js')
export const isUnix = process.platform !== 'win32'

/** These arguments of `unshare` start a command as process 1 of a new PID namespace, as in a container. */
export const UNSHARE = ['--user', '--map-root-user', '--pid', '--fork', '--kill-child']
export const canUnshare = () => spawnSync('unshare', [...UNSHARE, 'true']).status === 0

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 20 })
}

/** Creates a temporary folder in which to run the built command line. It and its processes go when the test ends. */
export function sandbox() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'trigo-')))
  const env = { ...process.env, TRIGO_HOME: join(root, '.home') }
  const running = new Set<{ child; done }>()
  const path = (...parts) => join(root, ...parts)
  onTestFinished(async () => {
    for (const { child } of running) child.kill('SIGKILL')
    await Promise.all([...running].map(({ done }) => done))
    await rm(root, { recursive: true, force: true, maxRetries: 10 })
  })

  /** Starts `trigo`. The first argument is split at spaces, and the others are passed unchanged. */
  function start(line: string, ...rest: string[]) {
    return launch(process.execPath, [CLI, ...line.split(' '), ...rest])
  }

  function launch(command, args) {
    const child = spawn(command, args, { cwd: root, env })
    const output = { out: '', err: '' }
    child.stdout.setEncoding('utf8').on('data', (text) => (output.out += text))
    child.stderr.setEncoding('utf8').on('data', (text) => (output.err += text))
    const job = { child, output, done: once(child, 'close').then(([code]) => ({ code, ...output })) }
    running.add(job)
    return job
  }

  const names = (folder) =>
    existsSync(path(folder))
      ? readdirSync(path(folder))
          .filter((name) => name[0] !== '.')
          .sort()
      : []
  const read = (...parts) => readFileSync(path(...parts), 'utf8')
  return {
    root,
    env,
    path,
    start,
    launch,
    startInPidNamespace: (line) => launch('unshare', [...UNSHARE, process.execPath, CLI, ...line.split(' ')]),
    names,
    read,
    run: (line, ...rest) => start(line, ...rest).done,
    async json(line, ...rest) {
      const { code, out, err } = await start(line, ...rest, '--json').done
      expect(code, err).toBe(0)
      return JSON.parse(out)
    },
    /** Returns the text of each file in a folder, by its name. */
    contents: (folder) => Object.fromEntries(names(folder).map((name) => [name, read(folder, name)])),
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true })
      writeFileSync(path(name), content)
    },
  }
}
