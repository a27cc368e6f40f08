import type { Example } from '../../shared/evaluation/examples'
import { predictionOfEstimate } from '../../shared/evaluation/prediction'
import { maxStartLength } from '../../shared/generation/starts'
import { komiTags } from '../../shared/notation/outcome'
import { makeTgn, recordOf } from '../../shared/notation/write'
import type { ModelSpec } from '../../shared/players/names'
import type { Turn } from '../../shared/players/player'
import { resultOf } from '../../shared/rules/result'
import { type GameSlice, gamesOf } from '../evaluation/slices'
import type { TaskContext } from '../jobs/task'
import { acquireModel } from '../models/load'

export interface MisjudgedPosition {
  /** The absolute difference between the model's value and the game's result, from 0 to 2. */
  error: number
  /** The game up to the misjudged position, as TGN. */
  tgn: string
}

/**
 * The chosen position is the last one whose error is at least this share of the game's largest error, because it is the
 * closest to whatever the model overlooked.
 */
const NEAR_MAX_ERROR = 0.95

function canStartFrom({ board, moves }: Turn): boolean {
  return Boolean(maxStartLength(board.shape, moves.length, resultOf(board, 0).reason, undefined))
}

/** Finds, in each finished game, the position at which the model's value was furthest from the result. */
export async function findMisjudged(
  { slice, model }: { slice: GameSlice; model: ModelSpec },
  { check }: TaskContext,
): Promise<MisjudgedPosition[]> {
  const { estimate, hasValue, close } = await acquireModel(model)
  const found: MisjudgedPosition[] = []
  try {
    for (const { examples } of await gamesOf(slice, check)) {
      let error = 0
      let worst: Example | undefined
      for (const example of examples) {
        check()
        const { turn, winner } = example
        if (winner === undefined || !canStartFrom(turn)) continue
        const { value = 0 } = predictionOfEstimate(await estimate(turn.board, turn), turn, hasValue)
        error = Math.max(error, Math.abs(value - winner))
        if (Math.abs(value - winner) >= NEAR_MAX_ERROR * error) worst = example
      }
      if (!worst) continue
      const { moves, komi } = worst.turn
      found.push({ error, tgn: makeTgn(recordOf(slice.shape, moves, komiTags(komi))) })
    }
    return found
  } finally {
    close()
  }
}
