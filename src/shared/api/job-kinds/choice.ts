// The part of an order that chooses games from the Library. Export and labelling jobs share it.

import { z } from 'zod'
import { showList } from '../../format'
import { showFilter } from '../../library/filter-text'
import { SELECTION_NAME } from '../../library/generate-options'
import { rowSetSchema } from '../../library/row-set'
import { t } from '../../messages'
import { encoding, fields, id, index, path, view } from '../schemas'
import { showSelected } from './order-text'

export const choiceOrder = z.object({
  fields,
  /** The folder of games. `scan` is the id of the job that scanned it. It is scanned again if it has changed. */
  source: z.object({ path, encoding, scan: id.optional() }),
  view: z.object(view),
  /** The selected games, as rows of that scan. Without a selection, all games that pass the filter are used. */
  games: rowSetSchema.optional(),
  /** The name under which the selection was saved. With it, the order stays valid after its scan is discarded. */
  saved: z.string().regex(SELECTION_NAME).optional(),
  /** The selection in the form of release 0.1.0: ranges of positions in the table, with both ends included. */
  selection: z.array(z.tuple([index, index])).optional(),
})

export type ChoiceOrder = z.infer<typeof choiceOrder>

export function hasSelection({ games, selection }: Pick<ChoiceOrder, 'games' | 'selection'>): boolean {
  return Boolean(games ?? selection)
}

/** Describes which games an order uses. */
export function showChoice({ view, games, selection }: ChoiceOrder): string {
  const count = games?.count ?? selection?.reduce((sum, [first, last]) => sum + last - first + 1, 0)
  if (count !== undefined) return showSelected(count)
  const phrases = showFilter(view.filter)
  return phrases.length > 0
    ? t('Games: {phrases}', { phrases: showList(phrases) })
    : t('All games, with no filter')
}
