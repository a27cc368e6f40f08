import * as Plot from '@observablehq/plot'
import { type MouseEvent, type ReactNode, useLayoutEffect, useState } from 'react'
import { useSize } from './use-size'

interface Props {
  /** The text that a screen reader reads in place of the chart. */
  label: string
  /** The options for Observable Plot. Memoise them, because the chart is drawn again whenever they change. */
  options: Plot.PlotOptions
  /** Called with the data values under a click. On a categorical axis, the value is the nearest category. */
  onPick?(x: never, y: never): void
  /** The x value at which a vertical line is drawn. Moving the line does not redraw the chart. */
  cursor?: number
}

function valueAt(scale: Plot.Scale | undefined, pixel: number): unknown {
  if (!scale || scale.invert) return scale?.invert?.(pixel)
  const distance = (value: unknown): number => Math.abs(scale.apply(value) + (scale.bandwidth ?? 0) / 2 - pixel)
  return [...(scale.domain ?? [])].sort((a, b) => distance(a) - distance(b))[0]
}

export function Chart({ label, options, onPick, cursor }: Props): ReactNode {
  const [ref, { width, height }] = useSize<HTMLDivElement>()
  const [plot, setPlot] = useState<ReturnType<typeof Plot.plot>>()
  useLayoutEffect(() => {
    if (width === 0 || height === 0) return
    const drawn = Plot.plot({
      width,
      height,
      marginLeft: 44,
      marginTop: 22,
      marginBottom: 32,
      marginRight: 14,
      style: { fontFamily: 'inherit' },
      ...options,
    })
    drawn.setAttribute('aria-hidden', 'true')
    ref.current?.prepend(drawn)
    setPlot(drawn)
    return () => drawn.remove()
  }, [ref, width, height, options])

  const pick = ({ clientX, clientY, currentTarget }: MouseEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect()
    onPick?.(
      valueAt(plot?.scale('x'), clientX - left) as never,
      valueAt(plot?.scale('y'), clientY - top) as never,
    )
  }
  const [bottom = 0, top = 0] = plot?.scale('y')?.range ?? []
  return (
    <div
      ref={ref}
      className="chart"
      role="img"
      aria-label={label}
      data-clickable={Boolean(onPick)}
      onPointerUp={pick}
    >
      {cursor !== undefined && plot && (
        <i
          className="chart-cursor"
          style={{ left: plot.scale('x')?.apply(cursor), top, height: bottom - top }}
        />
      )}
    </div>
  )
}
