import { createPlayerWith, type HostEngines } from '../../shared/players/engines'
import type { PlayerSpec } from '../../shared/players/names'
import type { Player, PlayerContext } from '../../shared/players/player'
import { solvedTable } from '../solver/tables'
import { outsidePlayer } from './bots'
import { modelPlayer } from './model'

/** For worker threads. `moveTime` binds outside players only: the others are bound by their playouts or depth. */
export function createPlayer(spec: PlayerSpec, context: PlayerContext, moveTime: number): Player {
  const host: HostEngines = {
    tableFor: (shape) => solvedTable(shape, context.check),
    modelPlayer,
    outsidePlayer: (outside) => outsidePlayer(outside, moveTime, context),
  }
  return createPlayerWith(host, spec, context)
}
