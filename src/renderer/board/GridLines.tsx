import { memo, type ReactNode, useEffect, useMemo } from 'react'
import { BufferGeometry, DoubleSide, type Vector3 } from 'three'
import type { Look } from '../../shared/api/preferences'
import { slicingOf } from '../../shared/notation/slices'
import type { Coordinates } from '../../shared/rules/shape'
import { cornersOf, type Layout, MARGIN } from './layout'
import { PALETTE } from './scene'

interface Props {
  layout: Layout
  look: Look
  focus: number | null
  /** The number of layers that have not been cut away. */
  visibleLayers: number
  foreground: string
}

type Part = 'planes' | 'lines' | 'faint'

function outlineOf({ boxes }: Layout): Vector3[] {
  const corners = cornersOf(boxes[0])
  return corners.flatMap((corner, i) => [1, 2, 4].flatMap((bit) => (i & bit ? [] : [corner, corners[i | bit]])))
}

function buildGeometries({
  layout,
  look,
  focus,
  visibleLayers,
}: Omit<Props, 'foreground'>): Record<Part, BufferGeometry> {
  const { axis, across, down } = slicingOf(layout.axis)
  const columns = layout.shape[across] - 1
  const rows = layout.shape[down] - 1
  const at = (layer: number, column: number, row: number): Vector3 =>
    layout.positionOf([0, 0, 0].with(axis, layer).with(across, column).with(down, row) as Coordinates)
  const parts: Record<Part, Vector3[]> = { planes: [], lines: [], faint: [] }
  const isBlock = !layout.isFlat && !layout.isSpread
  // The Areas and Groups views draw lines of their own, which a grid through the whole block would obscure.
  const hasGrid = !isBlock || look === 'stones'
  for (let layer = 0; layer < visibleLayers; layer++) {
    const isInFocus = focus === null || focus === layer
    if (!hasGrid && focus !== layer) continue
    const lines = isInFocus ? parts.lines : parts.faint
    for (let column = 0; column <= columns; column++) lines.push(at(layer, column, 0), at(layer, column, rows))
    for (let row = 0; row <= rows; row++) lines.push(at(layer, 0, row), at(layer, columns, row))
    const [a, b, c, d] = [-MARGIN, columns + MARGIN].flatMap((column) =>
      [-MARGIN, rows + MARGIN].map((row) => at(layer, column, row)),
    )
    if (isInFocus) parts.planes.push(a, b, c, c, b, d)
  }
  // A block always has its outline, because the axis labels are placed along it.
  if (isBlock) parts[hasGrid ? 'faint' : 'lines'].push(...outlineOf(layout))
  for (let column = 0; column <= columns && isBlock && hasGrid; column++)
    for (let row = 0; row <= rows; row++)
      parts.faint.push(at(0, column, row), at(visibleLayers - 1, column, row))
  const geometryOf = (points: Vector3[]): BufferGeometry => new BufferGeometry().setFromPoints(points)
  return { planes: geometryOf(parts.planes), lines: geometryOf(parts.lines), faint: geometryOf(parts.faint) }
}

/** Draws the grid lines, and a background plane under a flat board, a spread layer or the focused layer. */
export const GridLines = memo(function GridLines({
  layout,
  look,
  focus,
  visibleLayers,
  foreground,
}: Props): ReactNode {
  const geometries = useMemo(
    () => buildGeometries({ layout, look, focus, visibleLayers }),
    [layout, look, focus, visibleLayers],
  )
  useEffect(() => () => Object.values(geometries).forEach((geometry) => void geometry.dispose()), [geometries])
  const density = look === 'stones' ? Math.min(1, 6 / layout.shape[layout.axis]) : 1.2
  const planeOpacity = layout.isFlat || layout.isSpread ? 1 : focus !== null ? 0.75 : 0
  const isOnPlane = planeOpacity > 0
  const [plane, planeLine] = PALETTE.planes[look]
  return (
    <>
      <mesh geometry={geometries.planes} renderOrder={-2} visible={isOnPlane}>
        <meshBasicMaterial
          color={plane}
          side={DoubleSide}
          transparent
          opacity={planeOpacity}
          depthWrite={false}
        />
      </mesh>
      <lineSegments geometry={geometries.lines} renderOrder={-1}>
        <lineBasicMaterial
          color={isOnPlane ? planeLine : foreground}
          transparent
          opacity={isOnPlane ? 0.9 : 0.35 * density}
          depthWrite={false}
        />
      </lineSegments>
      <lineSegments geometry={geometries.faint} renderOrder={-3}>
        <lineBasicMaterial
          color={foreground}
          transparent
          opacity={(isOnPlane ? 0.08 : 0.25) * density}
          depthWrite={false}
        />
      </lineSegments>
    </>
  )
})
