import { rmSync } from 'node:fs'
import { atLeast, atMost, compare, count, noTarget, report, timeNode, timeTrigo } from './measure.mjs'

export default function generate({ home, baseline, yardstick, isQuick }) {
  let peak = 0
  function rate(games, flags) {
    const { seconds, megabytes, json } = timeTrigo(home, `generate -c ${games} --seed 1 -o games ${flags}`)
    if (json.written !== games) throw new Error(`Only ${json.written} of ${games} games were written.`)
    rmSync(home.path('games'), { recursive: true })
    peak = Math.max(peak, megabytes)
    return games / seconds
  }
  const packed = (board, games, workers) => () =>
    rate(games, `-b ${board} --workers ${workers} --style compact --games-per-file 10000`)
  const show = (work, { ratio, ours, theirs, spread }, target) =>
    report(work, ratio, target, `${count(ours)} against ${count(theirs)} a second; rounds ${spread}`)

  for (const [board, games, least] of [
    ['5x5x5', 1e6, 3],
    ['3x3x3', 4e6, 2.5],
    ['7x7x7', 2e5, 2],
    ['9x9x2', 4e5, 2],
    ['9x9x1', 8e5, 2],
    ['13x13x1', 3e5, 2],
    ['19x19x1', 1.5e5, 2],
  ].slice(0, isQuick ? 1 : undefined))
    show(
      `${board}, one worker, packed, against ${yardstick.name}`,
      compare(packed(board, games, 1), () => yardstick.rate(board)),
      yardstick.target(least),
    )
  if (isQuick) return
  show(
    'Two workers against one, 5x5x5, packed',
    compare(packed('5x5x5', 2e6, 2), packed('5x5x5', 2e6, 1)),
    atLeast(1.7),
  )
  const { ratio, spread } = compare(
    () => yardstick.rate('5x5x5', 2),
    () => yardstick.rate('5x5x5'),
  )
  report(
    `Two copies of ${yardstick.name} against one: the most that this machine gives`,
    ratio,
    noTarget('×'),
    `rounds ${spread}`,
  )

  const files = 100_000
  const writeLoop = () => {
    const { seconds } = timeNode(home, [baseline, 'write', 'plain', String(files)])
    rmSync(home.path('plain'), { recursive: true })
    return files / seconds
  }
  show(
    '5x5x5, a file a game, one worker, against writing and renaming',
    compare(() => rate(files, '-b 5x5x5 --workers 1'), writeLoop),
    atLeast(0.7),
  )

  peak = 0
  packed('5x5x5', 1e6, 2)()
  report('Peak memory, 1,000,000 games, two workers, packed', peak, atMost(300, ' MB'))
}
