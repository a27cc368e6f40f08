// biome-ignore assist/source/organizeImports: the page's globals must exist before any store is loaded.
import { take, waiting } from '../testing/page'
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { cancelJob, chooseJob, findJob, shownJob, startJob, watchJobs } from './jobs'
import { useApp } from './store'
import { openScreen } from './navigation'
import { inEnglish } from '../../shared/messages'

const batch = (created, status, more = {}) => ({
  id: `job${created}`,
  kind: 'batch',
  created,
  started: created,
  status,
  ...more,
})
let watch: Awaited<ReturnType<typeof take>>

beforeEach(async () => {
  void watchJobs()
  watch = await take('jobs.watch')
})

it("keeps the update on a job's end that arrives before the response to its start", async () => {
  void startJob({ kind: 'batch', fields: {} })
  await watch.report({ jobs: [batch(1, 'finished', { ended: 2 })], isWhole: true })
  await (await take('jobs.start')).answer(batch(1, 'running'))
  expect(findJob('job1').status).toBe('finished')
})

it('shows the batch that runs, not one that waits, and one of an earlier launch only if it was killed', async () => {
  const shownOf = async (...jobs) => (await watch.report({ jobs, isWhole: true })) ?? shownJob('batch')?.id
  const earlier = { isEarlier: true, ended: 1 }
  expect(await shownOf(batch(1, 'finished', earlier))).toBeUndefined()
  expect(await shownOf(batch(1, 'killed', earlier))).toBe('job1')
  expect(
    await shownOf(
      batch(1, 'finished', earlier),
      batch(2, 'running'),
      batch(3, 'queued', { started: undefined }),
    ),
  ).toBe('job2')
  chooseJob(findJob('job1'))
  expect(shownJob('batch').id).toBe('job1')
  chooseJob(findJob('job2'))
  expect(await shownOf(batch(2, 'finished', { ended: 3 }), batch(3, 'running'))).toBe('job3')
})

it('reports a failure that the screen in view does not show', async () => {
  const toastsAfter = async (screen, ...others) => {
    openScreen(screen)
    useApp.setState({ toasts: [] })
    await watch.report({ jobs: [batch(7, 'running')], isWhole: true })
    await watch.report({
      jobs: [batch(7, 'failed', { ended: 8, error: 'The disk is full.' }), ...others],
      isWhole: false,
    })
    return useApp.getState().toasts.map(({ text }) => inEnglish(text))
  }
  expect(await toastsAfter('generate')).toEqual([])
  expect(await toastsAfter('library')).toEqual(['Batch failed. The disk is full.'])
  expect(await toastsAfter('generate', batch(8, 'running'))).toEqual(['Batch failed. The disk is full.'])
})

const report = (...jobs) => watch.report({ jobs, isWhole: false })

function drawSlowly() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] })
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(draw, 500))
  onTestFinished(async () => {
    await vi.runAllTimersAsync()
    vi.useRealTimers()
  })
}

it("postpones progress while the page draws, but never a job's first progress or its end", async () => {
  drawSlowly()
  const running = (created, done) => batch(created, 'running', { progress: { done } })
  const shown = () => ['job1', 'job2'].map((id) => findJob(id).progress?.done ?? findJob(id).status)
  await watch.report({ jobs: [running(1, 1), batch(2, 'running')], isWhole: true })

  for (const done of [2, 3, 4]) await report(running(1, done))
  await report(running(2, 1))
  expect(shown()).toEqual([2, 1])

  await report(running(2, 2))
  await report(batch(2, 'cancelled', { ended: 3 }))
  expect(shown()).toEqual([2, 'cancelled'])

  await vi.runAllTimersAsync()
  expect(shown()).toEqual([4, 'cancelled'])
})

it('asks before it stops an arena whose first game is not shown yet', async () => {
  drawSlowly()
  const arena = (games) => batch(1, 'running', { kind: 'arena', progress: { games } })
  await watch.report({ jobs: [arena(0)], isWhole: true })
  for (const games of [0, 1]) await report(arena(games))
  expect(findJob('job1').progress.games).toBe(0)
  void cancelJob(findJob('job1'))
  expect(await waiting()).not.toContain('jobs.cancel')
})
