import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { onnx } from 'onnx-proto'
import { expect, it } from 'vitest'
import { Random } from '../../shared/random'
import { Board } from '../../shared/rules/board'
import { PASS } from '../../shared/rules/moves'
import { parseShape } from '../../shared/rules/shape'
import { threadHeap } from '../../shared/wasm'
import { sandbox } from '../testing/sandbox'
import { loadModel } from '../training'
import { boardModel } from './board-model'
import { ownModel } from './own-network'
import { openGraph } from './runtime'

const FILE = readFileSync('resources/net-2.onnx')

/** Positions of a random game with passes, among them each that has a ko. */
function positionsOn(shape, count) {
  const board = new Board(shape)
  const random = new Random(7)
  const boards = []
  const length = Math.min(1500, 2 * board.stones.length)
  for (let ply = 0; ply < length; ply++) {
    if (ply % Math.ceil(length / count) === 0 || (board.ko >= 0 && boards.length < 2 * count))
      boards.push(board.clone())
    board.play((board.passes > 0 || random.below(9) > 0 ? random.pick(board.legalPoints()) : PASS) ?? PASS)
  }
  return boards
}

const gap = (ours, theirs) => Math.max(...Array.from(theirs, (number, at) => Math.abs(number - ours[at])))

/** Returns the model's file with its weights changed by name. */
function edited(change) {
  const model = onnx.ModelProto.decode(Buffer.from(FILE))
  change(Object.fromEntries(model.graph.initializer.map((tensor) => [tensor.name, tensor])), model)
  return Buffer.from(onnx.ModelProto.encode(model).finish())
}

const SHAPES = ['5x5x5', '2x1x1', '1x4x3', '3x3x3', '9x9x2', '19x19x1', '12x11x10']

it.each(['net-2.onnx', 'net-3.onnx'].flatMap((name) => SHAPES.map((board) => [name, board])))(
  'gives the outputs of the ONNX runtime for %s on %s',
  { tags: 'slow' },
  async (name, boardName) => {
    const file = readFileSync(`resources/${name}`)
    const shape = parseShape(boardName)
    const graph = await openGraph(name, file, 'wasm')
    const own = ownModel(file)
    const oracle = boardModel(graph, false)
    for (const [index, board] of positionsOn(shape, 8).entries()) {
      const game = { moves: [], komi: [0, 6.5, -2][index % 3] }
      const ours = await own.estimate(board, game)
      const theirs = await oracle.estimate(board, game)
      expect(gap(ours.policy, theirs.policy)).toBeLessThan(0.1)
      expect(gap(ours.ownership, theirs.ownership)).toBeLessThan(0.03)
      expect(Math.abs(ours.value - theirs.value)).toBeLessThan(0.03)
      expect(Math.abs(ours.score - theirs.score) / board.stones.length).toBeLessThan(0.005)
      expect([ours.countsKomi, theirs.countsKomi]).toEqual([true, true])
    }
    await graph.release()
  },
)

it('gives a position the same bits, whatever came before it', { tags: 'slow' }, async () => {
  const own = ownModel(FILE)
  const boards = [
    [5, 5, 5],
    [3, 3, 1],
    [27, 27, 27],
    [9, 9, 1],
  ].flatMap((shape) => positionsOn(shape, 2))
  async function hashesOf(list) {
    const estimates = await Promise.all(list.map((board) => own.estimate(board, { moves: [] })))
    return estimates.map(({ policy, value }) =>
      createHash('sha1').update(policy).update(`${value}`).digest('hex'),
    )
  }
  expect((await hashesOf(boards.toReversed())).reverse()).toEqual(await hashesOf(boards))
})

it('has learnt that komi helps White', async () => {
  const board = new Board([9, 9, 1])
  const own = ownModel(FILE)
  const [without, heavy] = await Promise.all([0, 15].map((komi) => own.estimate(board, { moves: [], komi })))
  expect(without.value).toBeLessThan(0)
  expect(heavy.value).toBeGreaterThan(0)
})

it('takes a file that another program has saved again', () => expect(ownModel(edited(() => {}))).toBeDefined())

it.each([
  ['has no probe', () => readFileSync('resources/net.onnx')],
  ['is cut short', () => FILE.subarray(0, FILE.length - 100)],
  ['answers its probe otherwise', () => edited((weights) => weights['blocks.2.out.weight'].rawData.fill(0))],
  ['has a weight that is no number', () => edited((weights) => weights['enter.bias'].rawData.fill(255))],
  ['has a layer of another size', () => edited((weights) => weights['blocks.0.near.weight'].dims.push(1))],
])('leaves a file that %s to the runtime', (_, bytes) => expect(ownModel(bytes())).toBeUndefined())

it('frees the memory of the models that it evicts, and one that was closed still answers', async () => {
  const box = sandbox()
  const board = new Board([3, 3, 3])
  const changed = edited((weights) => weights['blocks.2.out.weight'].rawData.fill(0))
  async function useOnce(name) {
    box.write(`${name}.onnx`, FILE)
    const model = await loadModel(box.path(`${name}.onnx`))
    const estimate = await model.estimate(board)
    model.close()
    ownModel(changed)
    return { model, estimate }
  }
  const first = await useOnce('first')
  for (let i = 0; i < 6; i++) await useOnce(i)
  const size = threadHeap().buffer.byteLength
  for (let i = 6; i < 16; i++) await useOnce(i)
  expect(threadHeap().buffer.byteLength).toBe(size)
  expect(await first.model.estimate(board)).toEqual(first.estimate)
})
