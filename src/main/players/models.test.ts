import { copyFileSync, existsSync, readFileSync, renameSync } from 'node:fs'
import { expect, it } from 'vitest'
import { readTgn } from '../games/read-tgn'
import { gamesIn } from '../testing/games'
import { constantModel } from '../testing/onnx'
import { sandbox } from '../testing/sandbox'
import { readSearches } from '../training'

/** On 3×3, these models prefer the points in ascending or in descending order. */
const FORWARD = constantModel([9, 8, 7, 6, 5, 4, 3, 2, 1, -Infinity])
const BACKWARD = constantModel([1, 2, 3, 4, 5, 6, 7, 8, 9, 0])

it('plays the legal move that a model likes best, in a batch and over GTP', async () => {
  const box = sandbox()
  box.write('my models/a.onnx', FORWARD)
  await box.json('generate -c 1 -b 3x3 -m 4 --black', './my models/a.onnx', '--white', 'my models/a.onnx:0')
  expect(gamesIn(box)[0]).toContain('1. aa a0\n2. az 0a\n')
  const engine = box.start('gtp --player', 'my models/a.onnx')
  engine.child.stdin.end('boardsize 2\ntrigo-shape 9 1 1\nplay black a\ngenmove white\n')
  expect((await engine.done).out).toMatch(/= b\n\n$/)
})

it.each([
  ['net@1', 'net:4@1'],
  ['net', 'mcts:40+net'],
  ['mcts:20+net@1', 'mcts:30+net@1'],
])(
  'gives %s and %s the same games whatever the workers, the shards and the games in flight',
  { tags: 'slow' },
  async (black, white) => {
    const box = sandbox()
    const batch = `generate -c 24 -b 4x3x3,5x5 --black ${black} --white ${white} --opening 3 --temperature 1 --record-search --seed 5`
    // A game that came up twice would have the search of whichever ended first.
    expect(await box.json(`${batch} --workers 2 -o whole`)).toMatchObject({ written: 24, duplicates: 0 })
    for (const shard of [1, 2]) await box.json(`${batch} --workers 1 --shard ${shard}/2 -o parts`)
    await box.json(`${batch} --shard 3/24 -o alone`)
    expect(box.names('whole')).toHaveLength(48)
    expect(box.contents('parts')).toEqual(box.contents('whole'))
    expect(box.names('alone')).toHaveLength(2)
    expect(box.contents('whole')).toMatchObject(box.contents('alone'))
  },
)

it.each([
  ['generate -c 3 -b 3x3 --seed 1 --workers 1 --black', 3],
  ['match -b 3x3 --games 2 --max-moves 9 --seed 1 --workers 1 random', 2],
])('identifies a model by its contents: %s', { tags: 'slow' }, async (line, games) => {
  const box = sandbox()
  box.write('a.onnx', FORWARD)
  await box.json(line, './a.onnx')
  renameSync(box.path('a.onnx'), box.path('b.onnx'))
  box.write('a.onnx', BACKWARD)
  expect((await box.json(line, './b.onnx')).resumed).toBe(games)
  expect((await box.json(line, './a.onnx')).resumed).toBe(0)
})

it.each([
  ['generate -c 3 -b 3x3 -m 6 --seed 1 --black', 3],
  ['match -b 3x3 --games 2 --max-moves 9 --seed 1 random', 2],
])('plays again once a module has changed: %s', { tags: 'slow' }, async (line, games) => {
  const box = sandbox()
  box.write('bot.mjs', "export default ({ legalMoves }) => legalMoves[0] ?? 'pass'")
  await box.json(line, './bot.mjs')
  expect((await box.json(line, './bot.mjs')).resumed).toBe(games)
  box.write('bot.mjs', "export default ({ legalMoves }) => legalMoves.at(-1) ?? 'pass'")
  expect((await box.json(line, './bot.mjs')).resumed).toBe(0)
})

it.each([
  ['generate -b 3x3 --black ./none.onnx', 'there is no file'],
  ['generate -b 3x3,4x4 --black ./a.onnx', 'is for the board 3×3, not 4×4'],
  ['generate -b 3x3 --white ./nan.onnx:8', 'NaN'],
  ['generate -b 4x4 --black mcts:9+./a.onnx', 'is for the board 3×3, not 4×4'],
  ['generate -b 3x3 --black mcts:9+./none.onnx', 'there is no file'],
  ['generate --black ./a.onnx:many', 'simulations from 1'],
  ['generate --black net --runtime native', 'npm install onnxruntime-node'],
  ['match -o output net ./text.onnx', 'cannot be run as an ONNX model'],
  ['match -o output net trigorl:.home', 'there is no folder'],
])('stops before it starts: %s', { tags: 'slow' }, async (line, cause) => {
  const box = sandbox()
  box.write('a.onnx', constantModel(Array(10).fill(0), { shape: [3, 3, 1] }))
  box.write('nan.onnx', constantModel(Array(10).fill(Number.NaN)))
  box.write('text.onnx', 'weights')
  const { code, err } = await box.run(line)
  expect(err).toContain(cause)
  expect([code > 0, existsSync(box.path('output'))]).toEqual([true, false])
})

