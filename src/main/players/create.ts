import { createPlayerWith, type HostEngines } from '../../shared/players/engines'
import type { PlayerSpec } from '../../shared/players/names'
import type { Player, PlayerContext } from '../../shared/players/player'
import { solvedTable } from '../solver/tables'
import { externalPlayer } from './bots'
import { modelPlayer } from './model'

/**
 * Creates any player on a worker thread. `moveTime` limits only external players, since playouts or depth limit the
 * others.
 */
export function createWorkerPlayer(spec: PlayerSpec, context: PlayerContext, moveTime: number): Player {
  const host: HostEngines = {
    tableFor: (shape) => solvedTable(shape, context.check),
    modelPlayer,
    externalPlayer: (external) => externalPlayer(external, moveTime, context),
  }
  return createPlayerWith(host, spec, context)
}
