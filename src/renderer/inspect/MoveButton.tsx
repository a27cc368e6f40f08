import type { ComponentProps, ReactNode } from 'react'
import type { Cursor } from '../../shared/rules/tree'
import { keepFocus } from '../ui/Button'
import { selectMove } from './store'

/** Goes to a move. So does a right click, so that the move's menu acts on what is shown. */
export function MoveButton({
  cursor,
  isCurrent,
  ...native
}: ComponentProps<'button'> & { cursor: Cursor; isCurrent: boolean }): ReactNode {
  return (
    <button
      type="button"
      tabIndex={isCurrent ? 0 : -1}
      aria-current={isCurrent}
      onMouseDown={keepFocus}
      onClick={() => selectMove(cursor)}
      onContextMenu={() => selectMove(cursor)}
      {...native}
    />
  )
}
