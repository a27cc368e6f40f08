// The parts of a record that a save or an export may be unable to keep.

import { type Problem, type Reading, tagValue } from './record'

/** One bit for each part. `unread` stands for text in the file that the reader has already left out. */
export const PART = { names: 1, tags: 2, comments: 4, variations: 8, unread: 16 } as const
export type Part = keyof typeof PART

/** These tags are not counted, since an export reports separately when it cannot keep a result. */
const RESULT_TAGS = new Set(['Komi', 'Result', 'Termination'])
/** The generator writes these tags into every game, so losing them from a generated game is not reported. */
const GENERATED_TAGS = new Set(['Event', 'Site', 'Date', 'Black', 'White', 'Rules', 'Application'])

export function lossesIn(problems: readonly Problem[]): Problem[] {
  return problems.filter(({ isLoss }) => isLoss)
}

/** The bits of `PART` for the parts that a game has. */
export function partsOf({ record, problems }: Reading<unknown>): number {
  if (!record) return 0
  let parts = lossesIn(problems).length > 0 ? PART.unread : 0
  if (Object.keys(record.line.comments).length > 0) parts |= PART.comments
  if (Object.keys(record.line.variations).length > 0) parts |= PART.variations
  const isGenerated = tagValue(record, 'Application')?.startsWith('Trigo')
  for (const [name] of record.tags) {
    if (RESULT_TAGS.has(name) || (isGenerated && GENERATED_TAGS.has(name))) continue
    parts |= name === 'Black' || name === 'White' ? PART.names : PART.tags
  }
  return parts
}
