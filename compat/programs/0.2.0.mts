// Uses what the library of 0.2.0 exports beyond that of 9e78f04, and prints what came of it.

import { readdirSync, readFileSync } from 'node:fs'
import {
  Board,
  createPlayer,
  type Features,
  featuresOf,
  type GameSearches,
  generateGames,
  type LoadedModel,
  loadModel,
  parseShape,
  playGame,
  readSearches,
  readTgn,
  type SolvedMove,
  type SolvedPosition,
  type StoredSearch,
  solvePosition,
  symmetriesOf,
} from 'trigo-workbench'

const shape = parseShape('3x2')
const board = Board.after(shape, [1, 4])

const features: Features = featuresOf(board)
const solved: SolvedPosition = solvePosition(board)
const moves: SolvedMove[] | undefined = solved.moves

const model: LoadedModel = await loadModel('net')
const { policy, value } = await model.estimate(board, { moves: [1, 4], komi: 0.5 })
model.close()

const name = readdirSync('labelled/files')
  .sort()
  .find((each) => each.endsWith('.tgn'))
const path = `labelled/files/${name}`
const [{ record }] = readTgn(readFileSync(path))
const labels: GameSearches | undefined = record ? readSearches(path, record) : undefined

const searches: (StoredSearch | null | undefined)[] = []
for await (const game of generateGames({
  count: 1,
  board: '3x3',
  black: 'mcts:20',
  recordSearch: true,
  seed: 1,
}))
  searches.push(...(game.searches ?? []))

const guided = await playGame(parseShape('3x3x2'), createPlayer('mcts:30+net', 1), createPlayer('net', 2))

const listed = (_key: string, each: unknown): unknown =>
  ArrayBuffer.isView(each) ? Array.from(each as Uint8Array) : each

console.log(
  JSON.stringify(
    {
      features,
      symmetries: symmetriesOf(shape),
      solved,
      moves,
      estimate: { moves: policy.length, value: value?.toFixed(2) },
      labels,
      searches,
      guided,
    },
    listed,
  ),
)
