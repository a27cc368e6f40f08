import { z } from 'zod'
import { EVALUATE_OPTIONS } from '../../evaluation/options'
import type { EvaluationProgress, EvaluationReport } from '../../evaluation/report'
import { baseName, showCount, showList } from '../../format'
import { t, translatable } from '../../messages'
import { showPlayer } from '../../players/names'
import { fields } from '../schemas'
import { defineJob } from './kind'
import { showOptions, showPlayers } from './order-text'

const order = z.object({ kind: z.literal('evaluation'), players: z.array(z.string().max(4096)), fields })

export const evaluationJob = defineJob<EvaluationProgress, EvaluationReport>()(order, {
  name: translatable('Comparison'),
  activity: translatable('Comparing'),
  screen: 'models',
  showLabel: translatable('Show in Models'),
  title: ({ order: { players, fields } }) =>
    t('{players} on {on}', {
      players: showPlayers(players.map(baseName)),
      on: fields.on?.trim() ? baseName(fields.on) : t('the ladder'),
    }),
  options: ({ order }) => [
    [t('Players'), showList(order.players.map(showPlayer))],
    ...showOptions(EVALUATE_OPTIONS, order.fields),
  ],
  stats({ result }) {
    const { games, positions } = result?.players[0] ?? {}
    return games && positions
      ? [
          [t('Games'), showCount(games)],
          [t('Positions'), showCount(positions)],
        ]
      : undefined
  },
})
