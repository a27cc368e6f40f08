import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { CLI } from '../e2e/hosts.mjs'

export const ROUNDS = 3

export function percentile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))]
}

export const median = (values) => percentile(values, 0.5)
export const count = (value) => Math.round(value).toLocaleString('en')

/** Times a whole Node process, from its start to its exit. */
export function timeNode(home, args, read = JSON.parse) {
  const start = performance.now()
  const options = { cwd: home.files, env: home.env, encoding: 'utf8', maxBuffer: 1e9 }
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['-r', join(import.meta.dirname, 'peak-memory.cjs'), ...args],
    options,
  )
  const seconds = (performance.now() - start) / 1000
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
  return { seconds, megabytes: Number(/peak (\d+)/.exec(stderr)[1]) / 1e6, json: stdout && read(stdout) }
}

export function timeTrigo(home, line, ...words) {
  return timeNode(home, [CLI, ...line.split(' '), ...words, '--json'])
}

/** Runs two measures by turns, so that both meet the same noise, and returns the round with the median ratio. */
export function compare(ours, theirs, length = ROUNDS) {
  const rounds = Array.from({ length }, () => ({ theirs: theirs(), ours: ours() }))
  const ratios = rounds.map((round) => round.ours / round.theirs)
  const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`
  return { ...rounds[ratios.indexOf(median(ratios))], ratio: median(ratios), spread }
}

export const atLeast = (bound, unit = '×') => ({
  text: `≥ ${bound}${unit}`,
  unit,
  isMet: (value) => value >= bound,
})
export const atMost = (bound, unit = '×') => ({
  text: `≤ ${bound}${unit}`,
  unit,
  isMet: (value) => value <= bound,
})
export const noTarget = (unit) => ({ text: '', unit, isMet: () => true })

/** Prints a row of a Markdown table. docs/performance.md quotes the figures. */
export function report(work, value, target, detail = '') {
  const shown = Number.isInteger(value) || value >= 100 ? count(value) : value.toFixed(value < 10 ? 2 : 1)
  console.log(
    `| ${work} | ${shown}${target.unit}${target.isMet(value) ? '' : ' **missed**'} | ${target.text} | ${detail} |`,
  )
}

/** The first player's score in a match, with Wilson's 95% interval. A draw counts as half. */
export function reportScore(work, { wins, draws, forfeits = 0 }, target, detail) {
  if (forfeits > 0) throw new Error(`${forfeits} games were forfeited, so the score means nothing.`)
  const games = wins[0] + draws + wins[1]
  const score = (wins[0] + draws / 2) / games
  const pull = 1.96 ** 2 / games
  const reach = Math.sqrt(pull * score * (1 - score) + pull ** 2 / 4)
  const [low, high] = [-reach, reach].map((side) => Math.round((100 * (score + pull / 2 + side)) / (1 + pull)))
  const parts = [`${wins[0]} won, ${draws} drawn, ${wins[1]} lost`, `${low} to ${high}%`, detail]
  report(`${work}, ${games} games`, 100 * score, target, parts.filter(Boolean).join('; '))
}

/** Clicks inside the page, and times the wait until a selector matches, so that the driver's own delay is left out. */
export function timeClick(page, text, selector) {
  return page.evaluate(
    async ([name, awaited]) => {
      const start = performance.now()
      ;[...document.querySelectorAll('button')].find((button) => button.textContent === name).click()
      do await new Promise(requestAnimationFrame)
      while (!document.querySelector(awaited))
      return performance.now() - start
    },
    [text, selector],
  )
}
