// Adds a release's set: the files that its build stores, and its answers to every check.
//
//   node compat/record.mjs FOLDER [NAME]      FOLDER holds the release's package.json and out/

import assert from 'node:assert/strict'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CHECKS, runCheck } from './checks/index.mjs'
import { exportsOf } from './checks/library.mjs'
import { storeFiles } from './store.mjs'
import { storeTraining } from './store-training.mjs'
import { storeWork } from './store-work.mjs'
import { manifestOf, Workbench } from './workbench.mjs'

const HERE = fileURLToPath(new URL('.', import.meta.url))

async function store(bench, files) {
  await storeTraining(bench)
  await storeWork(bench)
  await storeFiles(bench)
  bench.remove('home/config/arenas')
  for (const [name, text] of Object.entries(bench.contents('.', /./)))
    for (const path of [bench.root, bench.package]) assert.ok(!text.includes(path), `${name} holds ${path}`)
  cpSync(bench.root, files, { recursive: true })
}

/** The flags in the build's help, and the exports of its library, that no check uses. */
async function findUnused(bench, commands) {
  const unused = []
  for (const [, name] of (await bench.run('--help')).matchAll(/^ {2}([a-z]+) /gm)) {
    const used = commands.filter(([command]) => command === name).flat()
    const flags = (await bench.run(`${name} --help`)).match(
      /(?<=^ {2})-\w(?=,)|(?<=^ {2}(-\w,| {3}) )--[a-z-]+/gm,
    )
    const missing = flags.filter((flag) => !['-h', '--help', ...used].includes(flag))
    unused.push(...missing.map((flag) => `trigo ${name} ${flag}`))
  }
  const programs = readdirSync(join(HERE, 'programs')).map((name) => readFileSync(join(HERE, 'programs', name)))
  const words = new Set(programs.join('\n').match(/\w+/g))
  return [...unused, ...Object.keys(await exportsOf(bench)).filter((name) => !words.has(name))]
}

/** A line for each key of each answer, which keeps the file short and its lines easy to find. */
function makeAnswers(answers) {
  const block = (object, indent, make) => {
    const lines = Object.entries(object).map(
      ([key, value]) => `${indent}  ${JSON.stringify(key)}: ${make(value)}`,
    )
    return `{\n${lines.join(',\n')}\n${indent}}`
  }
  return `${block(answers, '', (answer) => block(answer, '  ', JSON.stringify))}\n`
}

async function record(folder, set) {
  const files = join(set, 'files')
  await Workbench.use(folder, (bench) => store(bench, files))
  const answers = {}
  const commands = []
  for (const name of Object.keys(CHECKS)) {
    console.log(name)
    const result = await runCheck(name, folder, files)
    answers[name] = result.answer
    commands.push(...result.commands)
  }
  const unused = await Workbench.use(folder, (bench) => findUnused(bench, commands))
  assert.ok(unused.length === 0, `No check uses ${unused.join(', ')}. Add one, and record again.`)
  writeFileSync(join(set, 'answers.json'), makeAnswers(answers))
}

const [folder, name] = process.argv.slice(2)
if (!folder || !existsSync(join(folder, 'package.json'))) {
  console.error("Name the folder of a release's build: node compat/record.mjs FOLDER")
  process.exit(2)
}
const set = join(HERE, name ?? manifestOf(folder).version)
if (existsSync(set)) {
  console.error(`${set} exists, and a release's set is never rewritten. Name the build of a new version.`)
  process.exit(1)
}
try {
  await record(folder, set)
} catch (error) {
  rmSync(set, { recursive: true, force: true })
  throw error
}
