// Generates the training data of a round. Each data source (self-play, partner games, restarts and value games) becomes
// an export of its own, and is skipped if that export exists.

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { ProgressCount } from '../../shared/api/jobs'
import { isModel, type ModelSpec, parsePlayer, withRuntime } from '../../shared/players/names'
import { joinGuided } from '../../shared/players/spelling'
import { Random } from '../../shared/random'
import { makeShape } from '../../shared/rules/shape'
import { PARTNER_SAMPLE, type TrainOptions } from '../../shared/training/options'
import type { TrainingStep } from '../../shared/training/run'
import { writeAtomically } from '../files/atomic'
import type { JobContext } from '../jobs/pool'
import { exportGames, labelGames } from './datasets'
import type { RunFolder } from './folder'
import {
  type BatchSpec,
  partnerBatches,
  playBatches,
  type RoundFields,
  selfPlayBatches,
  valueBatches,
} from './games'
import { misjudgedPositions } from './restarts'
import type { TaskDataset } from './trainer'

/** Search without a network spreads its visits thinly, so they are raised to this power to make a policy target. */
const PLAYOUT_SHARPNESS = 4

/**
 * The exports of a self-play round, by folder name, with the trainer's settings for each. `dataset` holds the self-play
 * games, and `sparring` the partner games. The more positions of a game an export holds, the less weight the game's
 * result gets in the value target, or the value head would overfit to that game.
 */
const EXPORTS = {
  dataset: { searchWeight: 0.8 },
  sparring: { searchWeight: 0.4 },
  restarts: { searchWeight: 0.7, positions: 'searched' },
  values: { searchWeight: 0 },
} as const satisfies Record<string, Partial<TaskDataset>>

interface RoundContext {
  folder: RunFolder
  number: number
  options: TrainOptions
  sharedFields: RoundFields
  /** The export that replaces the teacher's games in round 0. */
  dataset?: string
  /** Reports that a step has begun, and returns the job context for its progress. */
  step(step: TrainingStep): JobContext<ProgressCount>
}

interface DataSource {
  step: TrainingStep
  batches: BatchSpec[]
  /** The name of the folder for the games, inside the round's folder. */
  games: string
  to: keyof typeof EXPORTS
  /** If set, `player` searches this share of the positions, and only those are exported. */
  labels?: { sample: number; player: string }
}

async function generateData(
  { folder, number, options, sharedFields, step }: RoundContext,
  source: DataSource,
): Promise<void> {
  const games = folder.fileOf(number, source.games)
  const to = folder.fileOf(number, source.to)
  const batches = source.batches.filter(({ count }) => count > 0)
  if (existsSync(to) || batches.length === 0) return
  const { workers, gameKomi } = options
  const { labels } = source
  await playBatches(batches, { sharedFields, gameKomi, output: games }, step(source.step))
  if (labels) await labelGames(games, labels, sharedFields, { ...step('label'), workers })
  await exportGames(games, to, { ...step('export'), workers }, { sample: labels?.sample })
}

/** Self-play batches that start from the positions that the model misjudged most in the round's other games. */
async function restartBatches(round: RoundContext, latest: string, searcher: string): Promise<BatchSpec[]> {
  const { folder, number, options } = round
  const quotas = options.restarts.filter(({ count }) => count > 0)
  const folders = ['sparring-games', 'games'].map((name) => folder.fileOf(number, name)).filter(existsSync)
  if (existsSync(folder.fileOf(number, 'restarts')) || quotas.length === 0) return []
  const model = withRuntime(parsePlayer(latest), options.runtime) as ModelSpec
  const texts = await misjudgedPositions(
    { folders, model, quotas, workers: options.workers },
    round.step('restart'),
  )
  const player = { black: searcher, white: searcher, recordSearch: 'true', until: 'passes' }
  return quotas.flatMap((quota, index) => {
    if (!texts[index]) return []
    const from = join(folder.fileOf(number, 'misjudged'), `${makeShape(quota.board)}.tgn`)
    writeAtomically(from, texts[index])
    return { ...quota, fields: { ...player, from } }
  })
}

/** Picks a random model from before the latest one, or the latest if there is no other. */
function earlierModel({ folder, number, sharedFields }: RoundContext): string {
  const models = Array.from({ length: number }, (_, round) => folder.fileOf(round, 'model.onnx')).filter(
    existsSync,
  )
  return models[new Random(Number(sharedFields.seed)).below(Math.max(1, models.length - 1))]
}

export async function generateRoundData(round: RoundContext): Promise<void> {
  const { folder, number, options, dataset } = round
  const { teacher, partner, playouts, simulations } = options
  const selfPlaySource = { step: 'play', games: 'games', to: 'dataset' } as const
  if (number === 0)
    return dataset
      ? undefined
      : generateData(round, { ...selfPlaySource, batches: selfPlayBatches(teacher, options.firstGames) })
  const latest = folder.fileOf(number - 1, 'model.onnx')
  const player = simulations ? `${latest}:${simulations}` : joinGuided(String(playouts), latest)
  await generateData(round, { ...selfPlaySource, batches: selfPlayBatches(parsePlayer(player), options.games) })
  await generateData(round, {
    step: 'spar',
    batches: partner ? partnerBatches(latest, partner, options.partnerGames) : [],
    games: 'sparring-games',
    to: 'sparring',
    labels: { sample: PARTNER_SAMPLE, player },
  })
  await generateData(round, {
    step: 'restart',
    batches: await restartBatches(round, latest, player),
    games: 'restart-games',
    to: 'restarts',
  })
  await generateData(round, {
    step: 'value',
    batches: valueBatches(latest, earlierModel(round), options.valueGames),
    games: 'value-games',
    to: 'values',
    labels: { sample: options.valueSample, player },
  })
}

/**
 * Lists the exports that a round trains on: those of the last `window` rounds, and the user's dataset if there is one.
 * The teacher's games are used in round 0 only. The visits of a model's search need no sharpening.
 */
export function replayWindowOf({ folder, number, options, dataset }: RoundContext): TaskDataset[] {
  const sharpness = options.sharpness ?? (!dataset && isModel(options.teacher) ? 1 : PLAYOUT_SHARPNESS)
  const first = dataset ?? (number === 0 ? folder.fileOf(0, 'dataset') : undefined)
  const window = Array.from({ length: Math.min(options.window, number) }, (_, back) => number - back)
  const later = window.flatMap((round) =>
    Object.entries(EXPORTS).map(([name, more]) => ({
      path: folder.fileOf(round, name),
      sharpness: 1,
      ...more,
    })),
  )
  return [...(first ? [{ path: first, sharpness }] : []), ...later.filter(({ path }) => existsSync(path))]
}
