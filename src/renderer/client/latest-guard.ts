/**
 * Guards against stale responses in asynchronous work where only the latest attempt counts. Call the returned function
 * when an attempt begins. It gives an `isLatest` check, which is true until the next attempt begins. Test that check
 * after every await, before changing a store.
 */
export function createLatestGuard(): () => () => boolean {
  let latest = 0
  return () => {
    const turn = ++latest
    return () => turn === latest
  }
}
