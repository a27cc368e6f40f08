// Starts the workbench on either host, behind one small interface. The benchmark uses it too.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { _electron, chromium } from '@playwright/test'

export const ROOT = resolve(import.meta.dirname, '..')
export const CLI = join(ROOT, 'out/main/cli.js')
/** Draws WebGL in software, so that no graphics card is needed. */
const GRAPHICS = ['--use-gl=angle', '--use-angle=swiftshader', '--enable-unsafe-swiftshader']
/** Composing the page on that emulated card would double the processor time of a test. WebGL works without it. */
const CPU_COMPOSITING = '--disable-gpu-compositing'
export const ELECTRON_FLAGS = [
  ...GRAPHICS,
  CPU_COMPOSITING,
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]
export const electronPath = () => createRequire(import.meta.url)('electron')

/** Well beyond the app's own deadlines for closing, which docs/safety.md lists. */
const CLOSE_MS = 60_000

/** Returns a function that gives all that `stream` has printed so far. */
function collect(stream) {
  let text = ''
  stream.on('data', (chunk) => {
    text += chunk
  })
  return () => text
}

/** A user's own folders, all inside one temporary folder. `files` is where the workbench works. */
export function createHome() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'trigo-')))
  const files = join(root, 'documents')
  const env = { ...process.env, TRIGO_HOME: root }
  mkdirSync(files)
  return {
    root,
    files,
    env,
    path: (...parts) => join(files, ...parts),
    trigo: (...args) =>
      execFileSync(process.execPath, [CLI, ...args], {
        cwd: files,
        env,
        encoding: 'utf8',
        stdio: 'pipe',
        maxBuffer: 1e9,
      }),
    // Unlike rmSync, rm lists the folder again for each retry, and so finds what a dying process has added.
    remove: () => rm(root, { recursive: true, force: true, maxRetries: 5 }),
  }
}

/** Launches `CHROMIUM`, or one on the PATH, or else Playwright's own. The headless shell starts sooner than the browser. */
export function launchChromium(args = [CPU_COMPOSITING]) {
  const onPath = ['chromium-headless-shell', 'chromium'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  )
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: [...GRAPHICS, ...args],
  })
}

/** A user's app has no debugger. With Playwright's attached, Node's exit waits for it to disconnect, with no deadline. */
function detachDebugger(app) {
  return app.evaluate(() => {
    // Electron 25 has no getBuiltinModule.
    const inspector = process.getBuiltinModule?.('inspector') ?? process.mainModule.require('inspector')
    setImmediate(inspector.close)
  })
}

export async function startElectron(home, { args = [], executablePath, preload } = {}) {
  const app = await _electron.launch({
    executablePath: executablePath ?? electronPath(),
    args: [...ELECTRON_FLAGS, ...(preload ? ['-r', preload] : []), ...(executablePath ? [] : [ROOT]), ...args],
    env: home.env,
    colorScheme: 'light',
  })
  const child = app.process()
  const stderr = collect(child.stderr)
  // Chromium's helper processes outlive the main one, and write to its profile. They share its pipes, so those close last.
  const ended = once(child, 'close')
  const page = await app.firstWindow()
  return {
    app,
    page,
    stderr,
    /** Runs `trigger`, and answers the native dialog that it opens. */
    async choose(path, trigger) {
      await app.evaluate(({ dialog }, answer) => {
        dialog.showOpenDialog = async () => ({ filePaths: [answer] })
        dialog.showSaveDialog = async () => ({ filePath: answer })
      }, path)
      await trigger()
    },
    async download(path, trigger) {
      await app.evaluate(({ session }, target) => {
        globalThis.downloaded = new Promise((done) => {
          session.defaultSession.once('will-download', (_event, item) => {
            item.setSavePath(target)
            item.once('done', () => done())
          })
        })
      }, path)
      await trigger()
      await app.evaluate(() => globalThis.downloaded)
    },
    resize: (width, height) =>
      app.evaluate(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setSize(...size),
        [width, height],
      ),
    kill: () => child.kill('SIGKILL') && ended,
    async close() {
      // The page may be gone before it answers, so only the exit counts.
      if (child.exitCode === null && child.signalCode === null)
        detachDebugger(app)
          .then(() => page.evaluate(() => window.trigo.send({ id: 1e9, name: 'app.close', input: {} })))
          .catch(() => {})
      if (await Promise.race([ended, sleep(CLOSE_MS, false, { ref: false })])) return
      const state = page.isClosed() ? 'closed' : 'still open'
      child.kill('SIGKILL')
      throw new Error(`The app did not exit, and its window was ${state}. It printed:\n${stderr()}`)
    },
  }
}

/** Runs `trigo serve`, and returns the addresses that it prints. */
export async function startServer(home, args = []) {
  const child = spawn(process.execPath, [CLI, 'serve', ...args], {
    cwd: home.files,
    env: home.env,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  const nextUrl = async () => (await lines.next()).value.split(' ')[1]
  const exit = once(child, 'exit')
  return {
    pid: child.pid,
    stderr: collect(child.stderr),
    url: await nextUrl(),
    arenaUrl: args.includes('--arena') ? await nextUrl() : undefined,
    stop: (signal = 'SIGINT') => child.kill(signal) && exit,
  }
}

export async function startBrowser(home, { args = [], browserArgs, locale } = {}) {
  const server = await startServer(home, args)
  const browser = await launchChromium(browserArgs)
  const page = await (await browser.newContext({ viewport: { width: 1360, height: 860 }, locale })).newPage()
  await page.goto(server.url)
  return {
    page,
    stderr: server.stderr,
    async choose(path, trigger) {
      await trigger()
      const name = page.getByRole('dialog').getByLabel('Name')
      await name.fill(path)
      await name.press('Enter')
    },
    async download(path, trigger) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()])
      await download.saveAs(path)
    },
    resize: (width, height) => page.setViewportSize({ width, height }),
    kill: () => server.stop('SIGKILL'),
    stopServer: server.stop,
    async close() {
      await browser.close()
      await server.stop()
    },
  }
}
