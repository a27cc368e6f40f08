// biome-ignore assist/source/organizeImports: the page's globals must exist before any store is loaded.
import { forgetCalls, take, waiting } from '../testing/page'
import { beforeEach, expect, it } from 'vitest'
import { rowSetOf, rowsIn } from '../../shared/library/row-set'
import { useJobs } from '../client/jobs'
import { selectedGames } from './selection'
import { isValidFilter } from './game-table-store'
import { library, setFilter, useLibrary } from './store'

const state = useLibrary.getState

async function answerQuery(read, rows = []) {
  await (await take('library.query')).answer({ read })
  await (await take('library.rows')).answer(rows)
}

const scanJob = (id, more = {}) => ({ id, kind: 'scan', status: 'running', ...more })

beforeEach(async () => {
  useJobs.setState({ jobs: [] })
  forgetCalls()
  void library.open('/first')
  await (await take('jobs.start')).answer(scanJob('first', { status: 'finished', ended: 1 }))
  await answerQuery(500)
})

it('sends no query for an invalid filter, and the whole filter once it is valid', async () => {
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
  void library.open('/second')
  await answerQuery(400, [{ file: 'of the first.tgn' }])
  expect(state()).toMatchObject({ path: '/second', summary: undefined, pages: new Map() })
})

it('cancels a scan that another folder has replaced, even before main has answered', async () => {
  void library.open('/second')
  void library.open('/third')
  const second = await take('jobs.start')
  const third = await take('jobs.start')
  await third.answer(scanJob('third'))
  await second.answer(scanJob('second'))
  expect([state().scan, (await take('jobs.cancel')).input]).toEqual(['third', { id: 'second' }])
})

it('scans again, under the same filter, if main no longer has the scan', async () => {
  setFilter({ winner: 'black' })
  await (await take('library.query')).answer(null)
  await (await take('library.rows')).answer([])
  expect([(await take('jobs.start')).input.order.path, state().filter]).toEqual(['/first', { winner: 'black' }])
})

it('selects games, which stay through a sort and go with the filter that they were chosen under', async () => {
  const selected = () => rowsIn(state().selection)
  setFilter({})
  await answerQuery(
    4,
    [30, 7, 12, 0].map((row) => ({ row })),
  )
  for (const position of [1, 3]) await library.select(position, 'toggle')
  expect(selected()).toEqual([0, 7])
  const { selectionId } = state()
  void library.select(1, 'extend')
  const stretch = await take('library.stretch')
  await stretch.answer(rowSetOf([7, 12, 0]))
  await library.select(2, 'toggle')
  library.sortBy('moves')
  expect([stretch.input, selected(), state().selectionId === selectionId]).toEqual([
    { shelf: 'library', first: 1, last: 3 },
    [0, 7],
    false,
  ])
  setFilter({ winner: 'black' })
  expect(selected()).toEqual([])
})

it('cancels a search for a position when its filter goes, and never shows its answer', async () => {
  setFilter({ position: '3x3:00::white' })
  const search = await take('library.query')
  await search.report({ done: 1, total: 9 })
  expect(state().search).toEqual({ done: 1, total: 9 })
  setFilter({ position: '' })
  await answerQuery(500)
  await search.answer({ read: 3 })
  expect([search.isCancelled(), state().search, state().summary.read, await waiting()]).toEqual([
    true,
    undefined,
    500,
    [],
  ])
})

/** Selects a game, scans again, and lets main say which rows the selection has in the new scan. */
async function scanAgainWithSelection(carried, status = 'finished') {
  useLibrary.setState({ selection: rowSetOf([7]) })
  void library.scanAgain(undefined)
  await (await take('jobs.start')).answer(scanJob('second', { status, ended: 2 }))
  if (carried) await (await take('library.carry')).answer(rowSetOf(carried))
}

it('keeps the selection through Scan again', async () => {
  await scanAgainWithSelection([9])
  expect([state().scan, rowsIn(selectedGames(state()))]).toEqual(['second', [9]])
})

it('keeps the earlier scan and its selection if the new one is stopped', async () => {
  await scanAgainWithSelection(undefined, 'cancelled')
  expect([state().scan, rowsIn(selectedGames(state()))]).toEqual(['first', [7]])
})

it('chooses no games once the selected ones are gone, until the user chooses again', async () => {
  await scanAgainWithSelection([])
  library.sortBy('moves')
  expect(selectedGames(state())?.count).toBe(0)
  library.clearSelection()
  expect(selectedGames(state())).toBeUndefined()
})
