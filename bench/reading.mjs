import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { CLI } from '../e2e/hosts.mjs'
import { atMost, compare, report, timeNode, timeTrigo } from './measure.mjs'

/** A first scan with one worker, against the same scan by a released build. */
export default function reading({ home, release }) {
  if (!release) return
  timeTrigo(home, 'generate -c 100000 -b 5x5x5 --seed 1 --games-per-file 10000 -o full')
  timeTrigo(home, 'generate -c 100000 -b 5x5x5 --seed 1 --games-per-file 10000 --style compact -o compact')
  timeTrigo(home, 'generate -c 30000 -b 5x5x5 --seed 1 -o files')
  timeTrigo(home, 'generate -c 5000 -b 19x19 -m 150-300 --seed 1 --games-per-file 1000 -o flat')
  timeTrigo(home, 'export flat --to sgf --format sgf')
  const scan = (cli, folder) => () => {
    rmSync(join(home.root, 'cache'), { recursive: true, force: true })
    return timeNode(home, [cli, 'stats', folder, '--workers', '1', '--json']).seconds
  }
  for (const [folder, work] of [
    ['full', '100,000 packed games in the full style'],
    ['compact', '100,000 packed games in the compact style'],
    ['files', '30,000 files'],
    ['sgf', '5,000 SGF files of 19x19'],
  ]) {
    const { ratio, ours, theirs, spread } = compare(
      scan(CLI, folder),
      scan(join(release, 'out/main/cli.js'), folder),
    )
    report(
      `Time to read ${work}, against the release`,
      ratio,
      atMost(1),
      `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s; rounds ${spread}`,
    )
  }
}
