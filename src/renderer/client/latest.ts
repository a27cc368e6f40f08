/**
 * For work of which only the latest counts. Each call of the result begins a turn, and returns a check that holds
 * until the next begins. Ask it after every await, before touching a store.
 */
export function takingTurns(): () => () => boolean {
  let latest = 0
  return () => {
    const turn = ++latest
    return () => turn === latest
  }
}
