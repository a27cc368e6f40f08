// What it costs to measure a model and to train a first one.
import { rmSync } from 'node:fs'
import { atLeast, atMost, compare, count, report, timeTrigo } from './measure.mjs'

function measuring(home, player) {
  let positions = 0
  function generate() {
    rmSync(home.path('few'), { recursive: true, force: true })
    const flags = `-b 5x5x5 --black ${player} --white ${player} --opening 2 --seed 1 --workers 1`
    const { json, seconds } = timeTrigo(home, `generate -c 100 ${flags} -o few`)
    positions = json.positions.total
    return positions / seconds
  }
  const evaluate = () => positions / timeTrigo(home, `evaluate ${player} --on few --workers 1`).seconds
  const { ratio, ours, theirs, spread } = compare(evaluate, generate)
  const detail = `${count(ours)} against ${count(theirs)} positions a second; rounds ${spread}`
  report(`\`evaluate\`, with \`${player}\` on one worker, against \`generate\``, ratio, atLeast(0.5), detail)
}

function firstRun(home) {
  const { json, seconds } = timeTrigo(home, 'train run')
  const [{ score, games, rival, ladder, heldOut }] = json.rounds
  const top1 = [heldOut.model, heldOut.net].map((figures) => `${(100 * figures.top1).toFixed(1)}%`)
  report(
    '`trigo train run`, from nothing',
    seconds,
    atMost(300, ' s'),
    `${json.trainer.library} on ${json.trainer.device}`,
  )
  const detail = `${games} games; ladder Elo ${ladder.elo} ± ${ladder.interval}; held-out top-1 ${top1[0]}, and ${top1[1]} for \`net\``
  report(`Its model against \`${rival}\``, 100 * score, atLeast(50, '%'), detail)
}

export default function training({ home }) {
  for (const player of ['net', 'net@1']) measuring(home, player)
  firstRun(home)
}
