import { z } from 'zod'

const fields = z.record(z.string().max(40), z.string().max(4096)).default({})

/** What the window remembers. Every key has a default, so a file from an earlier release opens whole. */
export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  overlays: z.record(z.string().max(40), z.boolean()).default({}),
  generate: fields,
  export: fields,
  tournament: fields,
  live: fields,
  entrants: z
    .array(z.string().max(4096))
    .min(2)
    .max(64)
    .default(['mcts:300', 'montecarlo:10', 'minimax:1', 'tidy']),
  /** Moves a second. */
  autoplaySpeed: z.number().positive().max(100).default(3),
  analyst: z.string().max(100).default('mcts:5000'),
})

export type Preferences = z.infer<typeof preferencesSchema>
