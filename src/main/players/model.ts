import type { Estimator } from '../../shared/players/estimate'
import { halvingPlayer } from '../../shared/players/halving'
import type { ModelSpec } from '../../shared/players/names'
import type { Player, PlayerContext } from '../../shared/players/player'
import type { Model } from '../models/model'

/** The runtime and the model are loaded at its first turn. */
export function modelPlayer(spec: ModelSpec, context: PlayerContext): Player {
  let loan: Promise<Model & { giveBack(): void }> | undefined
  function model(): Promise<Model> {
    loan ??= import('../models/load').then(({ borrowModel }) => borrowModel(spec))
    return loan
  }
  const estimate: Estimator = async (board, game) => (await model()).estimate(board, game)
  const player = halvingPlayer(spec.level, estimate, context)
  return {
    ...player,
    evaluateLater: async (turn, isBrief) => ({
      ...(await player.evaluateLater(turn, isBrief)),
      isBlind: !(await model()).hasValue,
    }),
    close() {
      loan?.then(
        ({ giveBack }) => giveBack(),
        () => {},
      )
      loan = undefined
    },
  }
}
