// How far a review by the default analyst can be trusted, and what it costs.
import { join } from 'node:path'
import { CLI } from '../e2e/hosts.mjs'
import { reportFirstVerdict } from './first-verdict.mjs'
import { atLeast, atMost, compare, count, noTarget, report, timeNode, timeTrigo } from './measure.mjs'

const ANALYST = 'mcts:2000+net'
const DEEPER = 'mcts:20000+net'
const VARIETY = '-b 5x5x5 --opening 2 --temperature 1 --temperature-moves 12'
const GAMES = 20
const STRONG_GAMES = 60

function movesOf(home, ...flags) {
  const readLines = (text) => text.trim().split('\n').map(JSON.parse)
  return timeNode(home, [CLI, 'analyze', 'good', ...flags, '--json'], readLines).json.flatMap(
    ({ moves }) => moves,
  )
}

/** A mark is judged by the win rate if it lost enough of that to be marked, and otherwise by points. */
function isConfirmed(mark, deeper) {
  return mark.loss >= 0.1 ? deeper.loss >= mark.loss / 2 : deeper.pointsLost >= mark.pointsLost / 2
}

function reportShare(work, moves, passes, target) {
  const passed = moves.filter(passes).length
  report(work, (100 * passed) / moves.length, target, `${passed} of ${moves.length}, in ${GAMES} games`)
}

function reportMarks(home) {
  const deeper = movesOf(home, '--player', DEEPER, '--seed', '1')
  const pairs = movesOf(home).map((move, index) => [move, deeper[index]])
  reportShare(
    'Marks in Good games that a review with ten times the search confirms',
    pairs.filter(([move]) => move.isMistake),
    (pair) => isConfirmed(...pair),
    atLeast(90, '%'),
  )
  reportShare(
    'Marks of that deeper review that the default finds',
    pairs.filter(([, deep]) => deep.isMistake),
    ([move]) => move.isMistake,
    atLeast(75, '%'),
  )
}

function reportScoreError(home) {
  timeTrigo(
    home,
    `generate -c ${STRONG_GAMES} ${VARIETY} --black ${ANALYST} --white ${ANALYST} --seed 2 -o strong`,
  )
  const sets = [
    ['without wipe-outs', '--no-wipe-out', atMost(1.5, ' points')],
    ['that ended within 10 points', '--min-score -10 --max-score 10', noTarget(' points')],
  ]
  for (const [which, filter, target] of sets) {
    const { players } = timeTrigo(home, `evaluate ${ANALYST} --on strong ${filter} --sample 0.5`).json
    const [{ games, byStage }] = players
    const detail = `${count(byStage.end.positions)} positions of ${games} games`
    report(`Score error in the last third of Strongest games ${which}`, byStage.end.scoreError, target, detail)
  }
}

/** Both builds use the analyst that their window suggests. */
function reportTime(home, previous) {
  const secondsOf = (cli) => () =>
    timeNode(home, [cli, 'analyze', 'good', '--player', ANALYST], String).seconds / GAMES
  const { ratio, ours, theirs, spread } = compare(secondsOf(CLI), secondsOf(join(previous, 'out/main/cli.js')))
  const detail = `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s a game; ${spread}`
  report("The time of a review, against the last release's", ratio, atMost(1.5), detail)
}

export default async function review({ home, previous }) {
  timeTrigo(home, `generate -c ${GAMES} ${VARIETY} --black net --white net --seed 1 -o good`)
  await reportFirstVerdict(home)
  if (previous) reportTime(home, previous)
  reportScoreError(home)
  reportMarks(home)
}
