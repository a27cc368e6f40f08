import { z } from 'zod'
import { fieldText } from './schemas'

const fields = z.record(z.string().max(40), fieldText).default({})

/** What a board shows of a position: its stones, each colour's area, or how the stones are connected. */
export const LOOKS = ['stones', 'areas', 'groups'] as const
export type Look = (typeof LOOKS)[number]

/** What the window remembers. Every key has a default, so a file from an earlier release opens whole. */
export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  /** Empty for the system's. */
  language: z.string().max(40).default(''),
  overlays: z.record(z.string().max(40), z.boolean()).default({}),
  look: z.enum(LOOKS).default('stones'),
  /** For each divider that has been moved, the percentage that its second pane takes. */
  panes: z.record(z.string().max(40), z.number().min(0).max(100)).default({}),
  generate: fields,
  export: fields,
  tournament: fields,
  live: fields,
  train: fields,
  compare: fields,
  /** The players that are ticked on the Models screen. */
  compared: z.array(z.string().max(4096)).max(64).default(['net']),
  entrants: z
    .array(z.string().max(4096))
    .min(2)
    .max(64)
    .default(['mcts:300', 'montecarlo:10', 'minimax:1', 'tidy']),
  /** Moves a second. */
  autoplaySpeed: z.number().positive().max(100).default(3),
  /** Empty for the one that suits the game. */
  analyst: z.string().max(4096).default(''),
})

export type Preferences = z.infer<typeof preferencesSchema>
