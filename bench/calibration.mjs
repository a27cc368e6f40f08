// How often the default analyst's win rates come true, in games that the last release's players played.
import { join } from 'node:path'
import { CLI } from '../e2e/hosts.mjs'
import { KOMI } from './komi.mjs'
import { atMost, count, noTarget, report, timeNode } from './measure.mjs'

const ANALYST = 'mcts:2000+net'
/** `sample` is the share of the positions that the analysts search, and `most` the target in percent. */
const SETS = [
  { board: '5x5x5', rival: ANALYST, games: 200, sample: 0.1, most: 4 },
  { board: '5x5x5', rival: 'mcts:5000', games: 200, sample: 0.1, most: 4 },
  { board: '3x3x3', rival: ANALYST, games: 60, sample: 1, most: 7 },
  { board: '4x4x4', rival: ANALYST, games: 60, sample: 0.3, most: 7 },
  { board: '9x9x2', rival: ANALYST, games: 60, sample: 0.1, most: 7 },
  { board: '9x9', rival: ANALYST, games: 60, sample: 0.2, most: 7 },
]

export default function calibration({ home, previous }) {
  if (!previous) return
  const old = join(previous, 'out/main/cli.js')
  const run = (cli, line) => timeNode(home, [cli, ...line.split(' '), '--json']).json
  for (const [place, { board, rival, games, sample, most }] of SETS.entries()) {
    const flags = `-c ${games / 2} -b ${board} --komi ${KOMI[board]} --opening 2 --until passes -o set-${place}`
    run(old, `generate --black ${ANALYST} --white ${rival} ${flags} --seed 1`)
    run(old, `generate --black ${rival} --white ${ANALYST} ${flags} --seed 2`)
    const [ours, theirs] = [CLI, old].map(
      (cli) => run(cli, `evaluate ${ANALYST} --on set-${place} --sample ${sample}`).players[0],
    )
    const where = `${ours.games} games of \`${ANALYST}\` against \`${rival}\` on ${board}`
    const before = `the last release has ${(100 * theirs.calibrationError).toFixed(1)}%; ${count(ours.positions)} positions`
    report(`Calibration error in ${where}`, 100 * ours.calibrationError, atMost(most, '%'), before)
    report(
      "Value error there, against the last release's",
      ours.valueError / theirs.valueError,
      board === '5x5x5' ? atMost(0.8) : noTarget('×'),
      `${ours.valueError.toFixed(3)} against ${theirs.valueError.toFixed(3)}`,
    )
  }
}
