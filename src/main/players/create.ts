import { builtInPlayer } from '../../shared/players/built-in'
import { isModel, isOutside, type PlayerSpec } from '../../shared/players/names'
import type { Player, PlayerContext } from '../../shared/players/player'
import { solvedTable } from '../solver/tables'
import { modelPlayer } from './model'
import { outsidePlayer } from './outside'

/** For worker threads. `moveTime` binds outside players only: the others are bound by their playouts or depth. */
export function createPlayer(spec: PlayerSpec, context: PlayerContext, moveTime: number): Player {
  if (isOutside(spec)) return outsidePlayer(spec, moveTime, context)
  if (isModel(spec)) return modelPlayer(spec, context)
  return builtInPlayer(spec, context, (shape) => solvedTable(shape, context.check))
}
