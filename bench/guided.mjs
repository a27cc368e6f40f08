// The guided search, against the last release's tree search for the same time, and against GNU Go.
import { execFile, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { readTgn } from '../out/main/index.js'
import { reportFirstVerdict } from './first-verdict.mjs'
import { atLeast, atMost, count, report, reportScore, timeTrigo } from './measure.mjs'

/** The board, the games, the share of the rival's time and the target. The longest come first. */
const DUELS = [
  ['19x19', 40, 1, 65],
  ['7x7x7', 40, 1, 65],
  ['13x13', 40, 1, 65],
  ['5x5x5', 200, 1, 85],
  ['9x9x2', 40, 1, 65],
  ['5x5x5', 200, 1 / 8, 50],
  ['9x9', 100, 1, 65],
  ['3x3x3', 200, 1, 65],
]
const QUICK_DUELS = DUELS.filter(([board]) => board === '5x5x5').map(([board, , ...rest]) => [
  board,
  60,
  ...rest,
])
const GNU_GO = 'gnugo --mode gtp --chinese-rules --capture-all-dead --level 10 --max-level 10 --min-level 10'

/** By a pilot of a small guided search. 5×5×5 is played as Trigo has it, with none. */
function komiOn(home, board) {
  if (board === '5x5x5') return 0
  const pilot = board === '19x19' || board === '7x7x7' ? 'net' : 'mcts:50+net'
  const flags = `-c 1 -b ${board} --black ${pilot} --white ${pilot} --opening 2 --komi fair:160 --seed 1`
  return Object.values(timeTrigo(home, `generate ${flags} -o pilots`).json.fairKomi)[0]
}

async function duel({ home, previous }, [board, games, share, least], komi) {
  const line = [join(import.meta.dirname, 'duel.mjs'), previous, board, komi, games, share]
  const { stdout } = await promisify(execFile)(process.execPath, line, { env: home.env })
  const { playouts, ms, ...result } = JSON.parse(stdout)
  reportScore(
    `Guided search against \`mcts:5000\` on ${board}, komi ${komi}, at ${share === 1 ? 'equal' : `1/${1 / share} of its`} time`,
    result,
    atLeast(least, '%'),
    `${count(playouts)} playouts, ${ms[0].toFixed(1)} against ${ms[1].toFixed(1)} ms a move`,
  )
}

function reportNeutral(home) {
  timeTrigo(
    home,
    'generate -c 6 -b 19x19 --black mcts:300+net --white mcts:300+net --until passes --komi 7 --seed 1 -o wide',
  )
  const neutrals = readdirSync(home.path('wide'))
    .filter((name) => name.endsWith('.tgn'))
    .map((name) => readTgn(readFileSync(home.path('wide', name)))[0].area.neutral)
  const work = `The most of 19x19 that \`mcts:300+net\` leaves neutral, in ${neutrals.length} games`
  report(work, (100 * Math.max(...neutrals)) / 361, atMost(2, '%'), `${neutrals.join(', ')} points`)
}

export default async function guided(context) {
  const { home, previous, isQuick } = context
  await reportFirstVerdict(home)
  const duels = (previous ? (isQuick ? QUICK_DUELS : DUELS) : []).map((row) => [row, komiOn(home, row[0])])
  // Both sides of a duel share a thread, so whatever runs beside it slows them alike.
  const waiting = duels.values()
  const lane = async () => {
    for (const [row, komi] of waiting) await duel(context, row, komi)
  }
  await Promise.all(Array.from({ length: availableParallelism() }, lane))
  if (isQuick) return
  reportNeutral(home)
  if (spawnSync('gnugo', ['--version']).error)
    return console.error('There is no gnugo on the PATH, so its row is left out.')
  const flags = '-b 9x9 --komi 7 --games 60 --opening 2 --seed 1 --move-time 60000'
  const { json } = timeTrigo(home, `match ${flags} mcts:10000+net`, `gtp:${GNU_GO}`)
  reportScore('`mcts:10000+net` against GNU Go at level 10 on 9x9, komi 7', json, atLeast(70, '%'))
}
