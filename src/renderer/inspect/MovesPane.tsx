import { t, translate } from '../../shared/messages'
import { CommentField } from './CommentField'
import './moves.css'
import { Ellipsis } from 'lucide-react'
import { ContextMenu, DropdownMenu } from 'radix-ui'
import { memo, type ReactNode } from 'react'
import { COMMANDS } from '../../shared/api/commands'
import type { PositionReview } from '../../shared/players/review'
import { cursorAt } from '../../shared/rules/tree'
import { runCommand, showKeys } from '../client/commands'
import { persistInTab } from '../client/persisted'
import { IconButton, Segmented } from '../ui/Button'
import { MoveList } from './MoveList'
import { type GameLocation, useInspect } from './store'
import { VariationTree } from './VariationTree'

const movesTab = persistInTab<'list' | 'tree'>('moves tab', 'list')

function MoveItems({ Item }: { Item: typeof ContextMenu.Item | typeof DropdownMenu.Item }): ReactNode {
  const { path, ply } = useInspect((state) => state.location) as GameLocation
  const items = [
    ['makeMainLine', cursorAt(path, ply).path.length > 0],
    ['copyLine', true],
    ['removeMove', ply > 0],
  ] as const
  return items.map(([id, isPossible]) => (
    <Item key={id} className="menu-item" disabled={!isPossible} onSelect={() => runCommand(id)}>
      {translate(COMMANDS[id].label)} <kbd>{showKeys(id)}</kbd>
    </Item>
  ))
}

const preventRefocus = (event: Event): void => event.preventDefault()

const MoveMenu = memo(function MoveMenu(): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={Ellipsis} label={t("This move's menu")} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" onCloseAutoFocus={preventRefocus}>
          <MoveItems Item={DropdownMenu.Item} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
})

/** Shows the moves as a list or as a tree, with their context menu and the comment editor. */
export function MovesPane({
  location,
  verdicts,
}: {
  location: GameLocation
  verdicts?: PositionReview[]
}): ReactNode {
  const tab = movesTab.use()
  return (
    <>
      <div className="pane-head">
        <Segmented
          look="tabs"
          label={t('Show moves as')}
          value={tab}
          choices={[
            ['list', t('Moves|list')],
            ['tree', t('Tree')],
          ]}
          onChange={movesTab.set}
        />
        <MoveMenu />
      </div>
      <ContextMenu.Root modal={false}>
        <ContextMenu.Trigger asChild>
          <div className="pane moves">
            {tab === 'list' ? (
              <MoveList location={location} verdicts={verdicts} />
            ) : (
              <VariationTree location={location} />
            )}
          </div>
        </ContextMenu.Trigger>
        <ContextMenu.Portal>
          <ContextMenu.Content className="menu" onCloseAutoFocus={preventRefocus}>
            <MoveItems Item={ContextMenu.Item} />
          </ContextMenu.Content>
        </ContextMenu.Portal>
      </ContextMenu.Root>
      <CommentField location={location} />
    </>
  )
}
