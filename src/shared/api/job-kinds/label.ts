import { z } from 'zod'
import { LABEL_OPTIONS, type LabelSummary } from '../../datasets/labels'
import { baseName, showCount } from '../../format'
import { showPlayer } from '../../players/names'
import { choiceOrder, hasSelection, showChoice } from './choice'
import { type Count, defineJob } from './kind'
import { factsOf } from './words'

export const labelJob = defineJob<Count, LabelSummary>()(choiceOrder.extend({ kind: z.literal('label') }), {
  name: 'Labelling',
  doing: 'Labelling',
  screen: 'library',
  showLabel: 'Open in Library',
  title: ({ order }) =>
    `${baseName(order.source.path)}, by ${showPlayer(order.fields.player || LABEL_OPTIONS.player.fallback)}`,
  options: ({ order }) => [
    ['Folder', order.source.path],
    ['Takes', showChoice(order)],
    ...factsOf(LABEL_OPTIONS, order.fields, ['player']),
  ],
  figures: ({ result }) =>
    result && [
      ['Games labelled', showCount(result.labelled)],
      ['Positions', showCount(result.positions)],
      ['Labelled before', showCount(result.resumed)],
      ['With another search', showCount(result.kept)],
    ],
  resumed: ({ order }) => order,
  // A selection means nothing once its scan has gone.
  offersRepeat: ({ order }) => !hasSelection(order),
})
