// Replays the games on its input with the naive engine, and prints what that engine sees before and after every move.
import { readFileSync } from 'node:fs'
import { NaiveGame } from '../../src/shared/testing/naive.mjs'

function describe(game) {
  const { stones } = game
  const regions = stones.map((_, point) => game.region(stones, point).points)
  const libertiesOf = (points) =>
    new Set(points.flatMap((p) => game.adjacent[p]).filter((p) => stones[p] === 0))
  return {
    stones,
    player: game.player,
    legal: game.legalPoints(),
    groups: regions.map((points) => Math.min(...points)),
    liberties: regions.map((points, point) => (stones[point] === 0 ? 0 : libertiesOf(points).size)),
    area: game.area(),
  }
}

const { shape, games } = JSON.parse(readFileSync(0, 'utf8'))
const replays = games.map((actions) => {
  const game = new NaiveGame(shape)
  const pass = game.stones.length
  return [describe(game), ...actions.map((action) => describe(game.play(action === pass ? -1 : action)))]
})
console.log(JSON.stringify(replays))
