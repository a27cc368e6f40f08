import { z } from 'zod'
import type { ExportResult } from '../../datasets/options'
import { EXPORT_OPTIONS, showFormat } from '../../datasets/options'
import { baseName, showBytes, showCount } from '../../format'
import { showFilter } from '../../library/filter-words'
import { rowSetSchema } from '../../library/row-set'
import { encoding, fields, id, index, path, view } from '../schemas'
import type { Count } from './kind'
import { defineJob } from './kind'
import { factsOf } from './words'

export const exportOrder = z.object({
  fields,
  /** `scan` is the job that read the folder, which is read again if it has changed since. */
  source: z.object({ path, encoding, scan: id.optional() }),
  view: z.object(view),
  /** Some games of that scan, in place of all that pass the filter. */
  games: rowSetSchema.optional(),
  /** The same as stretches of the table, with both ends included, as 0.1.0 gave them. */
  selection: z.array(z.tuple([index, index])).optional(),
})

type ExportOrder = z.infer<typeof exportOrder>

export function hasSelection({ games, selection }: Pick<ExportOrder, 'games' | 'selection'>): boolean {
  return Boolean(games ?? selection)
}

/** Which games an order takes, in words. */
export function showChoice({ view, games, selection }: ExportOrder): string {
  const count = games?.count ?? selection?.reduce((sum, [first, last]) => sum + last - first + 1, 0)
  if (count !== undefined) return count === 1 ? 'The selected game' : `The ${showCount(count)} selected games`
  const phrases = showFilter(view.filter)
  return phrases.length > 0 ? `Games: ${phrases.join(', ')}` : 'All games, with no filter'
}

export const exportJob = defineJob<Count, ExportResult>()(exportOrder.extend({ kind: z.literal('export') }), {
  name: 'Export',
  doing: 'Exporting',
  screen: 'export',
  showLabel: 'Show counts',
  title: ({ order }) => `${baseName(order.source.path)} as ${showFormat(order.fields.format || 'tgn')}`,
  options: ({ order }) => [
    ['From', order.source.path],
    ['Takes', showChoice(order)],
    ...factsOf(EXPORT_OPTIONS, order.fields, ['format']),
  ],
  figures: ({ result }) =>
    result && [
      ['Written', showCount(result.written)],
      ['Skipped', showCount(result.skipped)],
      ['Size', showBytes(result.bytes)],
    ],
  hasView: ({ status, result }) => status === 'running' || Boolean(result),
  gamesFilter: ({ order }) => (['tgn', 'sgf'].includes(order.fields.format || 'tgn') ? {} : undefined),
  // An export never writes into another, and reads its source as that is now.
  repeated: ({ order, folder = '' }, freeName) => ({
    ...order,
    source: { ...order.source, scan: undefined },
    fields: { ...order.fields, to: freeName(folder) },
  }),
  // A selection means nothing once its scan has gone.
  offersRepeat: ({ order }) => !hasSelection(order),
  isAllOrNothing: true,
})
