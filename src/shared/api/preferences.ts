import { z } from 'zod'
import { fieldText } from './schemas'

const fields = z.record(z.string().max(40), fieldText).default({})

/** The board's display modes: the stones, each colour's area, or how the stones are connected. */
export const LOOKS = ['stones', 'areas', 'groups'] as const
export type Look = (typeof LOOKS)[number]

/** The user's preferences. Every key has a default, so the file of an earlier release is always valid. */
export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  /** The language of the window. An empty string means the system's language. */
  language: z.string().max(40).default(''),
  overlays: z.record(z.string().max(40), z.boolean()).default({}),
  look: z.enum(LOOKS).default('stones'),
  /** The size of the second pane in percent, for each divider that the user has moved. */
  panes: z.record(z.string().max(40), z.number().min(0).max(100)).default({}),
  /** This key and the next five hold the last values of the form with that name. */
  generate: fields,
  export: fields,
  tournament: fields,
  live: fields,
  train: fields,
  compare: fields,
  /** The players that are ticked on the Models screen. */
  compared: z.array(z.string().max(4096)).max(64).default(['net']),
  /** The players in the tournament form. */
  entrants: z
    .array(z.string().max(4096))
    .min(2)
    .max(64)
    .default(['mcts:300', 'montecarlo:10', 'minimax:1', 'tidy']),
  /** The speed of autoplay, in moves per second. */
  autoplaySpeed: z.number().positive().max(100).default(3),
  /** The player that analyses positions. If it is empty, one is chosen to suit the game. */
  analyst: z.string().max(4096).default(''),
})

export type Preferences = z.infer<typeof preferencesSchema>
