// Measures the ratings of the ladder's rungs: node bench/ladder.mjs FOLDER PLAYER…, with the weakest first.
// A new rung is rated by giving the one below it first, and adding its lead to that one's rating.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

const CLI = join(import.meta.dirname, '../out/main/cli.js')
const [folder, ...rungs] = process.argv.slice(2)
const GAMES = Number(process.env.GAMES ?? 200)

let elo = 0
console.log(`${rungs[0]}: 0`)
for (const [place, rung] of rungs.slice(1).entries()) {
  const flags = `-b 5x5x5 --games ${GAMES} --opening 2 --seed 1 --json`.split(' ')
  const line = [CLI, 'match', rung, rungs[place], ...flags, '-o', folder]
  const { wins, draws } = JSON.parse(
    execFileSync(process.execPath, line, { stdio: ['ignore', 'pipe', 'ignore'] }),
  )
  elo += 400 * Math.log10((wins[0] + (draws + 1) / 2) / (wins[1] + (draws + 1) / 2))
  console.log(`${rung}: ${Math.round(elo)}, by ${wins[0]} won, ${draws} drawn and ${wins[1]} lost`)
}
