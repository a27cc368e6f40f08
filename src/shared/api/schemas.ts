// The schemas that are shared by the inputs of calls and the orders of jobs.

import { z } from 'zod'
import { SORT_KEYS } from '../library/sort'
import type { Message } from '../messages'
import { encodingNamed } from '../notation/encodings'
import { BLACK, MAX_MOVES, WHITE } from '../rules/moves'
import { MAX_AXIS } from '../rules/shape'

export const path = z
  .string()
  .min(1)
  .max(4096)
  .regex(/^[^\0]*$/)
export const encoding = z
  .string()
  .max(40)
  .refine((name) => encodingNamed(name) === name)
  .optional()
export const index = z.int().min(0)
export const origin = z.object({ path, index, stamp: z.string(), encoding })
/** The text of one option. It may be a whole position or game, so its limit grows with the largest board. */
export const fieldText = z.string().max(8 * MAX_AXIS ** 3)
/** Options as text by their names in camel case, as a form or the command line gives them. */
export const fields = z.record(z.string().max(40), fieldText.optional())
const size = z.int().min(1).max(MAX_AXIS)
export const shape = z
  .tuple([size, size, size])
  .readonly()
  .refine(([x, y, z]) => x * y * z > 1)
export const moves = z.array(z.int()).max(MAX_MOVES).readonly()
const points = z
  .array(index)
  .max(MAX_AXIS ** 3)
  .readonly()
export const setup = z.object({ black: points, white: points, player: z.literal([BLACK, WHITE]) }).optional()
/** A position, and the player that is to search it. */
export const positionInput = {
  player: z.string().max(4096),
  shape,
  setup,
  moves,
  komi: z.number().optional(),
  seed: index,
}
/** The filter and sort order of a game table. */
export const view = { filter: fields, sort: z.object({ key: z.enum(SORT_KEYS), isDescending: z.boolean() }) }
/** Names one of a page's two game tables: the Library's, or that of the batch on the Generate screen. */
export const shelf = z.enum(['library', 'batch']).default('library')
export const id = z.string().regex(/^[\w-]{1,40}$/)

/** A message that a page sends to be stored, such as a game's title. Its values cannot be nested messages. */
export const messageSchema = z.object({
  code: z.string().max(200),
  template: z.string().max(1000),
  values: z.record(z.string(), z.union([z.string().max(300), z.number()])).optional(),
}) as z.ZodType<Message>
