/** Work that yields each promise that it must wait for, and goes on with the answer before anything else can run. */
export type Steps<Result, Answer> = Generator<Promise<Answer>, Result, Answer>

async function finish<Result, Answer>(steps: Steps<Result, Answer>, first: Promise<Answer>): Promise<Result> {
  for (let waiting = first; ; ) {
    const step = await waiting.then(
      (answer) => steps.next(answer),
      (error) => steps.throw(error),
    )
    if (step.done) return step.value
    waiting = step.value
  }
}

/** Gives the result at once if the work never waits, which an async function could not. */
export function runSteps<Result, Answer>(steps: Steps<Result, Answer>): Result | Promise<Result> {
  const step = steps.next()
  return step.done ? step.value : finish(steps, step.value)
}
