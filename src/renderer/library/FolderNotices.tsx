// What the Library and the screens that work on its games say when the folder changes under them.

import type { ReactNode } from 'react'
import { t } from '../../shared/messages'
import { Notice } from '../ui/Notice'
import { library, useLibrary } from './store'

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
