// Random games by this build and by the last release, so that no change slows them unnoticed.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { CLI } from '../e2e/hosts.mjs'
import { atLeast, compare, report, timeNode } from './measure.mjs'

/** The two are near each other, so it takes many rounds to see past the noise. */
const WORKS = [
  ['5x5x5, packed', '-b 5x5x5 --style compact --games-per-file 10000', 31],
  ['mixed boards, packed', '--games-per-file 10000', 15],
  ['5x5x5, a file a game', '-b 5x5x5', 9],
]

export default function previous({ home, previous: folder }) {
  for (const [work, flags, rounds] of folder ? WORKS : []) {
    const rateOf = (cli) => () => {
      rmSync(home.path('out'), { recursive: true, force: true })
      return (
        1 / timeNode(home, [cli, ...`generate -c 100000 --seed 1 ${flags} -o out --json`.split(' ')]).seconds
      )
    }
    const { ratio, ours, theirs, spread } = compare(
      rateOf(CLI),
      rateOf(join(folder, 'out/main/cli.js')),
      rounds,
    )
    const times = `${(1 / ours).toFixed(2)} s against ${(1 / theirs).toFixed(2)} s`
    report(
      `100,000 random games on ${work}, all cores`,
      ratio,
      atLeast(1),
      `${times}; ${rounds} rounds, ${spread}`,
    )
  }
}
