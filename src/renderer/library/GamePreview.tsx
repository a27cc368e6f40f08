import { Maximize2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { useRef } from 'react'
import { Preview } from '../board/Preview'
import { reportError } from '../client/store'
import { useCall } from '../client/use-call'
import { openFromLibrary } from '../inspect/files'
import { Problems } from '../inspect/Problems'
import { IconButton } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { PAGE_ROWS, useLibrary } from './store'

/** The game that is selected in the table. */
export function GamePreview(): ReactNode {
  const position = useLibrary((state) => state.current)
  const hasGame = useLibrary(({ summary }) => position < (summary?.read ?? 0))
  const row = useLibrary(({ pages }) => pages.get(Math.floor(position / PAGE_ROWS))?.[position % PAGE_ROWS])
  // A scan refreshes the view twice a second. The game is read again only if another has taken its place.
  const identity = useRef('')
  if (row) identity.current = `${row.file} ${row.index}`
  const { result: document, error } = useCall(
    'library.game',
    hasGame ? { position } : null,
    identity.current,
    30,
  )
  return (
    <div className="game-preview">
      {error && <Notice>{error}</Notice>}
      {document && <Problems problems={document.problems} />}
      {document?.record && (
        <Preview record={document.record}>
          <IconButton
            icon={Maximize2}
            label="Open in Inspect"
            keys="Enter"
            onClick={() => openFromLibrary(position).catch(reportError)}
          />
        </Preview>
      )}
    </div>
  )
}
