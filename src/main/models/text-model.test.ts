import { expect, it } from 'vitest'
import { parseMoves } from '../../shared/notation/coordinates'
import { parsePlayer } from '../../shared/players/names'
import { Board } from '../../shared/rules/board'
import { sandbox } from '../testing/sandbox'
import {
  bakedLengthModel,
  bfloat16Model,
  chanceOf,
  evaluationModel,
  huggingFaceModel,
  plainModel,
  sharedModel,
  treeModel,
  valueAfter,
} from '../testing/text-models'
import { acquireModel } from './load'

const shape = [2, 2, 1] as const
const WORDS = ['aa', 'az', 'za', 'zz', 'Pass']
const HEAD = '\x01[Board 2x2]\n\n'
/** The moves, the stem, what the policy's prefix adds, and the legal moves by their place in WORDS. */
const POSITIONS = [
  ['', HEAD, '1. ', [0, 1, 2, 3, 4]],
  ['aa', `${HEAD}1. aa `, '', [1, 2, 3, 4]],
  ['aa pass', `${HEAD}1. aa Pass\n`, '2. ', [1, 2, 3, 4]],
]

function withModels() {
  const box = sandbox()
  box.write('m.onnx', plainModel())
  box.write('hf.onnx', huggingFaceModel())
  box.write('m_tree.onnx', treeModel())
  box.write('m_evaluation.onnx', evaluationModel())
  box.write('pair/m_tree.onnx', treeModel())
  box.write('pair/m_evaluation.onnx', evaluationModel())
  for (const [name, bytes] of Object.entries(sharedModel())) box.write(`m_shared/${name}`, bytes)
  box.write('m_shared/base_model_cached.onnx', 'not needed, so not read')
  return box
}

async function estimateBy(name, text) {
  const model = await acquireModel(parsePlayer(name))
  const moves = parseMoves(shape, text)
  return model.estimate(Board.after(shape, moves), { moves }).finally(model.close)
}

it.each(['@m.onnx', '@hf.onnx', '@m_tree.onnx', 'trigorl:@m_shared', 'trigorl:@pair'])(
  'spells moves with %s',
  async (name) => {
    const player = name.replace('@', withModels().path('/'))
    for (const [moves, stem, round, legal] of POSITIONS) {
      const { policy, value, illegal } = await estimateBy(player, moves)
      const chances = legal.map((index) => chanceOf(WORDS[index], stem + round))
      for (const [i, index] of legal.entries()) expect(policy[index]).toBeCloseTo(Math.log(chances[i]), 3)
      expect(illegal).toBeCloseTo(1 - chances.reduce((a, b) => a + b), 6)
      expect(value).toBeCloseTo(name.startsWith('trigorl') ? valueAfter(stem) : 0, 4)
    }
  },
)

it('lets an evaluation model take the move that is best for its side', async () => {
  const { policy } = await estimateBy(withModels().path('m_evaluation.onnx'), '')
  const values = WORDS.map((word) => valueAfter(`${HEAD}1. ${word} `))
  expect([...policy].indexOf(Math.max(...policy))).toBe(values.indexOf(Math.min(...values)))
})

it('plays matches and batches, and reports the probability of illegal moves', { tags: 'slow' }, async () => {
  const box = withModels()
  const match = await box.json('match trigorl:m_shared:4 ./m_tree.onnx -b 2x2 --games 2 --max-moves 8 --seed 1')
  expect(match).toMatchObject({ games: 2, forfeits: 0 })
  expect(Object.keys(match.illegalShares).sort()).toEqual(['./m_tree.onnx', 'trigorl:m_shared:4'])
  const batch = await box.json('generate -c 1 -b 2x2 -m 1 --black ./m.onnx')
  expect(batch.illegalShare).toBeCloseTo(
    1 - WORDS.reduce((sum, word) => sum + chanceOf(word, `${HEAD}1. `), 0),
    6,
  )
  const { out } = await box.run('analyze output --player ./m_tree.onnx')
  expect(out).toMatch(/does not evaluate moves.*\n.*gives [\d.]+% of its probability to illegal moves/)
})

