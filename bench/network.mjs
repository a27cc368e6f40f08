// The built-in network: its speed against the last release's, its strength, and the games that it makes.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { CLI } from '../e2e/hosts.mjs'
import { KOMI } from './komi.mjs'
import { atLeast, atMost, compare, noTarget, report, reportScore, timeNode, timeTrigo } from './measure.mjs'

function reportSpeed({ home, previous }) {
  function generate(cli, player, flags) {
    rmSync(home.path('out'), { recursive: true, force: true })
    const line = `generate -b 5x5x5 --black ${player} --white ${player} ${flags} --seed 1 --workers 1 -o out --json`
    return timeNode(home, [cli, ...line.split(' ')])
  }
  const show = (work, { ratio, ours, theirs, spread }, target, unit) =>
    report(work, ratio, target, `${ours.toFixed(1)} against ${theirs.toFixed(1)} ${unit}; rounds ${spread}`)

  const peaks = new Map()
  const gameRate = (cli) => () => {
    const { seconds, megabytes } = generate(cli, 'net', '-c 500')
    peaks.set(cli, Math.max(peaks.get(cli) ?? 0, megabytes))
    return 500 / seconds
  }
  const moveRate = (folder) => () =>
    1000 / timeNode(home, [join(import.meta.dirname, 'move-time.mjs'), folder, 'net:64', '5x5x5']).json
  if (previous) {
    const old = join(previous, 'out/main/cli.js')
    show(
      '`net` self-play on 5x5x5, one worker',
      compare(gameRate(CLI), gameRate(old)),
      atLeast(0.8),
      'games a second',
    )
    report(
      'Peak memory of that process',
      peaks.get(CLI),
      atMost(200, ' MB'),
      `against ${peaks.get(old).toFixed(0)} MB`,
    )
    const moves = compare(moveRate(join(import.meta.dirname, '..')), moveRate(previous))
    show('`net:64` on 5x5x5, one game at a time', moves, noTarget('×'), 'moves a second')
  }
  const firstMove = (player) => () => 1000 * generate(CLI, player, '-c 1 -m 1').seconds
  const starts = compare(firstMove('net'), firstMove('mcts:100'), 15)
  show('From the start to the first move of `net`, against `mcts:100`', starts, atMost(1.5), 'ms')
}

function reportGames(home) {
  const { json, seconds } = timeTrigo(
    home,
    'generate -c 10000 -b 5x5x5 --black net --white net --seed 1 -o many',
  )
  const { wipeOuts, games, duplicates, wins } = json
  const colours = `Black won ${wins.black}, White ${wins.white}`
  report('Wipe-outs in 10,000 games of `net` on 5x5x5', (100 * wipeOuts) / games, atMost(5, '%'), colours)
  report('Duplicates among them', duplicates / 100, atMost(0.1, '%'))
  report('Time for 1,000 of them, on all cores', seconds / 10, noTarget(' s'))
}

export default function network(context) {
  const { home, isQuick } = context
  reportSpeed(context)
  for (const [rival, board, target] of [
    ['net@2', '5x5x5', atLeast(50, '%')],
    ['net@2', '9x9x2', atLeast(50, '%')],
    ['net@2', '9x9', atLeast(50, '%')],
    ['mcts:5000', '5x5x5', atLeast(50, '%')],
  ]) {
    const { json } = timeTrigo(
      home,
      `match net ${rival} -b ${board} --komi ${KOMI[board]} --games 200 --opening 2 --seed 1`,
    )
    reportScore(`\`net\` against \`${rival}\` on ${board}`, json, target)
  }
  if (!isQuick) reportGames(home)
}
