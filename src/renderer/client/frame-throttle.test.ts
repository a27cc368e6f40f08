import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { throttleToFrames } from './frame-throttle'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** Asks for an update ten times a second, and returns the times at which one ran, in milliseconds. */
async function updateTimes({ frameMs, calls }) {
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(draw, frameMs))
  const start = performance.now()
  const times = []
  const update = throttleToFrames(() => times.push(performance.now() - start))
  for (let call = 0; call < calls; call++) {
    update()
    await vi.advanceTimersByTimeAsync(100)
  }
  await vi.runAllTimersAsync()
  return times
}

it('runs every update at once at 60 frames a second', async () => {
  expect(await updateTimes({ frameMs: 16, calls: 4 })).toEqual([0, 100, 200, 300])
})

it('pauses for as long as three slow frames took, and still runs the last update', async () => {
  expect(await updateTimes({ frameMs: 210, calls: 20 })).toEqual([0, 1260, 2520])
})

it('pauses for two seconds at most after the page was hidden', async () => {
  expect(await updateTimes({ frameMs: 20_000, calls: 2 })).toEqual([0, 62_000])
})
