/**
 * A coroutine that yields each promise that it must wait for, and is resumed with the result before anything else can
 * run.
 */
export type Steps<Result, Resolved> = Generator<Promise<Resolved>, Result, Resolved>

async function finish<Result, Resolved>(
  steps: Steps<Result, Resolved>,
  first: Promise<Resolved>,
): Promise<Result> {
  for (let waiting = first; ; ) {
    const step = await waiting.then(
      (answer) => steps.next(answer),
      (error) => steps.throw(error),
    )
    if (step.done) return step.value
    waiting = step.value
  }
}

/** Runs a coroutine. If it never waits, the result is returned synchronously, which an async function cannot do. */
export function runSteps<Result, Resolved>(steps: Steps<Result, Resolved>): Result | Promise<Result> {
  const step = steps.next()
  return step.done ? step.value : finish(steps, step.value)
}
