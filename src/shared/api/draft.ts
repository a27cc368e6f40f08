import { z } from 'zod'
import { BLACK, WHITE } from '../rules/moves'
import { index, messageSchema, origin } from './schemas'

/** What Inspect has open, kept so that a reload or a restart loses nothing. It is a stored format. */
export const draftSchema = z.object({
  /** Null for a new game. */
  origin: origin.nullable(),
  /** Of a sample or of pasted text, whose file lasts only as long as the workbench runs. */
  title: z.string().optional(),
  titleMsg: messageSchema.optional(),
  /** The game as TGN, unless a lasting file has it. */
  text: z.string().optional(),
  isUnsaved: z.boolean(),
  /** The user has removed the Unread tag of a game with an error. */
  isAccepted: z.boolean().optional(),
  path: z.array(z.object({ at: index, variation: index })).readonly(),
  ply: index,
  bots: z.object({ [BLACK]: z.string().optional(), [WHITE]: z.string().optional() }),
})
export type Draft = z.infer<typeof draftSchema>
