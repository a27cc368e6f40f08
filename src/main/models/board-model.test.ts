import { expect, it } from 'vitest'
import { parsePosition } from '../../shared/notation/coordinates'
import { parsePlayer } from '../../shared/players/names'
import { constantModel, GraphBuilder } from '../testing/onnx'
import { sandbox } from '../testing/sandbox'
import { acquireModel } from './load'

/** Estimates positions of 3×2 together. */
async function estimate(bytes, ...games) {
  const box = sandbox()
  box.write('model.onnx', bytes)
  const model = await acquireModel(parsePlayer(box.path('model.onnx')))
  const boards = games.map((moves) => parsePosition([3, 2, 1], moves))
  return Promise.all(boards.map((board) => model.estimate(board, { moves: [] }))).finally(model.close)
}

/** It returns its inputs: the groups and `passed` as its policy, and the liberties of White's stones as ownership. */
function echo(types) {
  const g = new GraphBuilder()
  const take = (name, type, ...sizes) =>
    g.op('Flatten', [g.toFloat(g.input(name, types ?? type, ['B', ...sizes]))])
  const white = g.op('Gather', [take('planes', 'uint8', 3, 3, 2, 1), g.integers([6, 7, 8, 9, 10, 11])], {
    axis: 1,
  })
  return g.finish({
    policy: g.op('Concat', [take('groups', 'int16', 3, 2, 1), take('passed', 'uint8')], { axis: 1 }),
    value: take('player', 'int8'),
    ownership: g.op('Mul', [white, take('liberties', 'uint8', 3, 2, 1)]),
  })
}

it.each([undefined, 'float32', 'int64'])('gives a model the inputs of the contract, as %s', async (types) => {
  const [first, second] = await estimate(echo(types), 'aa za az', '0a 0z pass az pass')
  expect([[...first.policy], first.value, [...first.ownership]]).toEqual([
    [0, 0, 2, 2, 4, 2, 0],
    1,
    [0, 0, 0, 0, 2, 0],
  ])
  expect([[...second.policy], [...second.ownership], second.score]).toEqual([
    [0, 1, 2, 1, 4, 4, 1],
    [0, 2, 0, 2, 0, 0],
    4,
  ])
  expect((await estimate(echo(types), ''))[0].value).toBe(-1)
})

it.each([{ mixes: true }, { batch: 1 }, { batch: 4 }, { batch: 4, mixes: true }])(
  'gives a position the same estimate alone and among others, with a model of %o',
  async (options) => {
    const model = constantModel([1, 2, 3, 4, 5, 6, 7], options)
    const [alone] = await estimate(model, 'aa')
    const among = await estimate(model, 'aa zz', '', 'aa zz 0a', '0a', 'aa', 'zz')
    expect([...among[4].policy]).toEqual([...alone.policy])
  },
)

it('takes and gives float16', async () => {
  const g = new GraphBuilder()
  const stones = g.op('Flatten', [g.input('planes', 'float16', ['B', 3, 3, 2, 1])])
  const black = g.op('Gather', [stones, g.integers([0, 1, 2, 3, 4, 5, 0])], { axis: 1 })
  const policy = g.op('Mul', [black, g.toFloat(g.floats([2.5]), 'float16')])
  const [first] = await estimate(
    g.finish({ policy, value: g.input('player', 'float16', ['B']) }, 'float16'),
    'aa zz',
  )
  expect([[...first.policy], first.value]).toEqual([[2.5, 0, 0, 0, 0, 0, 2.5], -1])
})

it('reads a softmax as probabilities, and says so', { tags: 'slow' }, async () => {
  const model = constantModel([0.99, 0.005, 0.005, 0, 0, 0, 0])
  const [{ policy }] = await estimate(model, '')
  expect(Math.exp(policy[0])).toBeCloseTo(0.99)
  const box = sandbox()
  box.write('soft.onnx', model)
  box.write('plain.onnx', constantModel([0.99, 0.5, 0, 0, 0, 0, 0]))
  const play = (name) =>
    box.run(`generate -c 20 -b 3x2 -m 1 --style compact --workers 1 --black ./${name}.onnx -o ${name}`)
  expect((await play('soft')).err).toContain('./soft.onnx gives probabilities')
  expect(Object.values(box.contents('soft'))).toEqual([expect.stringContaining('1. aa')])
  expect((await play('plain')).err).not.toContain('probabilities')
  for (const line of ['analyze soft --player', 'label soft --player', 'match -b 3x2 --games 1 tidy'])
    expect((await box.run(`${line} ./soft.onnx --workers 1`)).err.match(/gives probabilities/g)).toHaveLength(1)
})

function withInput(name, type, output = 'policy') {
  const g = new GraphBuilder()
  return g.finish({ [output]: g.toFloat(g.input(name, type, ['B'])) })
}

const level = Array(7).fill(0)
it.each([
  ['it is empty', ''],
  ['another kind of file', '[Board 3x3]\n1. aa'],
  ['truncated', constantModel(level).subarray(0, 100)],
  ['Git LFS pointer', 'version https://git-lfs.github.com/spec/v1'],
  ['torch.onnx.export', 'PK\x03\x04 archive'],
  ['unknown input "board"', withInput('board', 'float32')],
  ['takes player as uint8', withInput('player', 'uint8')],
  ['no output named policy', withInput('player', 'int8', 'logits')],
  ['is for the board 5×5×5, not 3×2', constantModel(level, { shape: [5, 5, 5] })],
  ['Is it for another board?', constantModel([0, 0, 0])],
  ['NaN in its value', constantModel(level, { value: Number.NaN })],
  ['NaN in its policy', constantModel([Number.NaN, ...level.slice(1)])],
])('names the cause: %s', async (cause, bytes) => {
  await expect(estimate(bytes, '')).rejects.toThrow(cause)
})
