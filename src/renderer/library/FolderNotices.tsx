// Notices about the Library's folder, which the screens that use its games show too.

import type { ReactNode } from 'react'
import type { LeftOut } from '../../shared/library/left-out'
import { leftOutMsgs } from '../../shared/library/left-out'
import { t, translate } from '../../shared/messages'
import { reportError } from '../client/store'
import { Notice } from '../ui/Notice'
import { library, useLibrary } from './store'
import { useIsBatchWriting } from './use-folder-watch'

export function LostSelectionNotice(): ReactNode {
  return (
    useLibrary((state) => state.isSelectionLost) && (
      <Notice tone="warning">
        {t('The selected games are gone, so there are none to export, label or generate from.')}{' '}
        <button type="button" className="link" onClick={() => library.clearSelection()}>
          {t('Use all that pass the filters')}
        </button>
      </Notice>
    )
  )
}

export function BatchWritingNotice(): ReactNode {
  return (
    useIsBatchWriting(library) && (
      <Notice tone="info">
        {t(
          'A batch is writing to this folder, so it has more games than are shown here, and an export would include them. This screen updates when the batch ends.',
        )}{' '}
        <button type="button" className="link" onClick={() => library.rescan().catch(reportError)}>
          {t('Update now')}
        </button>
      </Notice>
    )
  )
}

export function LeftOutNotice({ leftOut }: { leftOut?: LeftOut }): ReactNode {
  return (
    leftOut &&
    leftOutMsgs(leftOut)
      .map((message) => translate(message))
      .map((sentence) => (
        <Notice key={sentence} tone="info">
          {sentence}
        </Notice>
      ))
  )
}
