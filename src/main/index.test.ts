import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import * as trigo from './index'
import { sandbox } from './testing/sandbox'

it('yields the games that a batch writes', async () => {
  const box = sandbox()
  const options = { count: 5, board: '4x4', seed: 9, style: 'compact', white: 'mcts:20' }
  const texts = []
  for await (const record of trigo.generateGames(options)) texts.push(trigo.makeTgn(record))
  expect(await trigo.generateBatch({ ...options, output: box.path('out') })).toMatchObject({ written: 5 })
  expect(Object.values(box.contents('out')).sort()).toEqual(texts.sort())
  await expect(trigo.generateBatch({ colour: 'red' })).rejects.toThrow('colour is not an option')
})

it("referees a caller's own player", async () => {
  const stubborn = { chooseMove: () => 4 }
  expect(await trigo.playGame([3, 3, 1], trigo.createPlayer('perfect'), stubborn)).toMatchObject({
    moves: [4],
    result: 'B+F',
  })
})

it('yields the searches that a batch records, and reads them back', async () => {
  const box = sandbox()
  const options = { count: 1, board: '3x3', seed: 2, black: 'mcts:50', recordSearch: true, style: 'compact' }
  await trigo.generateBatch({ ...options, output: box.path('out') })
  const path = box.path(
    'out',
    box.names('out').find((name) => name.endsWith('.tgn')),
  )
  const { value: record } = await trigo.generateGames(options).next()
  expect(record.searches.slice(0, 2)).toEqual([expect.objectContaining({ visits: expect.any(Array) }), null])
  expect(trigo.readSearches(path, record)).toEqual(record.searches)
  expect(trigo.readSearches(box.path('other.tgn'), record)).toBeUndefined()
  box.write('other.search', 'junk')
  expect(() => trigo.readSearches(box.path('other.tgn'), record)).toThrow('other.search is damaged')
})

it('encodes a position, turns a board and solves it', () => {
  const { planes, liberties, groups, ...rest } = trigo.featuresOf(
    trigo.Board.after([4, 1, 1], [1, 3, 0, trigo.PASS]),
  )
  expect([planes.join(''), liberties.join(''), groups.join(''), rest]).toEqual([
    '110000010000',
    '1101',
    '0023',
    { player: -1, passed: 1 },
  ])
  expect(trigo.symmetriesOf([3, 1, 1]).map((map) => map.join(''))).toEqual(['012', '210'])
  expect(trigo.solvePosition(new trigo.Board([3, 3, 1]))).toMatchObject({
    value: 'win',
    margin: 9,
    moves: expect.arrayContaining([expect.objectContaining({ move: 4, margin: 9 })]),
  })
  expect(() => trigo.solvePosition(new trigo.Board([5, 5, 1]))).toThrow(trigo.UserError)
})

it('evaluates a model', async () => {
  const script = `const trigo = require(${JSON.stringify(resolve('out/main/index.js'))})
  trigo.loadModel('net').then(async (model) => {
    const { policy, value } = await model.estimate(trigo.Board.after([5, 5, 1], [12, -1, 6, -1, 18]))
    console.log(policy.length, value < -0.5)
    model.close()
  })`
  expect((await sandbox().launch(process.execPath, ['-e', script]).done).out).toBe('26 true\n')
  await expect(trigo.loadModel('mcts:10')).rejects.toThrow('is not a model')
})

it('lets a program change the text of a problem, and build our errors from any value', () => {
  const [problem] = trigo.readTgn('[Board 3x3] 1. aa aa')[0].problems
  problem.message = `a.tgn: ${problem.message}`
  expect(problem.message).toMatch(/^a\.tgn: White cannot play aa/)
  const errors = [new Error('Inner'), 5, ['a', 'b']].map((cause) => new trigo.UserError(cause))
  expect(errors.map(({ message }) => message)).toEqual(['Error: Inner', '5', 'a,b'])
  expect(Object.assign(errors[0], { msg: 'Mine' }).msg).toBe('Mine')
})
