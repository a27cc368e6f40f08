import { z } from 'zod'
import type { ExportResult } from '../../datasets/options'
import { EXPORT_OPTIONS, showFormat } from '../../datasets/options'
import { baseName, showBytes, showCount } from '../../format'
import { t, translatable } from '../../messages'
import { choiceOrder, hasSelection, showChoice } from './choice'
import type { ProgressCount } from './kind'
import { defineJob } from './kind'
import { showOptions } from './order-text'

export const exportJob = defineJob<ProgressCount, ExportResult>()(
  choiceOrder.extend({ kind: z.literal('export') }),
  {
    name: translatable('Export'),
    activity: translatable('Exporting'),
    screen: 'export',
    showLabel: translatable('Show counts'),
    title: ({ order }) =>
      t('{path} as {format}', {
        path: baseName(order.source.path),
        format: showFormat(order.fields.format || 'tgn'),
      }),
    options: ({ order }) => [
      [t('From'), order.source.path],
      [t('Input'), showChoice(order)],
      ...showOptions(EXPORT_OPTIONS, order.fields, ['format']),
    ],
    stats: ({ result }) =>
      result && [
        [t('Written'), showCount(result.written)],
        [t('Skipped'), showCount(result.skipped)],
        [t('Size'), showBytes(result.bytes)],
      ],
    hasView: ({ status, result }) => status === 'running' || Boolean(result),
    gamesFilter: ({ order }) => (['tgn', 'sgf'].includes(order.fields.format || 'tgn') ? {} : undefined),
    // An export never writes into an existing one, so a repeat gets a new folder. It also scans its source again.
    repeatOrder: ({ order, folder = '' }, freeName) => ({
      ...order,
      source: { ...order.source, scan: undefined },
      fields: { ...order.fields, to: freeName(folder) },
    }),
    // A selection refers to rows of one scan, and the repeat would use another.
    canRepeat: ({ order }) => !hasSelection(order),
    isAtomic: true,
  },
)
