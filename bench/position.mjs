import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { atMost, compare, report, timeTrigo } from './measure.mjs'

export default function position({ home }) {
  for (const [layout, perFile] of [
    ['a file a game', 1],
    ['packed', 10_000],
  ]) {
    timeTrigo(home, `generate -c 100000 -b 5x5x5 --seed 1 --games-per-file ${perFile} -o by${perFile}`)
    function firstScan() {
      rmSync(join(home.root, 'cache'), { recursive: true, force: true })
      return timeTrigo(home, `stats by${perFile}`).seconds
    }
    const search = () => timeTrigo(home, `stats by${perFile} --position 5x5x5:000,a0z:b00:white`).seconds
    const { ratio, ours, theirs, spread } = compare(search, firstScan)
    report(
      `\`stats --position\` of 100,000 games, ${layout}, against their first scan`,
      ratio,
      atMost(1),
      `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s; rounds ${spread}`,
    )
    let megabytes = 0
    const counted = compare(() => {
      rmSync(join(home.root, 'cache'), { recursive: true, force: true })
      const run = timeTrigo(home, `stats by${perFile} --count-positions`)
      megabytes = Math.max(megabytes, run.megabytes)
      return run.seconds
    }, firstScan)
    report(
      `A first \`stats --count-positions\` of them, ${layout}, against a first scan`,
      counted.ratio,
      atMost(3),
      `${counted.ours.toFixed(2)} s against ${counted.theirs.toFixed(2)} s; at most ${Math.round(megabytes)} MB`,
    )
  }
}
