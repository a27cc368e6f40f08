// node bench/duel.mjs RELEASE RIVAL BOARD KOMI GAMES SHARE plays the guided search against a player of a release's build,
// in one thread. After each pair of games its playouts are set anew, so that it takes SHARE of the rival's time a move.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { createPlayer, parseShape, playGame } from '../out/main/index.js'

const [release, rival, board, ...numbers] = process.argv.slice(2)
const [komi, games, share] = numbers.map(Number)
const old = createRequire(import.meta.url)(join(release, 'out/main/index.js'))
const OPENING = 2

const [ours, theirs] = [0, 1].map(() => ({ ms: 0, moves: 0 }))
const perMove = ({ ms, moves }) => ms / moves

function timed(player, clock, opener) {
  return {
    ...player,
    async chooseMove(turn) {
      if (turn.moves.length < OPENING) return opener.chooseMove(turn)
      const start = performance.now()
      const move = await player.chooseMove(turn)
      clock.ms += performance.now() - start
      clock.moves++
      return move
    },
  }
}

const result = { wins: [0, 0], draws: 0 }
let playouts = Number(/\d+/.exec(rival)[0]) * share * (rival.includes('+') ? 0.5 : 0.2)
let allPlayouts = 0
for (let game = 0; game < games; game++) {
  // Both games of a pair have the same opening.
  const opener = createPlayer('random', game >> 1)
  const sides = [
    timed(createPlayer(`mcts:${Math.round(playouts)}+net`, game), ours, opener),
    timed(old.createPlayer(rival, game), theirs, opener),
  ]
  const seat = game % 2
  const { winner } = await playGame(parseShape(board), sides[seat], sides[1 - seat], { komi })
  if (winner === 'draw') result.draws++
  else result.wins[winner === 'black' ? seat : 1 - seat]++
  allPlayouts += playouts
  if (seat === 1) playouts = ((allPlayouts / (game + 1)) * share * perMove(theirs)) / perMove(ours)
}
console.log(JSON.stringify({ ...result, playouts: allPlayouts / games, ms: [ours, theirs].map(perMove) }))
