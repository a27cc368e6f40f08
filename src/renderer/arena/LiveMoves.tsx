import { Maximize2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { colourOfSeat, movesOf } from '../../shared/arena/live-client'
import type { RoomState } from '../../shared/arena/protocol'
import { rulingTags } from '../../shared/arena/referee'
import { msg, t } from '../../shared/messages'
import { komiTags } from '../../shared/notation/outcome'
import type { Tag } from '../../shared/notation/record'
import { recordOf } from '../../shared/notation/write'
import { makeColour, makeColourName, playerAfter } from '../../shared/rules/moves'
import { isGuest } from '../client/api'
import { openScreen } from '../client/navigation'
import { Button } from '../ui/Button'
import { Stone } from '../ui/layout'
import { VirtualList } from '../ui/VirtualList'

function inspect(room: RoomState): void {
  const { players, game, komi, results, shape } = room
  const names = players.map(({ name }, seat): Tag => [makeColourName(colourOfSeat(seat, game)), name])
  const ruling = results[game - 1]
  const tags = [...names, ...komiTags(komi), ...(ruling ? rulingTags(ruling) : [])]
  openScreen('inspect', {
    type: 'openRecord',
    title: msg('title.liveGame', 'Room {room}, game {game}', { room: room.room, game }),
    record: recordOf(shape, movesOf(room), tags),
  })
}

/** A guest's page has no Inspect screen, so it does not show this button. */
export function InspectButton({ room }: { room: RoomState }): ReactNode {
  return (
    !isGuest && (
      <Button icon={Maximize2} disabled={room.moves.length === 0} onClick={() => inspect(room)}>
        {t('Open in Inspect')}
      </Button>
    )
  )
}

export function LiveMoves({ room: { moves } }: { room: RoomState }): ReactNode {
  return (
    <VirtualList
      role="log"
      aria-label={t('Move list')}
      tabIndex={0}
      count={moves.length}
      current={moves.length - 1}
    >
      {(index) => (
        <div key={index} className="move-row" aria-current={index === moves.length - 1}>
          <p>
            <span className="rank">{index + 1}</span>
            <Stone colour={makeColour(playerAfter(index))} />
            <b>{{ pass: t('pass'), resign: t('resign') }[moves[index]] ?? moves[index]}</b>
          </p>
        </div>
      )}
    </VirtualList>
  )
}
