// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it as a user would.
// The git install takes what is committed.
import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'

const root = resolve(import.meta.dirname, '..')
const scratch = mkdtempSync(join(tmpdir(), 'trigo-install-'))
const env = { ...process.env, TRIGO_HOME: join(scratch, 'home') }
const run = async (cwd, command, line, variables) =>
  (await promisify(execFile)(command, line, { cwd, env: { ...env, ...variables } })).stdout

async function checkServer(folder, trigo) {
  const server = spawn(trigo, ['serve'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'ignore'] })
  try {
    const [url] = /http\S+/.exec((await once(server.stdout, 'data'))[0])
    const [script] = /assets\/[\w-]+\.js/.exec(await (await fetch(url)).text())
    assert.match(await (await fetch(new URL(script, url))).text(), /Generate games/)
  } finally {
    server.kill()
  }
}

/** The example in the docs must pass the type checker against the installed types, and run. */
async function checkLibrary(folder) {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(root, 'docs/library.md'), 'utf8'))
  writeFileSync(join(folder, 'example.mjs'), example)
  const flags = '--noEmit --strict --allowJs --checkJs --module nodenext --target es2022 example.mjs'
  await run(folder, join(root, 'node_modules/.bin/tsc'), flags.split(' '))
  assert.match(await run(folder, process.execPath, ['example.mjs']), /\[Board 3x3x3\]/)
}

/**
 * Installs the Python package with pip, and runs the manual's examples in a folder that has no workbench. PYTHON must
 * have PyTorch and Gymnasium.
 */
async function checkPython(folder) {
  const python = process.env.PYTHON ?? 'python3'
  const [site, work] = ['site', 'work'].map((name) => join(scratch, name))
  const source = join(folder, 'node_modules/trigo-workbench/python')
  await run(folder, python, ['-m', 'pip', 'install', '-q', '--no-deps', '--target', site, source])
  mkdirSync(work)
  await run(folder, 'npx', ['trigo', 'export', 'good', '--format', 'npz', '--to', join(work, 'dataset')])
  const manual = readFileSync(join(root, 'docs/python.md'), 'utf8')
  const examples = [...manual.matchAll(/```python\n(.*?)```/gs)].map(([, code]) => code)
  const loop = examples.pop()
  const variables = { PYTHONPATH: site, OPENBLAS_NUM_THREADS: '1' }
  await run(work, python, ['-c', examples.join('\n')], variables)
  assert(loop.split('\n').length < 80)
  const printed = await run(work, python, ['-c', loop], variables)
  const [before, after] = [...printed.matchAll(/won (\d+) of 200/g)].map(([, wins]) => Number(wins))
  console.log(printed.trim())
  assert(after >= before + 20, 'The AlphaZero loop did not improve its model')
}

async function check(name, source) {
  const folder = join(scratch, name)
  const trigo = join(folder, 'node_modules/.bin/trigo')
  const json = async (line) => JSON.parse(await run(folder, trigo, [...line.split(' '), '--json']))
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  await run(folder, 'npm', ['install', '--loglevel=error', source])
  assert(!existsSync(join(folder, 'node_modules/electron')), 'Electron was installed')
  assert.equal((await json('generate -c 50 --seed 1')).written, 50)
  assert.equal((await json('export output --to dataset --format parquet')).written, 50)
  assert.equal((await json('generate -c 4 -b 4x4x4 --black net --white net:8 -o good')).played, 4)
  const tiny = '-b 3x3 --teacher mcts:5 --first-games 30 --first-steps 20 --match 2 --ladder-games 2'
  assert((await json(`train run ${tiny}`)).rounds[0].heldOut.model.positions > 0)
  await checkServer(folder, trigo)
  await checkLibrary(folder)
  console.log(`The install from ${name} works.`)
}

async function checkTarball() {
  const printed = await run(root, 'npm', ['pack', '--silent', '--pack-destination', scratch])
  await check('pack', join(scratch, printed.trim().split('\n').at(-1)))
  await checkPython(join(scratch, 'pack'))
}

const results = await Promise.allSettled([checkTarball(), check('git', `git+${pathToFileURL(root)}`)])
rmSync(scratch, { recursive: true, force: true })
for (const { status, reason } of results) if (status === 'rejected') throw reason
