/** Work that yields whatever it must wait for. */
export type Steps<T> = Generator<Promise<void>, T, undefined>

async function finish<T>(steps: Steps<T>, first: Promise<void>): Promise<T> {
  for (let waiting = first; ; ) {
    const step = await waiting.then(
      () => steps.next(),
      (error) => steps.throw(error),
    )
    if (step.done) return step.value
    waiting = step.value
  }
}

/** Gives the result at once if the work never waits, which an async function could not. */
export function runSteps<T>(steps: Steps<T>): T | Promise<T> {
  const step = steps.next()
  return step.done ? step.value : finish(steps, step.value)
}
