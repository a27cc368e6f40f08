import { z } from 'zod'
import { showCount } from '../../format'
import { t, translatable } from '../../messages'
import { showPlayer } from '../../players/names'
import type { PositionReview } from '../../players/review'
import { WINNERS } from '../../rules/result'
import { showShape } from '../../rules/shape'
import { messageSchema, positionInput } from '../schemas'
import type { ProgressCount } from './kind'
import { defineJob } from './kind'

const order = z.object({
  kind: z.literal('review'),
  title: z.string().max(300),
  titleMsg: messageSchema.optional(),
  winner: z.enum(WINNERS).optional(),
  ...positionInput,
})

export const reviewJob = defineJob<
  ProgressCount & { verdicts: PositionReview[] },
  { verdicts: PositionReview[] }
>()(order, {
  name: translatable('Review'),
  activity: translatable('Reviewing'),
  screen: 'inspect',
  showLabel: translatable('Open in Inspect'),
  title: ({ order }) =>
    t('{title}, by {player}', { title: order.titleMsg ?? order.title, player: showPlayer(order.player) }),
  options: ({ order }) => [
    [t('Analyst'), showPlayer(order.player)],
    [t('Board'), showShape(order.shape)],
    [t('Komi'), String(order.komi ?? 0)],
  ],
  stats: ({ order, result }) => result && [[t('Moves'), showCount(order.moves.length)]],
  hidesSeed: true,
})
