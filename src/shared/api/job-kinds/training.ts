import { z } from 'zod'
import { showLadderRating } from '../../evaluation/report'
import { baseName, showCount } from '../../format'
import { t, translatable } from '../../messages'
import { mergeOptions, TRAIN_OPTIONS } from '../../training/options'
import { nextRoundOf, type Run, type TrainingProgress } from '../../training/run'
import { fields, path } from '../schemas'
import { defineJob, type LabelledValue } from './kind'
import { showOptions } from './order-text'

const order = z.object({
  kind: z.literal('training'),
  folder: path,
  fields,
  /** If true, the folder must not hold a run yet. If false, it must hold one. If absent, either is accepted. */
  isNew: z.boolean().optional(),
})

/** Every round's results are read from the run's folder, so the history stores only scores and the best rating. */
function withoutRoundDetails(run: Run): Run {
  const rounds = run.rounds.map(({ number, score, rival, ladder }) => ({
    number,
    score,
    rival,
    losses: [],
    ...(number === run.bestRound && { ladder }),
  }))
  return { ...run, rounds }
}

export const trainingJob = defineJob<TrainingProgress, Run>()(order, {
  name: translatable('Training'),
  activity: translatable('Training'),
  screen: 'models',
  showLabel: translatable('Show in Models'),
  title: ({ order }) => baseName(order.folder),
  options: ({ order }) => showOptions(TRAIN_OPTIONS, mergeOptions({}, order.fields)),
  stats({ result }) {
    if (!result) return undefined
    const { ladder } = result.rounds.find(({ number }) => number === result.bestRound) ?? {}
    const rating: LabelledValue[] = ladder ? [[t('Best ladder Elo'), showLadderRating(ladder)]] : []
    return [[t('Rounds'), showCount(nextRoundOf(result))], ...rating]
  },
  resumeOrder: ({ order }) => ({ ...order, isNew: undefined }),
  repeatOrder: ({ order, folder }, freeName) => ({
    ...order,
    isNew: undefined,
    folder: freeName(folder ?? order.folder),
  }),
  historyEntry: ({ progress, result, ...job }) => ({
    ...job,
    progress: progress && { ...progress, run: withoutRoundDetails(progress.run) },
    result: result && withoutRoundDetails(result),
  }),
})
