import { type ComponentProps, type ReactNode, useEffect, useLayoutEffect, useState } from 'react'
import { useSize } from './use-size'

const ROW_HEIGHT = 28
/**
 * The greatest height of the scrolled element, in pixels. On a high-density screen, a million rows are taller than a
 * browser can lay out, and the usual virtual list libraries do not handle that. Above this height, one pixel of
 * scrolling stands for more than one pixel of rows.
 */
const MAX_HEIGHT = 8_000_000

interface Props extends Omit<ComponentProps<'div'>, 'children'> {
  count: number
  /** The index of a row, which is scrolled into view whenever the index changes. */
  current: number
  /** The width of the rows, in pixels. The list scrolls sideways if it is narrower. */
  width?: number
  onRange?(first: number, end: number): void
  children(index: number): ReactNode
}

/** A list of rows of equal height, which renders only the rows in view. */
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