it("analyses with a model's policy and value", { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('a.onnx', constantModel([Math.log(6), Math.log(3), 0], { value: 0.5 }))
  box.write('game.tgn', '[Board 2x1]\n1. z')
  const { moves } = await box.json('analyze game.tgn --player ./a.onnx')
  expect(moves[0]).toMatchObject({ best: 'a', blackWinRate: 0.25 })
  expect(moves[0].candidates).toMatchObject([
    { move: 'a', equivalent: ['z'], policy: 0.6 },
    { move: 'pass', policy: 0.1 },
  ])
})

it('has a network that beats a small tree search on a board that it never saw', async () => {
  const { wins } = await sandbox().json('match net mcts:50 -b 4x5x3 --games 20 --opening 2 --seed 1')
  expect(wins[0]).toBeGreaterThanOrEqual(17)
})

it('has a guided search that beats ten times as many bare playouts', { tags: 'slow' }, async () => {
  const { wins } = await sandbox().json('match mcts:60+net mcts:600 -b 4x4x4 --games 20 --opening 2 --seed 1')
  expect(wins[0]).toBeGreaterThanOrEqual(13)
})

it('records a guided search that is sharp from the first move', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json(
    'generate -c 4 -b 5x5x5 -m 4 --black mcts:200+net --white mcts:200+net --record-search --seed 1',
  )
  const [first] = (await box.json('stats output --count-positions')).positions.byMove
  expect(first.entropy).toBeLessThan(first.uniformEntropy - 1)
})

it("scales the win rates of the built-in network's guided search, and not those of a model in a file", {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  box.write('game.tgn', '[Board "3x3x3"]\n\n1. 000 aaa\n')
  copyFileSync('resources/net-3.onnx', box.path('copy.onnx'))
  const analyse = (guide) => box.json(`analyze game.tgn --at 1 --player mcts:100+${guide} --seed 1`)
  const scaled = await analyse('net@3')
  const plain = await analyse('./copy.onnx')
  const logOdds = (chance) => Math.log(chance / (1 - chance))
  expect(logOdds(scaled.blackWinRate) / logOdds(plain.blackWinRate)).toBeCloseTo(1 / 0.6, 2)
  expect(logOdds(scaled.candidates[0].winRate) / logOdds(plain.candidates[0].winRate)).toBeCloseTo(1 / 0.6, 2)
  expect(scaled.candidates[0].line).toEqual(plain.candidates[0].line)
})

it('records the scaled win rate with a game', { tags: 'slow' }, async () => {
  const box = sandbox()
  copyFileSync('resources/net-3.onnx', box.path('copy.onnx'))
  async function firstValue(guide, folder) {
    await box.json(
      `generate -c 1 -b 3x3x3 -m 1 --black mcts:100+${guide} --record-search --seed 1 -o ${folder}`,
    )
    const game = box.names(folder).find((name) => name.endsWith('.tgn'))
    const path = box.path(folder, game)
    return readSearches(path, readTgn(readFileSync(path))[0].record)[0].value
  }
  // A value from −1 to 1 is the hyperbolic tangent of half the log-odds.
  const plain = await firstValue('./copy.onnx', 'plain')
  expect(await firstValue('net@3', 'scaled')).toBeCloseTo(Math.tanh(Math.atanh(plain) / 0.6), 2)
})

// Each side has one stone, so a second pass would end the game in a draw.
it('has a network that plays on when its opponent passes early', { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('passed.tgn', '[Board "5x5x5"]\n\n1. aaa 000\n2. Pass\n')
  await box.json('generate -c 1 --from passed.tgn --black tidy --white net --until passes --seed 1')
  expect((await box.json('stats output')).wins).toMatchObject({ white: 1 })
})

// V8's baseline compiler without AVX, its optimising one and Electron's all gave these. Other games need a new
// revision.
it.each([
  ['net@2', ['game_6aa89853e1af8091.tgn', 'game_c27db97c91770ca1.tgn']],
  ['net@3', ['game_0214ea699ec037d7.tgn', 'game_7b75b730636023bf.tgn']],
])('gives %s and its guided search the same games on every machine', { tags: 'slow' }, async (net, names) => {
  const box = sandbox()
  await box.json(`generate -c 2 -b 4x4x4,9x9 -m 30 --black ${net} --white mcts:100+${net} --komi 2.5 --seed 1`)
  expect(box.names('output')).toEqual(names)
})
