import { stoneAt } from './engine'
import { degree, EDGE, neighbour, points } from './grid'

const SEEN: usize = memory.data(CAPACITY, 16)
const PENDING: usize = memory.data(CAPACITY * 2, 16)

function isGroupInAtari(start: i32): bool {
  let liberty = -1
  let hasTwo = false
  let pending = 1
  store<u16>(0, start, PENDING)
  store<u8>(start, 1, SEEN)
  while (pending > 0) {
    const stone = load<u16>(--pending << 1, PENDING)
    for (let side = 0; side < degree; side++) {
      const other = neighbour(stone, side)
      if (other === EDGE) continue
      if (stoneAt(other) === 0) {
        if (liberty >= 0 && liberty !== other) hasTwo = true
        liberty = other
      } else if (stoneAt(other) === stoneAt(start) && !load<u8>(other, SEEN)) {
        store<u8>(other, 1, SEEN)
        store<u16>(pending++ << 1, other, PENDING)
      }
    }
  }
  return !hasTwo
}

/** Returns true if some group has only one liberty. It runs only on settled positions, so it need not be fast. */
export function hasAtari(): bool {
  memory.fill(SEEN, 0, points)
  for (let point = 0; point < points; point++) {
    if (stoneAt(point) !== 0 && !load<u8>(point, SEEN) && isGroupInAtari(point)) return true
  }
  return false
}
