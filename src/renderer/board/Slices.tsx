import { type CSSProperties, type MouseEvent, type ReactNode, useLayoutEffect, useMemo, useRef } from 'react'
import { t } from '../../shared/messages'
import { axisLabels } from '../../shared/notation/coordinates'
import { pointInSlice, slicingOf } from '../../shared/notation/slices'
import { coordinatesOf, type Point } from '../../shared/rules/shape'
import { useApp } from '../client/store'
import { keepFocus, Segmented } from '../ui/Button'
import { useSize } from '../ui/use-size'
import type { BoardProps } from './Board3D'
import { type SliceDrawing, SlicePainter } from './draw-slice'
import { showLayer } from './labels'
import type { Mark } from './scene'
import { GUTTER, sizeSlices } from './slice-sizes'
import { focusLayer } from './view'
import { filterScene } from './visibility'

type SliceProps = SliceDrawing & Pick<BoardProps, 'view' | 'onPick'> & { gridArea?: string }

function Slice({ view, onPick, gridArea, ...drawing }: SliceProps): ReactNode {
  const { visible, slicing, layer, cell } = drawing
  const { shape } = visible
  const canvas = useRef<HTMLCanvasElement>(null)
  const isInFocus = view((state) => state.layer === layer)
  const name = showLayer(shape[slicing.axis], slicing.axis, layer)
  const width = GUTTER + shape[slicing.across] * cell
  const height = GUTTER + shape[slicing.down] * cell
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d')
    context?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0)
    if (context) new SlicePainter(context, drawing).draw()
  })
  const pointUnder = ({ nativeEvent: { offsetX, offsetY } }: MouseEvent): Point | null => {
    const column = Math.floor((offsetX - GUTTER) / cell)
    const row = Math.floor((offsetY - GUTTER) / cell)
    const isInside = column >= 0 && row >= 0 && column < shape[slicing.across] && row < shape[slicing.down]
    return isInside ? pointInSlice(shape, slicing, layer, column, row) : null
  }
  return (
    <div className="slice" style={{ gridArea }}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={t('Slice {name}', { name })}
        width={Math.round(width * devicePixelRatio)}
        height={Math.round(height * devicePixelRatio)}
        style={{ width, height }}
        onPointerMove={(event) => view.setState({ hover: pointUnder(event) })}
        onPointerLeave={() => view.setState({ hover: null })}
        onClick={(event) => {
          const point = pointUnder(event)
          if (point !== null) onPick(point)
        }}
      />
      {shape[slicing.axis] > 1 && (
        <button
          type="button"
          title={t('Focus this layer, and fade the others')}
          aria-pressed={isInFocus}
          onMouseDown={keepFocus}
          onClick={() => focusLayer(view, isInFocus ? null : layer)}
        >
          {name}
        </button>
      )}
    </div>
  )
}

/**
 * Shows the board's layers as 2D slices, as large as the pane allows. If there are too many to read, it shows only
 * one layer and its two neighbours. That layer is the focused one, or else the one with the last move.
 */
export function Slices({ scene, look, colourMode, group, marks, view, onPick }: BoardProps): ReactNode {
  const [ref, size] = useSize<HTMLDivElement>()
  const axis = view((state) => state.axis)
  const focus = view((state) => state.layer)
  const labelColour = useApp((state) => (state.isDark ? '#a3adbd' : '#566072'))
  const { shape } = scene
  const slicing = slicingOf(axis)
  const layers = shape[axis]
  const columns = shape[slicing.across]
  const rows = shape[slicing.down]
  const colour = typeof colourMode === 'number' ? colourMode : undefined
  const visible = useMemo(() => filterScene(scene, { look, colour, group }), [scene, look, colour, group])
  const marksByLayer = useMemo(() => {
    const sorted = Array.from({ length: layers }, (): Mark[] => [])
    for (const mark of marks) sorted[coordinatesOf(shape, mark.point)[axis]].push(mark)
    return sorted
  }, [marks, shape, axis, layers])
  const slice = (layer: number, cell: number, gridArea?: string): ReactNode =>
    layer >= 0 &&
    layer < layers && (
      <Slice
        key={gridArea ?? layer}
        {...{ visible, slicing, layer, cell, gridArea, labelColour, view, onPick }}
        marks={marksByLayer[layer]}
      />
    )

  function content(): ReactNode {
    const sizes = sizeSlices(size, layers, columns, rows)
    if (sizes.kind === 'all')
      return (
        <div className="slice-grid" style={{ gridTemplateColumns: `repeat(${sizes.perRow}, auto)` }}>
          {Array.from({ length: layers }, (_, layer) => slice(layer, sizes.cell))}
        </div>
      )
    const middle =
      focus ?? (scene.centre === undefined ? layers >> 1 : coordinatesOf(shape, scene.centre)[axis])
    return (
      <>
        <Segmented
          label={t('Layer')}
          value={middle}
          choices={[...[...axisLabels(layers)].entries()]}
          onChange={(layer) => focusLayer(view, layer === focus ? null : layer)}
        />
        <div
          className="slice-grid"
          data-kind={sizes.kind}
          style={{ '--small': `${GUTTER + columns * sizes.small}px` } as CSSProperties}
        >
          {slice(middle - 1, sizes.small, 'before')}
          {slice(middle, sizes.cell, 'middle')}
          {slice(middle + 1, sizes.small, 'after')}
        </div>
      </>
    )
  }
  return (
    <div className="slices">
      <div ref={ref}>{size.width > 0 && content()}</div>
    </div>
  )
}
