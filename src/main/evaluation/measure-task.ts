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
import { canSearch, isPolicyOnly, type PlayerSpec, parsePlayer } from '../../shared/players/names'
import type { Turn } from '../../shared/players/player'
import { Random } from '../../shared/random'
import { pointCount } from '../../shared/rules/shape'
import { MAX_SOLVED_POINTS } from '../../shared/solver/states'
import type { TaskContext } from '../jobs/context'
import { borrowModel } from '../models/load'
import { createPlayer } from '../players/create'
import { lanesFor } from '../players/lanes'
import { type ExampleGame, type GameSlice, gamesOf } from './portions'

export interface MeasureRequest extends Sampling {
  portion: GameSlice
  player: PlayerSpec
  exact: boolean
}

export interface SliceMetrics {
  games: { id: number; sums: GameSums }[]
  /** No two are of one game. */
  worst: WorstPosition[]
  hasOpenGames: boolean
  /** The player gave an ownership for a finished game whose last board is not its result. */
  hasUnscoredGames: boolean
}

interface Low {
  example: Example
  opinion: Prediction
  marks: MetricValues
  loss: number
}

/** A game's marks so far, and the position where the player did worst. */
type Sheet = Omit<ExampleGame, 'examples'> & { sums: GameSums; low?: Low }

interface Examinee {
  opinionOf(turn: Turn, random: Random): Promise<Prediction>
  close?(): void
}

/** A model without a search is asked directly. Any other player starts afresh at each position. */
async function examineeOf(spec: PlayerSpec, { check }: TaskContext): Promise<Examinee> {
  if (isPolicyOnly(spec)) {
    const { estimate, hasValue, giveBack } = await borrowModel(spec)
    return {
      opinionOf: async (turn) => predictionOfEstimate(await estimate(turn.board, turn), turn, hasValue),
      close: giveBack,
    }
  }
  const visits = canSearch(spec) ? 'of its search' : spec.kind === 'mcts' ? 'of its candidates' : 'none'
  return {
    opinionOf(turn, random) {
      const player = createPlayer(spec, { random, check }, 0)
      return predictionOfPlayer(player, turn, visits).finally(player.close)
    },
  }
}

function describe({ example, opinion, marks, loss }: Low, place: Sheet['place']): WorstPosition {
  const { board, moves, setup, komi } = example.turn
  const { shape } = board
  return {
    where: place ?? { tgn: makeTgn(recordOf(shape, [...moves, example.played], komiTags(komi), setup)) },
    ply: moves.length,
    played: makePlainMove(shape, example.played),
    best: makePlainMove(shape, opinion.best),
    probability: marks.logLoss === undefined ? null : Math.exp(-marks.logLoss),
    value: opinion.value ?? null,
    winner: example.winner ?? null,
    loss,
  }
}

/** Several positions wait at once, from game to game, so that a model gets them in batches. */
export async function measurePortion(order: MeasureRequest, context: TaskContext): Promise<SliceMetrics> {
  const { portion, player, sample, seed, exact } = order
  const games = await gamesOf(portion, context.check)
  const isSolved = exact && pointCount(portion.shape) <= MAX_SOLVED_POINTS
  const solver = isSolved
    ? createPlayer(parsePlayer('perfect'), { ...context, random: new Random(0) }, 0)
    : undefined
  const sheets: Sheet[] = []
  let hasOpenGames = false
  let hasUnscoredGames = false

  function* questions(): Generator<[Sheet, Example, Random]> {
    for (const { examples, ...game } of games) {
      const sheet = { ...game, sums: createSums() }
      const chance = new Random(seed, game.id >>> 0)
      sheets.push(sheet)
      for (const example of examples) {
        const random = new Random(chance.bits() >>> 0)
        if (chance.fraction() < sample) yield [sheet, example, random]
      }
    }
  }

  const examinee = await examineeOf(player, context)
  const waiting = questions()
  async function runLane(): Promise<void> {
    for (const [sheet, example, random] of waiting) {
      context.check()
      const opinion = await examinee.opinionOf(example.turn, random)
      const marks = computeMetrics(
        example,
        opinion,
        solver && (await solver.evaluate?.(example.turn))?.candidates,
      )
      addMetrics(sheet.sums, example, marks, opinion.value)
      hasOpenGames ||= example.winner === undefined
      hasUnscoredGames ||= Boolean(opinion.ownership) && example.winner !== undefined && !example.ownership
      const loss = (marks.logLoss ?? 0) + (marks.valueError ?? 0)
      if (loss > (sheet.low?.loss ?? 0)) sheet.low = { example, opinion, marks, loss }
    }
  }
  const lanes = Array.from({ length: lanesFor([player], [portion.shape], portion.positions) }, runLane)
  await Promise.allSettled(lanes).then(examinee.close)
  await Promise.all(lanes)
  const lows = worstOf(sheets.flatMap(({ low, place }) => (low ? { ...low, place } : [])))
  return {
    games: sheets.map(({ id, sums }) => ({ id, sums })),
    worst: lows.map((low) => describe(low, low.place)),
    hasOpenGames,
    hasUnscoredGames,
  }
}
