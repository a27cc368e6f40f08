import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { withProgress } from './output'
import { printNotice } from './terminal'

vi.mock('./terminal')

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['performance'] })
  vi.mocked(printNotice).mockClear()
})
afterEach(() => vi.useRealTimers())

/** The lines that are printed for reports of `[second, done, isGrowing]`, out of 10,000. */
async function linesFor(...reports) {
  await withProgress('files', async ({ update }) => {
    let now = 0
    for (const [second, done, isGrowing] of reports) {
      vi.advanceTimersByTime(1000 * (second - now))
      now = second
      update({ done, total: 10_000, isGrowing })
    }
  })
  return vi.mocked(printNotice).mock.calls.flat()
}

test('the time before the first report is no part of the rate', async () => {
  expect(await linesFor([60, 100], [62, 1100])).toEqual([
    '100 of 10,000 files',
    '1,100 of 10,000 files, 500 a second, 18 s left',
  ])
})

test('a burst of reports gives no rate', async () => {
  expect(await linesFor([1.9, 100], [2, 5000])).toEqual(['5,000 of 10,000 files'])
})

test('a count that begins again has a rate of its own', async () => {
  const lines = await linesFor([0, 0], [2, 10_000], [4, 200], [6, 400])
  expect(lines.slice(1)).toEqual(['200 of 10,000 files', '400 of 10,000 files, 100 a second, 1 min 36 s left'])
})

test('a total that grows gives a rate, but no time left', async () => {
  expect(await linesFor([0, 0, true], [2, 1000, true])).toEqual(['1,000 of 10,000 files, 500 a second'])
})
