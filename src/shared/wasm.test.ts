import { expect, it, vi } from 'vitest'
import { ChunkWriter } from './generation/chunk'
import { parseBatchOptions } from './generation/options'
import { treeSearch } from './players/mcts'
import { playerOf } from './players/player'
import { Random } from './random'
import { Board } from './rules/board'
import { positionKeysOf } from './rules/position-keys'
import { threadHeap, WasmHeap } from './wasm'

it('allocates blocks that do not overlap, and merges freed ones', () => {
  const heap = new WasmHeap()
  const [a, b, c] = [1, 70_000, 1].map((bytes) => heap.allocate(bytes))
  expect([b.address - a.address, c.address - b.address]).toEqual([65_536, 131_072])
  const view = new Uint8Array(heap.buffer, c.address, 1).fill(7)
  for (const block of [b, a]) heap.free(block)
  expect(heap.allocate(150_000).address).toBe(a.address)
  heap.allocate(50e6)
  expect([view[0], heap.tryAllocate(2 ** 31)]).toEqual([7, undefined])
})

function gameOn(shape, seed) {
  const player = playerOf(treeSearch(300, { random: new Random(seed), check() {} }))
  const board = new Board(shape)
  const moves = []
  function step() {
    moves.push(player.chooseMove({ board, moves, komi: seed }))
    board.play(moves.at(-1))
  }
  return { moves, step, close: player.close }
}

it.each([
  [4, 0],
  [6, 2],
])('gives %i interleaved searches the moves that each plays alone, in %i more memories', (count, memories) => {
  threadHeap()
  const shapes = Array.from({ length: count }, (_, i) => [5, 5, 3 + (i % 3)])
  const alone = shapes.map((shape, seed) => {
    const game = gameOn(shape, seed)
    for (let ply = 0; ply < 8; ply++) game.step()
    game.close()
    return game.moves
  })
  const { Memory } = WebAssembly
  // biome-ignore lint/complexity/useArrowFunction: it is called with new.
  const created = vi.spyOn(WebAssembly, 'Memory').mockImplementation(function (limits) {
    return new Memory(limits)
  })
  const games = shapes.map(gameOn)
  for (let ply = 0; ply < 8; ply++) for (const game of games) game.step()
  for (const game of games) game.close()
  expect([games.map(({ moves }) => moves), created.mock.calls.length]).toEqual([alone, memories])
  created.mockRestore()
})

it.each([
  ['the writers of batches', () => new ChunkWriter(parseBatchOptions({}), '')],
  [
    'the key tables of ever new boards',
    (i) => positionKeysOf({ shape: [2 + (i % 16), 2 + ((i >> 4) % 6), 1], moves: [0] }),
  ],
  [
    'searches that are closed',
    (i) => {
      const game = gameOn([2, 2, 2], i)
      game.step()
      game.close()
    },
  ],
])('does not leak memory for %s', (_, work) => {
  const sizeAfter = (count) => {
    for (let i = 0; i < count; i++) work(i)
    return threadHeap().buffer.byteLength
  }
  const size = sizeAfter(96)
  expect(sizeAfter(960)).toBe(size)
})

it('keeps playing the same moves for a program that never closes its players', () => {
  const firstMoves = () => {
    const game = gameOn([4, 4, 4], 1)
    for (let ply = 0; ply < 2; ply++) game.step()
    return game.moves
  }
  const games = Array.from({ length: 10 }, firstMoves)
  const size = threadHeap().buffer.byteLength
  games.push(...Array.from({ length: 40 }, firstMoves))
  expect([new Set(games.map(String)).size, threadHeap().buffer.byteLength]).toEqual([1, size])
})
