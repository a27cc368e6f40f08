import { z } from 'zod'
import { LABEL_OPTIONS, type LabelSummary } from '../../datasets/labels'
import { baseName, showCount } from '../../format'
import { t, translatable } from '../../messages'
import { LEGACY_ANALYST, showPlayer } from '../../players/names'
import { choiceOrder, hasSelection, showChoice } from './choice'
import { defineJob, type ProgressCount } from './kind'
import { showOptions } from './order-text'

/** The window always names the player. An order without one was written for 0.2.0, and keeps that release's default. */
export function labellerOf({ fields }: { fields: { player?: string } }): string {
  return fields.player || LEGACY_ANALYST
}

export const labelJob = defineJob<ProgressCount, LabelSummary>()(
  choiceOrder.extend({ kind: z.literal('label') }),
  {
    name: translatable('Labelling'),
    activity: translatable('Labelling'),
    screen: 'library',
    showLabel: translatable('Open in Library'),
    title: ({ order }) =>
      t('{path}, by {player}', {
        path: baseName(order.source.path),
        player: showPlayer(labellerOf(order)),
      }),
    options: ({ order }) => [
      [t('Folder'), order.source.path],
      [t('Input'), showChoice(order)],
      ...showOptions(LABEL_OPTIONS, order.fields, ['player']),
    ],
    stats: ({ result }) =>
      result && [
        [t('Games labelled'), showCount(result.labelled)],
        [t('Positions'), showCount(result.positions)],
        [t('Labelled before'), showCount(result.resumed)],
        [t('With another search'), showCount(result.kept)],
      ],
    resumeOrder: ({ order }) => order,
    // An unsaved selection refers to rows of one scan, which may have been discarded.
    canRepeat: ({ order }) => !hasSelection(order) || order.saved !== undefined,
  },
)
