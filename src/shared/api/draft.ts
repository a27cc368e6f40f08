import { z } from 'zod'
import { BLACK, WHITE } from '../rules/moves'
import { index, messageSchema, origin } from './schemas'

/** The state of the Inspect screen, which is restored after a reload or a restart. It is a stored format. */
export const draftSchema = z.object({
  /** The file that the game came from, or null for a new game. */
  origin: origin.nullable(),
  /** The title of a sample or of pasted text, which has no permanent file of the user's. */
  title: z.string().optional(),
  titleMsg: messageSchema.optional(),
  /** The game as TGN. It is left out if the game can be read again from its file. */
  text: z.string().optional(),
  isUnsaved: z.boolean(),
  /** Whether the user has removed the Unread tag from a game that had a reading error. */
  isAccepted: z.boolean().optional(),
  /** The variations that lead to the current line. `ply` is the current position along that line. */
  path: z.array(z.object({ at: index, variation: index })).readonly(),
  ply: index,
  /** The player that moves for each colour. A colour with no entry is played by the user. */
  bots: z.object({ [BLACK]: z.string().optional(), [WHITE]: z.string().optional() }),
})
export type Draft = z.infer<typeof draftSchema>
