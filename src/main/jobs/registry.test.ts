import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { Cancelled, UserError } from '../../shared/errors'
import { JobRegistry } from './registry'

let registry: JobRegistry
const kept = new Map()

beforeEach(() => {
  vi.useFakeTimers()
  registry = new JobRegistry((job) => kept.set(job.id, structuredClone(job)))
})
afterEach(() => vi.useRealTimers())

function start(concurrencyGroup?) {
  const work = {}
  const run = (context) =>
    new Promise((finish, fail) => {
      Object.assign(work, { ...context, finish, fail })
      context.signal.addEventListener('abort', () => fail(new Cancelled()))
    })
  const { id } = registry.start({ kind: 'batch', fields: {} }, () => ({
    concurrencyGroup: concurrencyGroup,
    run,
  }))
  return Object.assign(work, { id, status: () => kept.get(id).status })
}

const settle = () => vi.advanceTimersByTimeAsync(0)

it('runs the jobs of a concurrency group in turn, whatever becomes of each, and others beside them', async () => {
  const jobs = [start('a'), start('a'), start('a'), start('a'), start()]
  const statuses = async () => (await settle()) && jobs.map((job) => job.status())
  expect(await statuses()).toEqual(['running', 'queued', 'queued', 'queued', 'running'])
  registry.cancel(jobs[1].id)
  jobs[0].fail(new UserError('The disk is full.'))
  expect(await statuses()).toEqual(['failed', 'cancelled', 'running', 'queued', 'running'])
  jobs[2].finish({ written: 3 })
  expect(await statuses()).toEqual(['failed', 'cancelled', 'finished', 'running', 'running'])
  expect([kept.get(jobs[0].id).error, kept.get(jobs[2].id).result, jobs[1].finish]).toEqual([
    'The disk is full.',
    { written: 3 },
    undefined,
  ])
  expect(registry.list().map(({ id }) => id)).toEqual([jobs[3].id, jobs[4].id])
})

it('reports progress at most ten times a second, and always reports the last', async () => {
  const heard = []
  registry.watch(([job]) => heard.push([Date.now(), job.progress?.done]))
  const job = start()
  for (let done = 1; done <= 3000; done++) {
    await vi.advanceTimersByTimeAsync(1)
    job.report({ done })
  }
  await vi.advanceTimersByTimeAsync(200)
  const gaps = heard.slice(1).map(([time], i) => time - heard[i][0])
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(100)
  expect(heard.length).toBeGreaterThan(20)
  expect(heard.at(-1)[1]).toBe(3000)
})

it('starts no queued job as it closes', async () => {
  const jobs = [start('a'), start('a')]
  await settle()
  await registry.close()
  expect([jobs[0].status(), jobs[1].status(), jobs[1].finish]).toEqual(['cancelled', 'cancelled', undefined])
  expect(() => start()).toThrow(Cancelled)
})
