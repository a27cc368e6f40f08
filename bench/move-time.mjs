// node bench/move-time.mjs BUILD PLAYER BOARD prints the milliseconds that a move takes.
import { createRequire } from 'node:module'
import { join } from 'node:path'

const [build, name, board] = process.argv.slice(2)
const { createPlayer, parseShape, playGame } = createRequire(import.meta.url)(join(build, 'out/main/index.js'))
const player = createPlayer(name, 1)
const play = (maxMoves) => playGame(parseShape(board), player, player, { maxMoves })

// The first game also pays for loading and compiling.
await play(40)
const start = performance.now()
const { moves } = await play(100)
console.log((performance.now() - start) / moves.length)
await player.close()
