// An order for work on some of the Library's games.

import { z } from 'zod'
import { showList } from '../../format'
import { showFilter } from '../../library/filter-text'
import { SELECTION_NAME } from '../../library/generate-options'
import { rowSetSchema } from '../../library/row-set'
import { t } from '../../messages'
import { encoding, fields, id, index, path, view } from '../schemas'
import { showSelected } from './words'

export const choiceOrder = z.object({
  fields,
  /** `scan` is the job that read the folder, which is read again if it has changed since. */
  source: z.object({ path, encoding, scan: id.optional() }),
  view: z.object(view),
  /** Some games of that scan, in place of all that pass the filter. */
  games: rowSetSchema.optional(),
  /** The name under which those games were saved. With it, the order outlasts its scan. */
  saved: z.string().regex(SELECTION_NAME).optional(),
  /** The same as stretches of the table, with both ends included, as 0.1.0 gave them. */
  selection: z.array(z.tuple([index, index])).optional(),
})

export type ChoiceOrder = z.infer<typeof choiceOrder>

export function hasSelection({ games, selection }: Pick<ChoiceOrder, 'games' | 'selection'>): boolean {
  return Boolean(games ?? selection)
}

/** Which games an order takes, in words. */
export function showChoice({ view, games, selection }: ChoiceOrder): string {
  const count = games?.count ?? selection?.reduce((sum, [first, last]) => sum + last - first + 1, 0)
  if (count !== undefined) return showSelected(count)
  const phrases = showFilter(view.filter)
  return phrases.length > 0
    ? t('Games: {phrases}', { phrases: showList(phrases) })
    : t('All games, with no filter')
}
