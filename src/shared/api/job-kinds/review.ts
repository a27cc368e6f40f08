import { z } from 'zod'
import { showCount } from '../../format'
import type { Verdict } from '../../players/analysis'
import { showPlayer } from '../../players/names'
import { WINNERS } from '../../rules/result'
import { showShape } from '../../rules/shape'
import { question } from '../schemas'
import type { Count } from './kind'
import { defineJob } from './kind'

const order = z.object({
  kind: z.literal('review'),
  title: z.string().max(300),
  winner: z.enum(WINNERS).optional(),
  ...question,
})

export const reviewJob = defineJob<Count & { verdicts: Verdict[] }, { verdicts: Verdict[] }>()(order, {
  name: 'Review',
  doing: 'Reviewing',
  screen: 'inspect',
  showLabel: 'Open in Inspect',
  title: ({ order }) => `${order.title}, by ${showPlayer(order.player)}`,
  options: ({ order }) => [
    ['Analyst', showPlayer(order.player)],
    ['Board', showShape(order.shape)],
    ['Komi', String(order.komi ?? 0)],
  ],
  figures: ({ order, result }) => result && [['Moves', showCount(order.moves.length)]],
  hidesSeed: true,
})
