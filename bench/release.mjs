// The same work by this build and by release 967109c, with one worker each.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { CLI } from '../e2e/hosts.mjs'
import { atLeast, compare, report, timeNode, timeTrigo } from './measure.mjs'

export default function release({ home, release: folder }) {
  if (!folder) return
  const old = join(folder, 'out/main/cli.js')
  function race(work, line, least) {
    const rateOf = (cli) => () => {
      for (const path of [home.path('out'), join(home.root, 'cache')])
        rmSync(path, { recursive: true, force: true })
      return 1 / timeNode(home, [cli, ...line.split(' '), '--workers', '1', '--json']).seconds
    }
    const { ratio, ours, theirs, spread } = compare(rateOf(CLI), rateOf(old))
    report(
      work,
      ratio,
      atLeast(least),
      `${(1 / ours).toFixed(1)} s against ${(1 / theirs).toFixed(1)} s; rounds ${spread}`,
    )
  }
  for (const board of ['5x5x5', '9x9'])
    race(
      `10 games of \`mcts:1000\` on ${board}`,
      `generate -c 10 -b ${board} --black mcts:1000 --white mcts:1000 --seed 1 -o out`,
      3,
    )
  for (const games of [20_000, 100_000])
    timeTrigo(home, `generate -c ${games} -b 5x5x5 --seed 1 --games-per-file 10000 -o in${games}`)
  race('`export --format npz` of 20,000 packed games', 'export in20000 --to out --format npz', 3)
  race('A first `stats` of 100,000 packed games', 'stats in100000', 2)
}
