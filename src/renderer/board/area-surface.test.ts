import fc from 'fast-check'
import { expect, test } from 'vitest'
import { AreaSurface } from './area-surface'

function piecesOf(surface, kind) {
  const pieces = []
  surface[kind]((from, to, owner) => pieces.push({ from: [...from], to: [...to], owner }))
  return pieces
}
const extentsOf = ({ from, to }) => to.map((end, axis) => end - from[axis])
const surfaceOf = (faces) =>
  faces.reduce((sum, face) => sum + extentsOf(face).reduce((area, side) => area * (side || 1), 1), 0)

test('a full board is one box, with twelve edges', () => {
  const surface = new AreaSurface([2, 3, 4], new Uint8Array(24).fill(2))
  expect(surfaceOf(piecesOf(surface, 'faces'))).toBe(2 * (3 * 5 + 5 * 7 + 3 * 7))
  const edges = piecesOf(surface, 'edges')
  expect(edges.map((edge) => Math.max(...extentsOf(edge))).sort()).toEqual([3, 3, 3, 3, 5, 5, 5, 5, 7, 7, 7, 7])
  expect(edges.every(({ owner }) => owner === 2)).toBe(true)
})

test.each([
  ['an L is one solid', [1, 1, 1, 0], undefined, 18],
  ['points on a diagonal stay apart', [1, 0, 0, 1], undefined, 24],
  ['the colours stay apart', [1, 1, 2, 2], undefined, 24],
  ['spread layers stay apart', [1, 1, 1, 1], 0, 24],
])('%s', (_name, owners, splitAxis, edges) => {
  expect(piecesOf(new AreaSurface([2, 2, 1], Uint8Array.from(owners), splitAxis), 'edges')).toHaveLength(edges)
})

test('a point is inside the faces of its owner, and of no other', () => {
  const boards = fc.uint8Array({ minLength: 36, maxLength: 36, max: 2 })
  fc.assert(
    fc.property(boards, fc.nat(2), (owners, axis) => {
      const faces = piecesOf(new AreaSurface([3, 4, 3], owners), 'faces')
      for (const [point, owner] of owners.entries()) {
        const centre = [Math.floor(point / 12), Math.floor(point / 3) % 4, point % 3].map((at) => 2 * at + 0.5)
        // A ray from inside a solid leaves it once more than it enters.
        const crossed = faces.filter(({ from, to }) =>
          centre.every((at, each) =>
            each === axis ? from[each] > at && from[each] === to[each] : from[each] < at && at < to[each],
          ),
        )
        const isInside = (colour) => crossed.filter((face) => face.owner === colour).length % 2 === 1
        expect([isInside(1), isInside(2)]).toEqual([owner === 1, owner === 2])
      }
    }),
    { numRuns: 40 },
  )
})
