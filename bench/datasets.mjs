// What good games are worth, and what it costs to label and to export them.
import { rmSync } from 'node:fs'
import { CLI } from '../e2e/hosts.mjs'
import { atLeast, atMost, compare, count, noTarget, report, timeNode, timeTrigo } from './measure.mjs'

const GOOD = '-b 5x5x5 --black net --white net --opening 2 --temperature 1 --temperature-moves 12 --seed 1'

function worth(home) {
  const { games, positions, wipeOuts, wins } = timeTrigo(home, `generate -c 2000 ${GOOD} -o good`).json
  const repeats = 100 * (1 - positions.distinct / positions.total)
  report('Repeated positions in 2,000 Good games', repeats, atMost(5, '%'), `Black won ${wins.black}`)
  report('Wipe-outs among them', (100 * wipeOuts) / games, atMost(1, '%'))
  for (const komi of ['fair', 'fair-mix']) {
    const fair = timeTrigo(home, `generate -c 2000 ${GOOD} --komi ${komi} -o ${komi}`).json
    report(
      `Black's score in 2,000 of them with \`--komi ${komi}\``,
      (100 * (fair.wins.black + fair.wins.draw / 2)) / fair.games,
      noTarget('%'),
      `komi ${Object.values(fair.fairKomi)}, ${fair.wins.draw} drawn`,
    )
  }
}

function labelling(home) {
  let positions = 0
  function generate() {
    rmSync(home.path('few'), { recursive: true, force: true })
    const { json, seconds } = timeTrigo(home, `generate -c 100 ${GOOD} --workers 1 -o few`)
    positions = json.positions.total
    return positions / seconds
  }
  const rateOf = (line) => () => {
    const args = `${line} few --player net --workers 1`.split(' ')
    return positions / timeNode(home, [CLI, ...args], String).seconds
  }
  for (const [work, line] of [
    ['`label`', 'label'],
    ['A review, by `analyze --csv`', 'analyze --csv'],
  ]) {
    const { ratio, ours, theirs, spread } = compare(rateOf(line), generate)
    const detail = `${count(ours)} against ${count(theirs)} positions a second; rounds ${spread}`
    report(`${work}, with \`net\` on one worker, against \`generate\``, ratio, atLeast(0.5), detail)
  }
}

function merging(home) {
  timeTrigo(home, 'generate -c 100000 -b 5x5x5 --seed 1 --games-per-file 10000 -o many')
  const order = 'export many --format npz --split 80/10/10'
  const plain = timeTrigo(home, `${order} --to plain`)
  const { megabytes, seconds, json } = timeTrigo(home, `${order} --distinct-positions --to distinct`)
  report(
    'Peak memory of `export --distinct-positions`, 100,000 random games',
    megabytes,
    atMost(1000, ' MB'),
    `${count(json.positions)} positions, in ${(seconds / plain.seconds).toFixed(1)} times as long as without it`,
  )
}

export default function datasets({ home }) {
  worth(home)
  labelling(home)
  merging(home)
}
