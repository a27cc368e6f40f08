// The Python package: its environment, its loader and a function as a player. PYTHON must have NumPy and PyTorch.
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { atLeast, atMost, compare, count, report, timeTrigo } from './measure.mjs'

/** A move of `net:16` costs at most this many evaluations: its root, and one for each simulation. */
const EVALUATIONS_PER_MOVE = 17
/** Random games of 5x5x5 have about 168 positions each. */
const GAMES = { '1 million': 6000, '10 million': 60_000 }

/** Runs a measure of python_rates.py in a process of its own. */
function timePython(home, ...args) {
  const env = { ...home.env, PYTHONPATH: join(import.meta.dirname, '../python'), OPENBLAS_NUM_THREADS: '1' }
  const line = [join(import.meta.dirname, 'python_rates.py'), ...args]
  const start = performance.now()
  const printed = execFileSync(process.env.PYTHON ?? 'python3', line, {
    cwd: home.files,
    env,
    encoding: 'utf8',
  })
  const { work, megabytes } = JSON.parse(printed.trim().split('\n').at(-1))
  return { work, megabytes, rate: (1000 * work) / (performance.now() - start) }
}

function reportRatio(work, ours, theirs, target, unit) {
  const rates = compare(ours, theirs)
  const detail = `${count(rates.ours)} against ${count(rates.theirs)} ${unit} a second; rounds ${rates.spread}`
  report(work, rates.ratio, target, detail)
}

function stepping(home) {
  reportRatio(
    '`VectorEnv` with 1,024 games, against one line of JSON a step',
    () => timePython(home, 'vector_steps', '1000').rate,
    () => timePython(home, 'json_line_steps', '40000').rate,
    atLeast(20),
    'steps',
  )
}

function selfPlay(home) {
  function rateOf(...args) {
    rmSync(home.path('played'), { recursive: true, force: true })
    return timePython(home, ...args, 'played').rate
  }
  reportRatio(
    'Self-play with a function that costs nothing, 64 games at once, against `net:16`',
    () => rateOf('function_evaluations', '192'),
    () => EVALUATIONS_PER_MOVE * rateOf('self_play', 'net:16', '48'),
    atLeast(2),
    'evaluations',
  )
}

function loading(home) {
  for (const [size, games] of Object.entries(GAMES)) {
    timeTrigo(home, `generate -c ${games} -b 5x5x5 --seed 1 --games-per-file 10000 -o games-${games}`)
    timeTrigo(home, `export games-${games} --format npz --with search,features --to full-${games}`)
    for (const [user, measure] of [
      ['`Dataset`', 'dataset_rows'],
      ['the trainer', 'trainer_steps'],
    ]) {
      const { megabytes } = timePython(home, measure, `full-${games}`)
      report(`Peak memory of ${user}, on ${size} positions`, megabytes, atMost(1000, ' MB'))
    }
  }
  const games = GAMES['10 million']
  timeTrigo(home, `export games-${games} --format npz --to plain-${games}`)
  for (const [arrays, folder] of [
    ['the plain arrays', `plain-${games}`],
    ['search and features', `full-${games}`],
  ])
    reportRatio(
      `\`Dataset\` with symmetries on ${arrays}, against \`np.load\` alone`,
      () => timePython(home, 'dataset_rows', folder).rate,
      () => timePython(home, 'np_load_rows', folder).rate,
      atLeast(0.5),
      'rows',
    )
}

export default function python({ home }) {
  stepping(home)
  selfPlay(home)
  loading(home)
}
