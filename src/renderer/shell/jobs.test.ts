// biome-ignore assist/source/organizeImports: the page must stand before any store is loaded.
import { forgetCalls, take } from '../testing/page'
import { beforeEach, expect, it } from 'vitest'
import { isStillOn, useLive } from '../arena/live'
import { resumeTournament, startTournament, useArena } from '../arena/store'
import { startExport, useExport } from '../export/store'
import { generate, useGenerate } from '../generate/store'
import { runJob, useJobs } from '../client/jobs'

beforeEach(forgetCalls)

it('hears no more from a job that another of its name has replaced', async () => {
  const heard = []
  const start = () =>
    runJob({ name: 'review', label: '', screen: 'inspect' }, 'analysis.game', {}, (each) => heard.push(each))
  start().catch(() => {})
  const first = await take('analysis.game')
  void start()
  const second = await take('analysis.game')
  await first.report('old')
  await second.report('new')
  await first.fail('Cancelled.', true)
  expect([heard, useJobs.getState().review?.label]).toEqual([['new'], ''])
})

it('ties the counts of an export to what was asked for', async () => {
  void startExport({ fields: { to: 'a' } }, 'csv', 'the first folder')
  await (await take('export.run')).answer({ written: 3 })
  expect(useExport.getState()).toEqual({ key: 'the first folder', finished: { written: 3, format: 'csv' } })
})

it("does not show a failure to list one batch's games beside the next batch", async () => {
  void generate({})
  await (await take('batch.run')).answer({ played: 1, output: '/games' })
  await (await take('library.open')).answer(null)
  void generate({})
  await (await take('library.query')).fail('The connection is lost.')
  expect(useGenerate.getState()).toEqual({})
})

it('resumes a tournament with the seed that it ran under, even if it was stopped before any progress', async () => {
  void startTournament(['a', 'b'], { games: '4' })
  const first = await take('tournament.run')
  await first.report({ seed: 77 })
  await first.fail('Cancelled.', true)
  void resumeTournament()
  await (await take('tournament.run')).fail('Cancelled.', true)
  expect(useArena.getState().wasStopped).toBe(true)
  void resumeTournament()
  expect((await take('tournament.run')).input).toEqual({
    players: ['a', 'b'],
    fields: { games: '4', seed: '77' },
  })
})

it('knows when a series has moved on from the game that a question was about', () => {
  const room = { room: 'final', game: 1, status: 'playing' }
  const stillOn = (now) => useLive.setState({ view: { room: { ...room, ...now } } }) ?? isStillOn(room)
  expect([{}, { game: 2 }, { status: 'finished' }].map(stillOn)).toEqual([true, false, false])
})
