// biome-ignore assist/source/organizeImports: the page's globals must exist before any store is loaded.
import { forgetCalls, settle, take, waiting } from '../testing/page'
import { beforeEach, expect, it, vi } from 'vitest'
import { recordOf } from '../../shared/notation/write'
import { arenaTab } from '../arena/store'
import { ask } from '../client/dialogs'
import { shownJob, useJobs } from '../client/jobs'
import { currentScreen, openJob, openScreen } from '../client/navigation'
import { useApp } from '../client/store'
import { generateFields } from '../generate/form'
import { analysisOptions, chosenAnalyst } from '../inspect/analysis'
import { EMPTY_STATE, play, useInspect } from '../inspect/store'
import { library } from '../library/store'
import { modelsState } from '../models/store'
import { routeRequests } from './requests'

vi.mock('../client/dialogs', () => ({ ask: vi.fn() }))

const documentAt = (path) => ({
  origin: { path, index: 0, stamp: 'old' },
  games: 1,
  isWritable: true,
  record: recordOf([3, 3, 1], [4, 0, 8]),
  problems: [],
})
const worstPosition = { where: { file: '/worst.tgn', game: 3 }, ply: 1 }

beforeEach(() => {
  routeRequests()
  forgetCalls()
  useApp.setState({ home: '/home', toasts: [] })
  useInspect.setState(EMPTY_STATE)
  analysisOptions.update({ tab: 'text', isOn: false })
  chosenAnalyst.set('')
  openScreen('jobs')
})

it('shows Inspect only once the file has been read', async () => {
  openScreen('inspect', { type: 'openFile', path: '/a.tgn' })
  const reading = await take('documents.open')
  expect(currentScreen.get()).toBe('jobs')
  await reading.answer(documentAt('/a.tgn'))
  expect(currentScreen.get()).toBe('inspect')
})

it('reports a request that fails, and stays on the screen that made it', async () => {
  openScreen('inspect', { type: 'openFile', path: '/a.tgn' })
  await (await take('documents.open')).fail('The file is gone.')
  expect(currentScreen.get()).toBe('jobs')
  expect(useApp.getState().toasts).toMatchObject([{ text: 'The file is gone.', isError: true }])
})

it('opens a position before its move, with the player as the analyst', async () => {
  openScreen('inspect', { type: 'analysePosition', position: worstPosition, player: 'mcts:50' })
  const reading = await take('documents.open')
  await reading.answer(documentAt('/worst.tgn'))
  expect(reading.input).toEqual({ path: '/worst.tgn', index: 2 })
  expect([useInspect.getState().location.ply, chosenAnalyst.get()]).toEqual([1, 'mcts:50'])
  expect(analysisOptions.get()).toMatchObject({ tab: 'analysis', isOn: true })
})

it('leaves Inspect as it was if the user keeps an unsaved game', async () => {
  openScreen('inspect', { type: 'openFile', path: '/a.tgn' })
  await (await take('documents.open')).answer(documentAt('/a.tgn'))
  play(2)
  openScreen('models')
  vi.mocked(ask).mockResolvedValueOnce(null)
  openScreen('inspect', { type: 'analysePosition', position: worstPosition, player: 'mcts:50' })
  await (await take('documents.open')).answer(documentAt('/worst.tgn'))
  expect([currentScreen.get(), useInspect.getState().location.ply, chosenAnalyst.get()]).toEqual([
    'models',
    4,
    '',
  ])
})

it("starts a batch from other games, in a new folder if they are the last batch's", () => {
  generateFields.set({ count: '7', output: 'games', from: '/old', selection: 'stale' })
  openScreen('generate', { type: 'startFromGames', starts: { from: '/home/games' } })
  expect(currentScreen.get()).toBe('generate')
  expect(generateFields.get()).toMatchObject({
    count: '7',
    output: 'games-next',
    from: '/home/games',
    selection: '',
  })
})

it("sets up self-play on a model's own board and komi", () => {
  generateFields.set({ count: '7', style: 'compact' })
  openScreen('generate', { type: 'selfPlay', player: 'a.onnx', conditions: { board: '4x4x4', komi: 2.5 } })
  expect(generateFields.get()).toMatchObject({
    count: '7',
    black: 'a.onnx',
    white: 'a.onnx',
    board: '4x4x4',
    komi: '2.5',
    style: 'full',
  })
})

it('opens a folder in the Library under a filter', async () => {
  openScreen('library', { type: 'openFolder', path: '/games', filter: { winner: 'black' } })
  expect((await take('jobs.start')).input.order).toMatchObject({ kind: 'scan', path: '/games' })
  expect([currentScreen.get(), library.state.filter]).toEqual(['library', { winner: 'black' }])
})

it('scans the folder of a labelling job only if the Library shows another', async () => {
  const job = { id: 'label', kind: 'label', order: { source: { path: '/labelled' } } }
  openJob(job)
  expect((await take('jobs.start')).input.order.path).toBe('/labelled')
  openScreen('jobs')
  openJob(job)
  expect([await waiting(), currentScreen.get()]).toEqual([[], 'library'])
})

it("shows the scan of a batch's games on Generate", async () => {
  openJob({ id: 'scan', kind: 'scan', order: { shelf: 'batch', path: '/batch' } })
  await settle()
  expect(currentScreen.get()).toBe('generate')
})

it.each([
  ['batch', 'generate', undefined],
  ['export', 'export', undefined],
  ['arena', 'arena', 'live'],
  ['tournament', 'arena', 'tournament'],
  ['evaluation', 'models', 'compare'],
  ['training', 'models', 'train'],
])('shows an earlier %s job on %s, in place of the latest', (kind, screen, tab) => {
  const jobs = ['earlier', 'latest'].map((id) => ({ id, kind, status: 'finished', started: 1, ended: 2 }))
  useJobs.setState({ jobs })
  openJob(jobs[0])
  const tabs = { arena: arenaTab.get(), models: modelsState.get().tab }
  expect([currentScreen.get(), tabs[screen], shownJob(kind).id]).toEqual([screen, tab, 'earlier'])
})
