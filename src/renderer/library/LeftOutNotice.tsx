import type { ReactNode } from 'react'
import type { LeftOut } from '../../shared/library/left-out'
import { showLeftOut } from '../../shared/library/left-out'
import { Notice } from '../ui/Notice'

export function LeftOutNotice({ leftOut }: { leftOut?: LeftOut }): ReactNode {
  return (
    leftOut &&
    showLeftOut(leftOut).map((sentence) => (
      <Notice key={sentence} tone="info">
        {sentence}
      </Notice>
    ))
  )
}
