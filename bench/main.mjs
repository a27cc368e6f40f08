// npm run bench -- [--yardstick PATH] [--release FOLDER] [--previous FOLDER] [--only PART,PART] [--quick]
import { cpus } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { createHome } from '../e2e/hosts.mjs'
import { atLeast, noTarget, timeNode } from './measure.mjs'

const PARTS = [
  'generate',
  'window',
  'reading',
  'library',
  'position',
  'datasets',
  'players',
  'previous',
  'release',
  'strength',
  'network',
  'guided',
  'calibration',
  'review',
  'training',
  'python',
  'solver',
  'live',
  'cluster',
  'jobs',
]
/** With `--quick` these give their headline rows alone, and matches are shorter. */
const QUICK_PARTS = ['generate', 'network', 'guided']
const { values } = parseArgs({
  options: {
    yardstick: { type: 'string' },
    release: { type: 'string' },
    previous: { type: 'string' },
    only: { type: 'string' },
    quick: { type: 'boolean' },
  },
})
const parts = values.only?.split(',') ?? (values.quick ? QUICK_PARTS : PARTS)
if (!parts.every((part) => PARTS.includes(part))) {
  console.error(`--only takes some of: ${PARTS.join(',')}`)
  process.exit(2)
}
const baseline = join(import.meta.dirname, 'baseline.mjs')
const script = values.yardstick ? resolve(process.env.INIT_CWD ?? '.', values.yardstick) : baseline
const [release, previous] = [values.release, values.previous].map(
  (folder) => folder && resolve(process.env.INIT_CWD ?? '.', folder),
)

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`)
console.log('| Work | Measured | Target | Detail |\n| --- | --- | --- | --- |')
for (const part of parts) {
  const home = createHome()
  const yardstick = {
    name: values.yardstick ? 'the yardstick' : 'the naive engine',
    rate: (board, copies = 1) =>
      timeNode(home, [join(import.meta.dirname, 'copies.mjs'), String(copies), script, board, '3']).json,
    // The targets are set against the yardstick. Against the naive engine they would mean nothing.
    target: (least) => (values.yardstick ? atLeast(least) : noTarget('×')),
  }
  try {
    await (await import(`./${part}.mjs`)).default({
      home,
      baseline,
      yardstick,
      release,
      previous,
      isQuick: values.quick,
    })
  } finally {
    await home.remove()
  }
}
