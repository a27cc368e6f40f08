// The guided search, against the last release's searches for a share of their time, and against GNU Go.
import { execFile, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { readTgn } from '../out/main/index.js'
import { KOMI } from './komi.mjs'
import { atLeast, atMost, count, report, reportScore, timeTrigo } from './measure.mjs'

/** The longest come first. `share` is that of the rival's time, and `least` the target. */
const DUELS = [
  ...['19x19', '7x7x7', '13x13', '9x9x2', '3x3x3'].map((board) => ({
    board,
    rival: 'mcts:400+net',
    games: 60,
    share: 1,
    least: 55,
  })),
  { board: '5x5x5', rival: 'mcts:2000+net', games: 200, share: 1 / 4, least: 50 },
  { board: '5x5x5', rival: 'mcts:5000', games: 200, share: 1 / 8, least: 70 },
]
const QUICK_DUELS = DUELS.filter(({ board }) => board === '5x5x5').map((row) => ({ ...row, games: 60 }))
const GNU_GO = 'gnugo --mode gtp --chinese-rules --capture-all-dead --level 10 --max-level 10 --min-level 10'

async function duel({ home, previous }, { board, rival, games, share, least }) {
  const komi = KOMI[board]
  const line = [join(import.meta.dirname, 'duel.mjs'), previous, rival, board, komi, games, share]
  const { stdout } = await promisify(execFile)(process.execPath, line, { env: home.env })
  const { playouts, ms, ...result } = JSON.parse(stdout)
  reportScore(
    `Guided search against the last release's \`${rival}\` on ${board}, komi ${komi}, at ${share === 1 ? 'equal' : `1/${1 / share} of its`} time`,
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
  const duels = previous ? (isQuick ? QUICK_DUELS : DUELS) : []
  // Both sides of a duel share a thread, so whatever runs beside it slows them alike.
  const waiting = duels.values()
  const lane = async () => {
    for (const row of waiting) await duel(context, row)
  }
  await Promise.all(Array.from({ length: availableParallelism() }, lane))
  if (isQuick) return
  reportNeutral(home)
  if (spawnSync('gnugo', ['--version']).error)
    return console.error('There is no gnugo on the PATH, so its row is left out.')
  const flags = '-b 9x9 --komi 7 --games 60 --opening 2 --seed 1 --move-time 60000'
  const { json } = timeTrigo(home, `match ${flags} mcts:10000+net`, `gtp:${GNU_GO}`)
  reportScore('`mcts:10000+net` against GNU Go at level 10 on 9x9, komi 7', json, atLeast(75, '%'))
}
