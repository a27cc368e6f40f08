// The worker task that computes a player's metrics on one slice of games.

import type { Sampling } from '../../shared/datasets/sample'
import type { Example } from '../../shared/evaluation/examples'
import {
  addMetrics,
  computeMetrics,
  createSums,
  type GameSums,
  type MetricValues,
  worstOf,
} from '../../shared/evaluation/metrics'
import { type Prediction, predictionOfEstimate, predictionOfPlayer } from '../../shared/evaluation/prediction'
import type { WorstPosition } from '../../shared/evaluation/report'
import { makePlainMove } from '../../shared/notation/coordinates'
import { komiTags } from '../../shared/notation/outcome'
import { makeTgn, recordOf } from '../../shared/notation/write'
import { FIRST_GUIDED_REVISION, PLAYER_KINDS } from '../../shared/players/kinds'
import { canSearch, isPolicyOnly, type PlayerSpec, parsePlayer } from '../../shared/players/names'
import type { Turn } from '../../shared/players/player'
import { Random } from '../../shared/random'
import { pointCount } from '../../shared/rules/shape'
import { MAX_SOLVED_POINTS } from '../../shared/solver/states'
import type { TaskContext } from '../jobs/task'
import { acquireModel } from '../models/load'
import { ContextExceeded } from '../models/text-context'
import { createWorkerPlayer } from '../players/create'
import { lanesFor } from '../players/lanes'
import { type ExampleGame, type GameSlice, gamesOf } from './slices'

export interface MeasureRequest extends Sampling {
  slice: GameSlice
  player: PlayerSpec
  exact: boolean
}

export interface SliceMetrics {
  games: { id: number; sums: GameSums }[]
  /** The positions with the highest loss, at most one from each game. */
  worst: WorstPosition[]
  hasOpenGames: boolean
  /** Whether the player predicted the score in a finished game whose last board is not its result. */
  hasUnscoredGames: boolean
  /** The positions that were left out because they lie beyond a language model's context of so many tokens. */
  beyondContext: { positions: number; tokens: number }
}

interface ScoredPosition {
  example: Example
  prediction: Prediction
  metrics: MetricValues
  loss: number
}

/** A game's metric sums so far, and the position with the highest loss. */
type GameProgress = Omit<ExampleGame, 'examples'> & { sums: GameSums; worst?: ScoredPosition }

interface PositionPredictor {
  predict(turn: Turn, random: Random): Promise<Prediction>
  close?(): void
}

/** A model without a search is called directly. Any other player is created afresh for each position. */
async function predictorOf(spec: PlayerSpec, { check }: TaskContext): Promise<PositionPredictor> {
  if (isPolicyOnly(spec)) {
    const { estimate, hasValue, close } = await acquireModel(spec)
    return {
      predict: async (turn) => predictionOfEstimate(await estimate(turn.board, turn), turn, hasValue),
      close,
    }
  }
  // The current guided search is measured as it analyses, which differs from its play once the result is clear.
  const isAnalyst = (spec.searchRevision ?? 0) > FIRST_GUIDED_REVISION
  const visits =
    canSearch(spec) && !isAnalyst
      ? 'of its search'
      : PLAYER_KINDS[spec.kind].firstSearchRevision
        ? 'of its candidates'
        : 'none'
  return {
    predict(turn, random) {
      const player = createWorkerPlayer(spec, { random, check }, 0)
      return predictionOfPlayer(player, turn, visits).finally(player.close)
    },
  }
}

function describe(
  { example, prediction, metrics, loss }: ScoredPosition,
  place: GameProgress['place'],
): WorstPosition {
  const { board, moves, setup, komi } = example.turn
  const { shape } = board
  return {
    where: place ?? { tgn: makeTgn(recordOf(shape, [...moves, example.played], komiTags(komi), setup)) },
    ply: moves.length,
    played: makePlainMove(shape, example.played),
    best: makePlainMove(shape, prediction.best),
    probability: metrics.logLoss === undefined ? null : Math.exp(-metrics.logLoss),
    value: prediction.value ?? null,
    winner: example.winner ?? null,
    loss,
  }
}

/** Evaluates several positions concurrently, across games, so that a model receives them in batches. */
export async function measureSlice(request: MeasureRequest, context: TaskContext): Promise<SliceMetrics> {
  const { slice, player, sample, seed, exact } = request
  const games = await gamesOf(slice, context.check)
  const isSolved = exact && pointCount(slice.shape) <= MAX_SOLVED_POINTS
  const solver = isSolved
    ? createWorkerPlayer(parsePlayer('perfect'), { ...context, random: new Random(0) }, 0)
    : undefined
  const allProgress: GameProgress[] = []
  let hasOpenGames = false
  let hasUnscoredGames = false
  const beyondContext = { positions: 0, tokens: 0 }

  function* sampledExamples(): Generator<[GameProgress, Example, Random]> {
    for (const { examples, ...game } of games) {
      const progress = { ...game, sums: createSums() }
      const gameRandom = new Random(seed, game.id >>> 0)
      allProgress.push(progress)
      for (const example of examples) {
        const random = new Random(gameRandom.bits() >>> 0)
        if (gameRandom.fraction() < sample) yield [progress, example, random]
      }
    }
  }

  const predictor = await predictorOf(player, context)
  const waiting = sampledExamples()
  async function runLane(): Promise<void> {
    for (const [progress, example, random] of waiting) {
      context.check()
      const prediction = await predictor.predict(example.turn, random).catch((error) => {
        if (!(error instanceof ContextExceeded)) throw error
        beyondContext.positions++
        beyondContext.tokens = error.tokens
      })
      if (!prediction) continue
      const metrics = computeMetrics(
        example,
        prediction,
        solver && (await solver.evaluate?.(example.turn))?.candidates,
      )
      addMetrics(progress.sums, example, metrics, prediction.value)
      hasOpenGames ||= example.winner === undefined
      hasUnscoredGames ||= prediction.score !== undefined && example.winner !== undefined && !example.ownership
      const loss = (metrics.logLoss ?? 0) + (metrics.valueError ?? 0)
      if (loss > (progress.worst?.loss ?? 0)) progress.worst = { example, prediction, metrics, loss }
    }
  }
  const lanes = Array.from({ length: lanesFor([player], [slice.shape], slice.positions) }, runLane)
  await Promise.allSettled(lanes).then(predictor.close)
  await Promise.all(lanes)
  const worstPositions = worstOf(allProgress.flatMap(({ worst, place }) => (worst ? { ...worst, place } : [])))
  return {
    games: allProgress.map(({ id, sums }) => ({ id, sums })),
    worst: worstPositions.map((worst) => describe(worst, worst.place)),
    hasOpenGames,
    hasUnscoredGames,
    beyondContext,
  }
}
