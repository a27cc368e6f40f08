// Measures how far the ladder's rungs disagree about models: node bench/disagreement.mjs FOLDER PLAYER…
// Each player is rated by each of four neighbouring rungs, of both kinds.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

const CLI = join(import.meta.dirname, '../out/main/cli.js')
const RUNGS = { 'mcts:300@2': 2380, 'mcts:500@2': 2710, 'mcts:1000@2': 3030, 'mcts:200+net@2': 3360 }
const ELO_PER_UNIT = 400 / Math.LN10
const [folder, ...players] = process.argv.slice(2)

const mean = (numbers) => numbers.reduce((sum, each) => sum + each) / numbers.length

function rate(player, rung) {
  const flags = '-b 5x5x5 --games 100 --opening 2 --seed 1 --json'.split(' ')
  const line = [CLI, 'match', player, rung, ...flags, '-o', folder]
  const { wins, draws } = JSON.parse(
    execFileSync(process.execPath, line, { stdio: ['ignore', 'pipe', 'ignore'] }),
  )
  const [won, lost] = wins.map((count) => count + (draws + 1) / 2)
  return {
    elo: Math.round(RUNGS[rung] + ELO_PER_UNIT * Math.log(won / lost)),
    variance: ELO_PER_UNIT ** 2 * (1 / won + 1 / lost),
  }
}

const variances = players.map((player) => {
  const ratings = Object.keys(RUNGS).map((rung) => rate(player, rung))
  console.log(`${player}: ${ratings.map(({ elo }) => elo).join(', ')}`)
  const middle = mean(ratings.map(({ elo }) => elo))
  const sampleVariance =
    (mean(ratings.map(({ elo }) => (elo - middle) ** 2)) * ratings.length) / (ratings.length - 1)
  return sampleVariance - mean(ratings.map(({ variance }) => variance))
})
console.log(`Standard deviation beyond chance: ${Math.round(Math.sqrt(Math.max(0, mean(variances))))}`)
