import { Maximize2 } from 'lucide-react'
import { type ReactNode, useRef } from 'react'
import { t } from '../../shared/messages'
import { Preview } from '../board/Preview'
import { useCall } from '../client/use-call'
import { Problems } from '../inspect/public'
import { IconButton } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { type GameTableStore, rowAt } from './game-table-store'

/** Shows the game at the table's cursor. */
export function GamePreview({ store }: { store: GameTableStore }): ReactNode {
  const position = store.use((state) => state.current)
  const hasGame = store.use(({ summary }) => position < (summary?.read ?? 0))
  const row = store.use((state) => rowAt(state, position))
  // A scan refreshes the table twice a second. The game is read again only if another game is now at the cursor.
  const identity = useRef('')
  if (row) identity.current = `${store.state.scan} ${row.file} ${row.index}`
  const { result: document, error } = useCall(
    'library.game',
    hasGame ? { shelf: store.name, position } : null,
    identity.current,
    30,
  )
  return (
    <div className="game-preview">
      {error && <Notice>{error}</Notice>}
      {document && <Problems problems={document.problems} />}
      {document?.record && (
        <Preview owner={store.name} record={document.record} startAt={store.plyOf(document.record)}>
          <IconButton
            icon={Maximize2}
            label={t('Open in Inspect')}
            keys="Enter"
            onClick={() => store.inspect(position)}
          />
        </Preview>
      )}
    </div>
  )
}
