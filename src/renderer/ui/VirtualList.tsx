import { type ComponentProps, type ReactNode, useEffect, useLayoutEffect, useState } from 'react'
import { useSize } from './use-size'

const ROW_HEIGHT = 28
/**
 * A million rows are taller than a browser can lay out on a dense screen, which the usual libraries do not
 * handle. Past this height, a pixel of scrolling stands for more than a pixel of rows.
 */
const MAX_HEIGHT = 8_000_000

interface Props extends Omit<ComponentProps<'div'>, 'children'> {
  count: number
  /** This row is scrolled into view when it changes. */
  current: number
  /** Rows wider than the list scroll sideways. */
  width?: number
  onRange?(first: number, end: number): void
  children(index: number): ReactNode
}

export function VirtualList({ count, current, width, onRange, children, ...native }: Props): ReactNode {
  const [ref, { height }] = useSize<HTMLDivElement>()
  const [scrollTop, setScrollTop] = useState(0)
  const fullHeight = count * ROW_HEIGHT
  const trackHeight = Math.min(fullHeight, MAX_HEIGHT)
  const scale = fullHeight > MAX_HEIGHT ? (fullHeight - height) / (MAX_HEIGHT - height) : 1
  const top = Math.max(0, Math.min(scrollTop, trackHeight - height))
  const first = Math.floor((top * scale) / ROW_HEIGHT)
  const from = Math.max(0, first - 4)
  const end = Math.min(count, first + Math.ceil(height / ROW_HEIGHT) + 5)

  useLayoutEffect(() => {
    const list = ref.current
    if (!list || height === 0 || current < 0) return
    const minScroll = ((current + 1) * ROW_HEIGHT - height) / scale
    const maxScroll = (current * ROW_HEIGHT) / scale
    list.scrollTop = Math.min(maxScroll, Math.max(Math.ceil(minScroll), list.scrollTop))
    setScrollTop(list.scrollTop)
  }, [ref, current, height, scale])
  useEffect(() => onRange?.(from, end), [onRange, from, end])

  return (
    <div
      ref={ref}
      className="virtual-list"
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      {...native}
    >
      <div style={{ height: trackHeight, minWidth: width, overflow: 'clip' }}>
        <div style={{ transform: `translateY(${top + from * ROW_HEIGHT - top * scale}px)` }}>
          {Array.from({ length: Math.max(0, end - from) }, (_, i) => children(from + i))}
        </div>
      </div>
    </div>
  )
}
