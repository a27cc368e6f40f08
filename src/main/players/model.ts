import { valueTemperatureOf, withTemperatureScaling } from '../../shared/players/calibration'
import type { Estimator } from '../../shared/players/estimate'
import { halvingSearch } from '../../shared/players/halving'
import { FIRST_GUIDED_REVISION } from '../../shared/players/kinds'
import { secondGuidedSearch } from '../../shared/players/legacy/guided-2'
import { treeSearch } from '../../shared/players/mcts'
import type { ModelSpec } from '../../shared/players/names'
import { type Player, type PlayerContext, playerOf } from '../../shared/players/player'
import type { Model } from '../models/model'

/** Creates the player for a model. The model, and any runtime that it needs, are loaded at its first turn. */
export function modelPlayer(spec: ModelSpec, context: PlayerContext): Player {
  let acquired: Promise<Model & { close(): void }> | undefined
  function model(): Promise<Model> {
    acquired ??= import('../models/load').then(({ acquireModel }) => acquireModel(spec))
    return acquired
  }
  const estimate: Estimator = async (board, game) => (await model()).estimate(board, game)
  const guidedSearch = spec.searchRevision === FIRST_GUIDED_REVISION ? secondGuidedSearch : treeSearch
  const unscaled = spec.playouts
    ? guidedSearch(spec.playouts, context, estimate)
    : halvingSearch(spec.level, estimate, context)
  const temperature = valueTemperatureOf(spec)
  const searcher = temperature ? withTemperatureScaling(unscaled, temperature) : unscaled
  return playerOf({
    ...searcher,
    evaluate: async (...question) => ({
      ...(await searcher.evaluate(...question)),
      isBlind: !(await model()).hasValue,
    }),
    close() {
      searcher.close?.()
      acquired?.then(
        ({ close }) => close(),
        () => {},
      )
      acquired = undefined
    },
  })
}
