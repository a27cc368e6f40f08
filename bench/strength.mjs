import { join } from 'node:path'
import { atLeast, atMost, median, report, reportScore, timeNode, timeTrigo } from './measure.mjs'

export default function strength({ home, release }) {
  const { json: costs } = timeNode(home, [join(import.meta.dirname, 'self-play.mjs'), '1000'])
  const detail = `${Math.max(...costs).toFixed(0)} ms against ${median(costs).toFixed(0)} ms of processor time`
  report(
    'The costliest of 1,000 games of `mcts:1000` on 5x5x5, against the median',
    Math.max(...costs) / median(costs),
    atMost(5),
    detail,
  )
  for (const board of release ? ['5x5x5', '9x9'] : []) {
    const program = `gtp:"${process.execPath}" "${join(release, 'out/main/cli.js')}" gtp --player mcts:1000`
    const { json } = timeTrigo(home, `match -b ${board} --games 400 --seed 1 mcts:1000`, program)
    reportScore(`\`mcts:1000\` against \`mcts:1000\` of 967109c on ${board}`, json, atLeast(47, '%'))
  }
}
