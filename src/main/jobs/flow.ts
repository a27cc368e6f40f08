// Small tools for asynchronous control flow.

/**
 * Calls `start` on each item, with at most `maxInFlight()` calls in flight, and yields the results in the items'
 * order.
 */
export async function* mapInOrder<Item, Result>(
  items: Iterable<Item>,
  maxInFlight: () => number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const pending: Promise<Result>[] = []
  for (const item of items) {
    const result = start(item)
    // A rejection is thrown when its result is due. If the consumer has stopped by then, it is ignored.
    result.catch(() => {})
    pending.push(result)
    while (pending.length >= maxInFlight()) yield await (pending.shift() as Promise<Result>)
  }
  while (pending.length > 0) yield await (pending.shift() as Promise<Result>)
}

/** Splits the half-open range from `first` to `end` into consecutive ranges of at most `size` numbers. */
export function* ranges(first: number, end: number, size: number): Generator<[first: number, end: number]> {
  for (let from = first; from < end; from += size) yield [from, Math.min(end, from + size)]
}

/** Returns a function that calls `action` at most once in each interval, and drops the calls in between. */
export function throttle(milliseconds: number, action: () => void): () => void {
  let last = -Infinity
  return () => {
    if (performance.now() - last < milliseconds) return
    last = performance.now()
    action()
  }
}

/** Returns a function that gives the seconds that have passed since this call. */
export function stopwatch(): () => number {
  const start = performance.now()
  return () => Math.round(performance.now() - start) / 1000
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve()),
  )
}
