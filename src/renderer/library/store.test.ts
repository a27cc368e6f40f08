// biome-ignore assist/source/organizeImports: the page must stand before any store is loaded.
import { forgetCalls, take, waiting } from '../testing/page'
import { beforeEach, expect, it } from 'vitest'
import { isValidFilter, openLibrary, select, setFilter, wantRows, useLibrary } from './store'

const state = useLibrary.getState

async function answerQuery(read, rows = []) {
  await (await take('library.query')).answer({ read })
  await (await take('library.rows')).answer(rows)
}

beforeEach(async () => {
  forgetCalls()
  wantRows(0, 10)
  forgetCalls()
  void openLibrary('/first')
  await (await take('library.open')).answer(null)
  await answerQuery(500)
})

it('asks nothing for a filter that it cannot read, and all of it once it can', async () => {
  setFilter({ minScore: 'W+' })
  setFilter({ wipeOut: 'false' })
  expect([isValidFilter(state().filter), await waiting()]).toEqual([false, []])
  setFilter({ minScore: 'W+10' })
  expect((await take('library.query')).input.filter).toEqual({ minScore: 'W+10', wipeOut: 'false' })
})

it('shows the answer to the last filter, whichever comes last', async () => {
  setFilter({ minMoves: '1' })
  const early = [await take('library.query'), await take('library.rows')]
  setFilter({ minMoves: '10' })
  await answerQuery(7)
  await early[0].answer({ read: 400 })
  await early[1].answer([])
  expect(state().summary.read).toBe(7)
})

it("shows none of a folder's late answers under the next folder's name", async () => {
  setFilter({ minMoves: '1' })
  void openLibrary('/second')
  await answerQuery(400, [{ file: 'of the first.tgn' }])
  expect(state()).toMatchObject({ path: '/second', summary: undefined, pages: new Map() })
})

it('does not call a scan stopped because the one before it was', async () => {
  void openLibrary('/second')
  const second = await take('library.open')
  void openLibrary('/third')
  await second.fail('Cancelled.', true)
  expect(state()).toMatchObject({ path: '/third', isPartial: false })
})

it('selects stretches, and drops them with the filter that they were made under', () => {
  select(2)
  select(6, 'extend')
  select(4, 'toggle')
  expect(state().selection).toEqual([
    [2, 3],
    [5, 6],
  ])
  setFilter({ winner: 'black' })
  expect(state().selection).toEqual([])
})
