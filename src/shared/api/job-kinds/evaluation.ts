import { z } from 'zod'
import { EVALUATE_OPTIONS } from '../../evaluation/options'
import type { EvaluationProgress, EvaluationReport } from '../../evaluation/report'
import { baseName, showCount } from '../../format'
import { showPlayer } from '../../players/names'
import { fields } from '../schemas'
import { defineJob } from './kind'
import { factsOf, showPlayers } from './words'

const order = z.object({ kind: z.literal('evaluation'), players: z.array(z.string().max(4096)), fields })

export const evaluationJob = defineJob<EvaluationProgress, EvaluationReport>()(order, {
  name: 'Comparison',
  doing: 'Comparing',
  screen: 'models',
  showLabel: 'Show in Models',
  title: ({ order: { players, fields } }) =>
    `${showPlayers(players.map(baseName))} on ${fields.on?.trim() ? baseName(fields.on) : 'the ladder'}`,
  options: ({ order }) => [
    ['Players', order.players.map(showPlayer).join(', ')],
    ...factsOf(EVALUATE_OPTIONS, order.fields),
  ],
  figures({ result }) {
    const { games, positions } = result?.players[0] ?? {}
    return games && positions
      ? [
          ['Games', showCount(games)],
          ['Positions', showCount(positions)],
        ]
      : undefined
  },
})
