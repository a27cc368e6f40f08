import { type MouseEvent, type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { axisLabels } from '../../shared/notation/coordinates'
import { pointInSlice, slicingOf } from '../../shared/notation/slices'
import { AXIS_NAMES, coordinatesOf, type Point } from '../../shared/rules/shape'
import { useApp } from '../client/store'
import { keepFocus } from '../ui/Button'
import { useSize } from '../ui/use-size'
import type { BoardProps } from './Board3D'
import { drawSlice, gutterFor, type SliceDrawing } from './draw-slice'
import type { Mark } from './scene'

const GAP = 10
const STRIP_HEIGHT = 150

function Slice({ view, onPick, ...drawing }: SliceDrawing & Pick<BoardProps, 'view' | 'onPick'>): ReactNode {
  const { scene, slicing, layer, cell } = drawing
  const { shape } = scene
  const canvas = useRef<HTMLCanvasElement>(null)
  const isInFocus = view((state) => state.layer === layer)
  const name = `${AXIS_NAMES[slicing.axis]} = ${axisLabels(shape[slicing.axis])[layer]}`
  const [width, height] = [slicing.across, slicing.down].map((axis) => gutterFor(cell) + shape[axis] * cell)
  // Most slices of a large board are scrolled out of view, and are drawn only when they come into it.
  const [isInView, setInView] = useState(true)
  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setInView(entries[entries.length - 1].isIntersecting),
    )
    observer.observe(canvas.current as Element)
    return () => observer.disconnect()
  }, [])
  useEffect(() => {
    if (isInFocus) canvas.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [isInFocus])
  useLayoutEffect(() => {
    const pen = isInView ? canvas.current?.getContext('2d') : undefined
    pen?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0)
    if (pen) drawSlice(pen, drawing)
  })
  const pointUnder = ({ nativeEvent: { offsetX, offsetY } }: MouseEvent): Point | null => {
    const [column, row] = [offsetX, offsetY].map((offset) => Math.floor((offset - gutterFor(cell)) / cell))
    const isInside = column >= 0 && row >= 0 && column < shape[slicing.across] && row < shape[slicing.down]
    return isInside ? pointInSlice(shape, slicing, layer, column, row) : null
  }
  return (
    <div className="slice">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Slice ${name}`}
        width={Math.round(width * devicePixelRatio)}
        height={Math.round(height * devicePixelRatio)}
        style={{ width, height }}
        onPointerMove={(event) => view.setState({ hover: pointUnder(event) })}
        onPointerLeave={() => view.setState({ hover: null })}
        onClick={(event) => {
          const point = pointUnder(event)
          if (point !== null) onPick?.(point)
        }}
      />
      {shape[slicing.axis] > 1 && (
        <button
          type="button"
          title="Focus this layer, and ghost the others"
          aria-pressed={isInFocus}
          style={{ marginLeft: gutterFor(cell) }}
          onMouseDown={keepFocus}
          onClick={() => view.setState({ layer: isInFocus ? null : layer })}
        >
          {name}
        </button>
      )}
    </div>
  )
}

/** The board's layers side by side: as a strip under the 3D view, or filling the stage where there is none. */
export function Slices({ scene, marks, view, onPick, fills }: BoardProps & { fills: boolean }): ReactNode {
  const [ref, size] = useSize<HTMLDivElement>()
  const axis = view((state) => state.axis)
  const labelColour = useApp((state) => (state.isDark ? '#a3adbd' : '#566072'))
  const slicing = slicingOf(axis)
  const [layers, columns, rows] = [axis, slicing.across, slicing.down].map((each) => scene.shape[each])
  const marksByLayer = useMemo(() => {
    const sorted = Array.from({ length: layers }, (): Mark[] => [])
    for (const mark of marks) sorted[coordinatesOf(scene.shape, mark.point)[axis]].push(mark)
    return sorted
  }, [marks, scene.shape, axis, layers])
  const perRow = fills ? Math.ceil(Math.sqrt(1.5 * layers - 1)) : layers
  const byWidth = ((size.width - 24) / perRow - GAP - 14) / columns
  const byHeight = (fills ? size.height / Math.ceil(layers / perRow) - 70 : STRIP_HEIGHT) / rows
  // Slices that cannot all fit keep a size that can be read, and scroll.
  const cell = Math.floor(Math.max(7, Math.min(fills ? 56 : 24, byHeight, Math.max(byWidth, 13))))
  return (
    <div ref={ref} className="slices" data-fills={fills}>
      {[...axisLabels(layers)].map((label, layer) => (
        <Slice
          key={label}
          {...{ scene, slicing, layer, cell, labelColour, view, onPick }}
          marks={marksByLayer[layer]}
        />
      ))}
    </div>
  )
}
