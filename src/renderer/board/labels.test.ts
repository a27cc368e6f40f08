import { PerspectiveCamera, Vector2, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { directionOf, FIELD_OF_VIEW, fittingDistance } from './framing'
import { boundsOf, placeLabels } from './labels'
import { Layout } from './layout'

const PANE = { width: 800, height: 500 }

function viewBoard(shape, preset, isSpread) {
  const direction = preset.isVector3 ? preset : directionOf(preset, isSpread ? 2 : undefined)
  const layout = new Layout(shape, 2, isSpread ? { direction, aspect: 1.6 } : undefined)
  const camera = new PerspectiveCamera(FIELD_OF_VIEW, 1.6, 2, 6000)
  camera.position.copy(direction).multiplyScalar(fittingDistance(layout, direction, PANE))
  camera.lookAt(0, 0, 0)
  camera.updateMatrixWorld()
  const toPixels = (position) => new Vector2().copy(position.project(camera)).multiply(new Vector2(400, 250))
  const stones = Array.from(layout.layers, (_, point) => {
    const centre = new Vector3().fromArray(layout.positions, 3 * point)
    const rim = new Vector3(layout.stoneRadius, 0, 0).applyQuaternion(camera.quaternion).add(centre)
    const at = toPixels(centre)
    return { at, radius: toPixels(rim).distanceTo(at) }
  })
  return { stones, labels: placeLabels(layout, camera, PANE, null) }
}
const textOf = ({ labels }) => labels.map(({ text }) => text).join('')

test('an axis that points at the camera has no labels', () => {
  expect(textOf(viewBoard([5, 4, 3], 'corner'))).toBe('ab0yzXabyzYa0zZ')
  expect(textOf(viewBoard([5, 4, 3], 2))).toBe('ab0yzXabyzY')
  expect(textOf(viewBoard([5, 4, 3], 1))).toBe('ab0yzXa0zZ')
})

test('no label overlaps another label or a stone, from any direction', () => {
  const directions = [
    'corner',
    0,
    1,
    2,
    new Vector3(-0.1, -0.2, 1).normalize(),
    new Vector3(1, 9, -1).normalize(),
  ]
  for (const [shape, isSpread] of [[[5, 5, 5]], [[11, 11, 11]], [[7, 7, 7], true], [[9, 9, 2], true]]) {
    for (const direction of directions) {
      const { labels, stones } = viewBoard(shape, direction, isSpread)
      const boxes = labels.map(boundsOf)
      expect(labels.length).toBeGreaterThan(2)
      for (const box of boxes) {
        expect(boxes.filter((other) => other.intersectsBox(box))).toHaveLength(1)
        expect(stones.filter(({ at, radius }) => box.distanceToPoint(at) < radius)).toEqual([])
      }
    }
  }
})

test('spread layers fill a wide stage from side to side', () => {
  const xs = viewBoard([7, 7, 7], 'corner', true).stones.map(({ at }) => at.x)
  expect(Math.max(...xs) - Math.min(...xs)).toBeGreaterThan(0.7 * PANE.width)
})
