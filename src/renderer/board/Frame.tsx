import { memo, type ReactNode, useEffect, useMemo } from 'react'
import { BufferGeometry, DoubleSide, type Vector3 } from 'three'
import { axisLabels } from '../../shared/notation/coordinates'
import { slicingOf } from '../../shared/notation/slices'
import { AXES, AXIS_NAMES, type Coordinates } from '../../shared/rules/shape'
import { useApp } from '../client/store'
import { inSpace, type Layout } from './layout'
import { PAINT } from './scene'
import { Signs } from './signs'

/** How far the plate under a layer, and the labels beside it, reach past its outer points. */
const PLATE_MARGIN = 0.5
export const LABEL_MARGIN = 0.95

const OUTWARD: Coordinates[] = [
  [0, 1, -0.3],
  [1, 0, -0.3],
  [-0.75, 0.55, 0],
]

type Locate = (layer: number, column: number, row: number) => Vector3

function locator(layout: Layout): Locate {
  const { axis, across, down } = slicingOf(layout.axis)
  return (layer, column, row) => {
    const at: Coordinates = [0, 0, 0]
    ;[at[axis], at[across], at[down]] = [layer, column, row]
    return layout.place(at)
  }
}

function buildFrame(
  layout: Layout,
  focus: number | null,
): Record<'plates' | 'lines' | 'faint', BufferGeometry> {
  const { axis, across, down } = slicingOf(layout.axis)
  const [layers, columns, rows] = [axis, across, down].map((each) => layout.shape[each] - 1)
  const at = locator(layout)
  const parts = { plates: [] as Vector3[], lines: [] as Vector3[], faint: [] as Vector3[] }
  const margin = layout.isFlat ? LABEL_MARGIN + 0.5 : PLATE_MARGIN
  for (let layer = 0; layer <= layers; layer++) {
    const isInFocus = focus === null || focus === layer
    const lines = isInFocus ? parts.lines : parts.faint
    for (let column = 0; column <= columns; column++) lines.push(at(layer, column, 0), at(layer, column, rows))
    for (let row = 0; row <= rows; row++) lines.push(at(layer, 0, row), at(layer, columns, row))
    const [a, b, c, d] = [-margin, columns + margin].flatMap((column) =>
      [-margin, rows + margin].map((row) => at(layer, column, row)),
    )
    if (isInFocus) parts.plates.push(a, b, c, c, b, d)
  }
  for (let column = 0; column <= columns && layers > 0; column++)
    for (let row = 0; row <= rows; row++) parts.faint.push(at(0, column, row), at(layers, column, row))
  const geometryOf = (points: Vector3[]): BufferGeometry => new BufferGeometry().setFromPoints(points)
  return { plates: geometryOf(parts.plates), lines: geometryOf(parts.lines), faint: geometryOf(parts.faint) }
}

function buildLabels(layout: Layout, paint: string, namePaint: string): Signs {
  const { shape, isFlat } = layout
  const signs = new Signs(false)
  const centre = layout.place([0, 0, 0])
  const size = isFlat ? 0.26 + 0.013 * Math.max(...shape) : Math.min(0.75, 0.17 + 0.048 * centre.length())
  // Each axis is labelled along an edge that the first camera sees, and named just outside its labels.
  const corners: Coordinates[] = [
    [0, shape[1] - 1, 0],
    [shape[0] - 1, 0, 0],
    [0, shape[1] - 1, 0],
  ]
  const { across, down } = slicingOf(layout.axis)
  AXES.forEach((axis) => {
    if (shape[axis] === 1) return
    const start = isFlat ? [0, 0, 0] : corners[axis]
    const outward = inSpace(
      isFlat ? ([0, 0, 0].with(axis === across ? down : across, -1) as Coordinates) : OUTWARD[axis],
    )
    const place = (index: number, distance: number): number[] =>
      layout
        .place(start.with(axis, index) as Coordinates)
        .addScaledVector(outward, distance)
        .toArray()
    for (const [index, label] of [...axisLabels(shape[axis])].entries())
      signs.addText(place(index, LABEL_MARGIN), label, size, paint, 0.3)
    if (!isFlat)
      signs.addText(
        place((shape[axis] - 1) / 2, LABEL_MARGIN + 2 * size),
        AXIS_NAMES[axis].toUpperCase(),
        1.1 * size,
        namePaint,
        0.3,
      )
  })
  signs.commit()
  return signs
}

/** The grid, a plate under each layer, and the labels of the axes. */
export const Frame = memo(function Frame({
  layout,
  focus,
  spread,
}: {
  layout: Layout
  focus: number | null
  spread: number
}): ReactNode {
  const isDark = useApp((state) => state.isDark)
  const { isFlat } = layout
  const ink = isDark ? '#dbe2ee' : '#2c3545'
  const accent = isDark ? '#9dc1ff' : '#1d4fc4'
  const frame = useMemo(() => buildFrame(layout, focus), [layout, focus])
  const labels = useMemo(
    () => buildLabels(layout, isFlat ? '#4d3b1c' : ink, accent),
    [layout, isFlat, ink, accent],
  )
  useEffect(() => () => Object.values(frame).forEach((geometry) => void geometry.dispose()), [frame])
  useEffect(() => () => labels.dispose(), [labels])
  const density = Math.min(1, 6 / layout.shape[layout.axis])
  const plateOpacity = isFlat ? 1 : focus !== null ? 0.75 : 0.9 * Math.min(1, 1.4 * spread)
  const isOnWood = plateOpacity > 0.4
  return (
    <>
      <mesh geometry={frame.plates} renderOrder={-2} visible={plateOpacity > 0}>
        <meshBasicMaterial
          color={PAINT.wood}
          side={DoubleSide}
          transparent
          opacity={plateOpacity}
          depthWrite={false}
        />
      </mesh>
      <lineSegments geometry={frame.lines} renderOrder={-1}>
        <lineBasicMaterial
          color={isOnWood ? PAINT.woodLine : ink}
          transparent
          opacity={isOnWood ? 0.9 : 0.35 * density}
          depthWrite={false}
        />
      </lineSegments>
      <lineSegments geometry={frame.faint} renderOrder={-3}>
        <lineBasicMaterial
          color={ink}
          transparent
          opacity={(isOnWood ? 0.08 : 0.25) * density}
          depthWrite={false}
        />
      </lineSegments>
      <primitive object={labels} />
    </>
  )
})