it.each([
  ['fixed.onnx', '--dynamic-seq'],
  ['baked.onnx', /length of one text built in.*NAME_tree.onnx/],
  ['brain.onnx', /computes in bfloat16.*float32.*NAME_tree.onnx/],
  ['wide.onnx', 'logits for 100 tokens'],
  ['cached.onnx', /takes a key-value cache.*python -m trigo.convert/],
  ['typed.onnx', /takes input_ids, attention_mask, position_ids, token_type_ids and returns logits/],
  ['m_tree.onnx:8', 'has no value'],
  ['m_shared/base_model.onnx', 'trigorl:FOLDER'],
])('refuses %s', async (name, cause) => {
  const box = withModels()
  box.write('fixed.onnx', plainModel(256))
  box.write('baked.onnx', bakedLengthModel())
  box.write('brain.onnx', bfloat16Model())
  box.write('wide.onnx', plainModel('n', 100))
  box.write('cached.onnx', huggingFaceModel(99, ['past_key_values.0.key']))
  box.write('typed.onnx', huggingFaceModel(99, ['token_type_ids']))
  await expect(estimateBy(box.path(name), '')).rejects.toThrow(cause)
})

it.each(['trigorl:@', '@', '@/model.safetensors'])(
  'gives the command that converts the Hugging Face folder %s',
  async (name) => {
    const box = sandbox()
    box.write('gpt/config.json', '{}')
    await expect(estimateBy(name.replace('@', box.path('gpt')), '')).rejects.toThrow(
      `python -m trigo.convert ${box.path('gpt')}`,
    )
  },
)

it('finds the context of a model, and reads every text that fits it', async () => {
  const box = sandbox()
  // The longest text of the second move is the stem and "Pas".
  const longest = `${HEAD}1. aa Pas`.length
  box.write('fits.onnx', huggingFaceModel(longest))
  box.write('short.onnx', huggingFaceModel(longest - 1))
  expect((await estimateBy(box.path('fits.onnx'), 'aa')).policy).toHaveLength(5)
  await expect(estimateBy(box.path('short.onnx'), 'aa')).rejects.toThrow(
    `whose context is ${longest - 1} tokens`,
  )
})

it('loses only the games that outgrow its context, and counts them', { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('m.onnx', huggingFaceModel(40))
  const cause = 'ran out of its context of 40 tokens'
  // The fifth move is the last whose text fits, and it is Black's.
  const match = await box.run('match ./m.onnx tidy -b 4x4 --games 2 --max-moves 6 --seed 1 --workers 1 --json')
  expect(JSON.parse(match.out)).toMatchObject({ games: 2, forfeits: 1 })
  expect(match.err).toContain(`forfeit: White ${cause}`)
  const batch = await box.json('generate -c 8 -b 4x4 -m 4-7 --black tidy --white ./m.onnx --seed 1 --workers 1')
  expect(batch).toMatchObject({ status: 'finished', written: 8, lastForfeit: { cause } })
  expect(batch.forfeits).toBeLessThan(8)

  await box.json('generate -c 1 -b 4x4 -m 9 --seed 1 -o games')
  await box.json('generate -c 1 -b 4x4 -m 3 --seed 2 -o games')
  const { players, notes } = await box.json(
    'evaluate ./m.onnx --on games --no-exact --ladder -b 4x4 --games 2 --seed 1 --workers 1',
  )
  expect(players[0]).toMatchObject({ positions: 8, ladder: { games: 2, forfeits: 2 } })
  expect(notes.join()).toMatch(
    /leave out 4 positions that lie beyond its context of 40.*forfeited 2 of its 2 games.*ran out/,
  )
  expect(await box.json('label games --player ./m.onnx --workers 1')).toMatchObject({
    labelled: 1,
    skipped: { context: 1 },
  })
})

it.each(['./', './bot.py', 'mtcs'])('does not take %s for a Hugging Face folder', (name) => {
  expect(() => parsePlayer(name)).toThrow('is not a player. The players are')
})
