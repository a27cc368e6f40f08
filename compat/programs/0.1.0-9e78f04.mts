// Uses what the library of 9e78f04 exports beyond that of 967109c, and prints what came of it.

import {
  batchEstimates,
  createGuidedPlayer,
  createPlayer,
  type Estimate,
  type Estimator,
  generateBatch,
  type Outcome,
  outcomeOf,
  parseShape,
  playGame,
  type Result,
  readTgn,
  type Setup,
  WHITE,
} from 'trigo-workbench'

const shape = parseShape('3x3')
const setup: Setup = { black: [4], white: [], player: WHITE }

const sizes: number[] = []
const estimate: Estimator = batchEstimates((boards): Estimate[] => {
  sizes.push(boards.length)
  return boards.map(({ stones }) => ({ policy: [...stones.keys(), -5], value: 0 }))
}, 2)
const guided = await Promise.all(
  [1, 2].map((seed) =>
    playGame(shape, createGuidedPlayer(estimate, 4, seed), createPlayer('tidy', seed), { setup, maxMoves: 12 }),
  ),
)
const network = await playGame(shape, createPlayer('net:2', 1), createPlayer('mcts:30', 2), { komi: 0.5 })

const bytes = Buffer.from('[Black "Zo\xeb"]\n[Board 3x3]\n[Komi "9.5"]\n1. 00 Pass\n2. Pass\n', 'latin1')
const [{ record, board }] = readTgn(bytes, { encoding: 'windows-1252' })
const outcome: Outcome | null = record && board && outcomeOf(record, board)
const result: Result | null = outcome

const { written, key } = await generateBatch({
  count: 2,
  board: '3x3',
  black: 'mcts:20',
  recordSearch: true,
  seed: 1,
  output: 'made',
})

console.log(
  JSON.stringify({
    guided,
    largestBatch: Math.max(...sizes),
    network,
    tags: record?.tags,
    result,
    written,
    key,
  }),
)
