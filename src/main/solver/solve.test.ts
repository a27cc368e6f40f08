import { existsSync } from 'node:fs'
import { expect, it } from 'vitest'
import { Cancelled } from '../../shared/errors'
import { sandbox } from '../testing/sandbox'
import { solve } from './solve-task'

it('answers for the player to move, best move first', async () => {
  const box = sandbox()
  const start = await box.json('solve --board 3x3')
  expect(start).toMatchObject({ value: 'win', margin: 9, remoteness: 13 })
  expect(start.moves[0]).toEqual({ move: '00', value: 'win', margin: 9, remoteness: 13 })
  expect(await box.json('solve -b 3x3 --moves 00')).toMatchObject({ value: 'lose', margin: 9, remoteness: 12 })
  expect(await box.json('solve -b 3x3 --moves', '00 pass pass')).toMatchObject({
    value: 'lose',
    margin: 9,
    remoteness: 0,
    moves: [],
  })
  expect(await box.json('solve -b 3x3 --forward')).toMatchObject({ value: 'win', exact: false })
  expect((await box.json('solve -b 3x3 --no-symmetry')).states).toBeGreaterThan(10 * start.states)
})

it('refuses a large board and an illegal position', async () => {
  const box = sandbox()
  expect(await box.run('solve -b 5x5')).toMatchObject({ code: 2, err: expect.stringContaining('limit is 16') })
  expect(await box.run('solve -b 3x3 --moves', '00 00')).toMatchObject({
    code: 2,
    err: expect.stringContaining('taken'),
  })
})

it('saves a table that loads again', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json('solve -b 2x4 --moves aa --save t.table')
  expect(await box.json('solve --load t.table')).toMatchObject({ value: 'win', margin: 8, remoteness: 12 })
  expect(await box.run('solve --load t.table -b 3x3')).toMatchObject({
    code: 1,
    err: expect.stringContaining('a table of 2×4'),
  })
})

it('maps the graph to a depth, as CSV', async () => {
  const box = sandbox()
  expect(await box.json('solve -b 3x1 --depth 1 --no-symmetry --csv map')).toMatchObject({
    value: 'unknown',
    states: 5,
  })
  expect(box.read('map/edges.csv')).toBe('from,to,move\n0,1,a\n0,2,0\n0,3,z\n0,4,pass\n')
  expect(box.read('map/nodes.csv').split('\n').slice(1, 3)).toEqual([
    '0,0,...,black,,false,unknown,,',
    '1,1,X..,white,,false,unknown,,',
  ])
})

it('resumes from the checkpoint of an interrupted solve', () => {
  const checkpoint = sandbox().path('c')
  const order = { board: [3, 4, 1], symmetry: true, forward: false, checkpoint } as const
  let checks = 0
  const interrupt = () => {
    if (++checks === 4) throw new Cancelled()
  }
  const calm = { check() {}, report() {} }
  expect(() => solve(order, { ...calm, check: interrupt })).toThrow(Cancelled)
  expect(() => solve({ ...order, board: [3, 3, 1] }, calm)).toThrow('another solve')
  const result = solve(order, calm)
  expect(result).toMatchObject({ value: 'win', margin: 4, remoteness: 16 })
  expect(result.resumedStates).toBeGreaterThan(40_000)
  expect(existsSync(checkpoint)).toBe(false)
})
