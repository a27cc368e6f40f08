/** Keeps up to `ahead()` pieces of work going at once, and yields their results in the order of `items`. */
export async function* mapInOrder<Item, Result>(
  items: Iterable<Item>,
  ahead: () => number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const pending: Promise<Result>[] = []
  for (const item of items) {
    const result = start(item)
    // A failure surfaces when its turn comes, or not at all if the consumer has left by then.
    result.catch(() => {})
    pending.push(result)
    while (pending.length >= ahead()) yield await (pending.shift() as Promise<Result>)
  }
  while (pending.length > 0) yield await (pending.shift() as Promise<Result>)
}

/** Cuts the numbers from `first` up to `end` into runs of at most `size`. */
export function* ranges(first: number, end: number, size: number): Generator<[first: number, end: number]> {
  for (let from = first; from < end; from += size) yield [from, Math.min(end, from + size)]
}

/** Calls `action` at most once in each interval, and drops the calls in between. */
export function throttled(milliseconds: number, action: () => void): () => void {
  let last = -Infinity
  return () => {
    if (performance.now() - last < milliseconds) return
    last = performance.now()
    action()
  }
}

/** Returns a function that tells the seconds since this call. */
export function stopwatch(): () => number {
  const start = performance.now()
  return () => Math.round(performance.now() - start) / 1000
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve()),
  )
}
