/** React commits a change in one frame, the 3D view renders it in the next, and a third shows that it has been drawn. */
const FRAMES_TO_DRAW = 3
/** A hidden page gets no frames, so its last update seems to take until the page is shown again. */
const MAX_PAUSE_MS = 2000

/**
 * Throttles `update` so that the page pauses after each result for as long as it took to draw. A call that comes too
 * soon is postponed, and several such calls become one. Without a graphics card, one frame of the 3D view can take
 * longer than the interval between updates, and the page would otherwise never be idle.
 */
export function throttleToFrames(update: () => void): () => void {
  let isBusy = false
  let isDue = false

  async function run(): Promise<void> {
    isBusy = true
    try {
      while (isDue) {
        isDue = false
        const start = performance.now()
        update()
        for (let frame = 0; frame < FRAMES_TO_DRAW; frame++) await new Promise(requestAnimationFrame)
        await new Promise((resolve) => setTimeout(resolve, Math.min(performance.now() - start, MAX_PAUSE_MS)))
      }
    } finally {
      isBusy = false
    }
  }

  return () => {
    isDue = true
    if (!isBusy) void run()
  }
}
