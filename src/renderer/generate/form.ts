// The fields of the Generate form, and the changes that fill in several of them at once.

import { BATCH_OPTIONS } from '../../shared/generation/options'
import { MODEL_VARIETY } from '../../shared/generation/presets'
import { type GenerateFields, NO_STARTS } from '../../shared/library/generate-options'
import type { Conditions } from '../../shared/training/run'
import { fullPath } from '../client/paths'
import { persistInSettings } from '../client/persisted'

export const generateFields = persistInSettings('generate')

/** Makes the batch start from existing games. `starts` replaces every earlier field on where games start. */
export function startFromGames(starts: GenerateFields & { from: string }): void {
  const output = generateFields.get().output?.trim() || BATCH_OPTIONS.output.fallback
  // Users often start from the last batch's folder, but a batch may not write to the folder that it reads.
  const newOutput = fullPath(output) === fullPath(starts.from) && { output: `${output}-next` }
  generateFields.update({
    ...NO_STARTS,
    board: '',
    opening: '',
    at: BATCH_OPTIONS.at.example,
    ...newOutput,
    ...starts,
  })
}

/** Makes a model play both colours, with the varied openings that keep its games from repeating. */
export function setUpSelfPlay(player: string, conditions?: Conditions): void {
  const boardFields = conditions && {
    ...NO_STARTS,
    board: conditions.board,
    komi: String(conditions.komi || ''),
    // The compact style cannot hold a komi.
    ...(conditions.komi !== 0 && { style: 'full' }),
  }
  generateFields.update({
    ...MODEL_VARIETY,
    ...boardFields,
    black: player,
    white: player,
  })
}
