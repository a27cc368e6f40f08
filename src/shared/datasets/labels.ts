// The options and the results of `trigo label`.

import { showCount, showCounted } from '../format'
import {
  type Fields,
  OptionError,
  type OptionTable,
  parseOptions,
  parseShard,
  switchOption,
  type Values,
  WORKERS_OPTION,
} from '../options'
import { canSearch, playerOption, RUNTIME_OPTION } from '../players/names'
import { SAMPLE_SEED_OPTION, type Sampling, sampleOption } from './sample'

export const LABEL_OPTIONS = {
  player: playerOption(
    'Who searches: mcts, mcts:N+net, net, a model, or perfect for exact labels',
    'mcts:1000',
  ),
  sample: sampleOption("The share of each game's positions to label"),
  replace: switchOption('Replace the searches that games have already'),
  seed: { ...SAMPLE_SEED_OPTION, describe: 'The seed of the sample and of the searches' },
  shard: { describe: 'Label only part I of N of the games', example: '1/4', parse: parseShard },
  runtime: RUNTIME_OPTION,
  workers: WORKERS_OPTION,
} satisfies OptionTable

export type LabelFields = Fields<typeof LABEL_OPTIONS>
export type LabelOptions = Values<typeof LABEL_OPTIONS>

export function parseLabelOptions(fields: LabelFields): LabelOptions {
  const options = parseOptions(LABEL_OPTIONS, fields)
  const { player } = options
  if (!canSearch(player) && player.kind !== 'perfect')
    throw new OptionError(
      'player',
      `${player.name} has no search to record. Use mcts, net, a model or perfect.`,
    )
  return options
}

/** What made a game's labels. This is part of the format of search files. */
export interface Labeller extends Sampling {
  /** With its revision, or a model's hash. */
  player: string
}

const SKIPS = {
  invalid: 'invalid',
  archived: 'in an archive, where nothing can be written',
  board: 'on a board that the solver does not take',
  newer: 'with a search file from a later release',
}
export type LabelSkip = keyof typeof SKIPS

/** Once a run has finished, `games` is the sum of `labelled`, `resumed`, `kept` and `skipped`. */
export interface LabelSummary {
  status: 'finished' | 'cancelled' | 'failed'
  error?: string
  games: number
  labelled: number
  /** Of those, the ones that had another search. */
  replaced: number
  /** The positions that this run searched. */
  positions: number
  /** Games that had these very labels. */
  resumed: number
  /** Games that had another search. */
  kept: number
  skipped: Partial<Record<LabelSkip, number>>
  seconds: number
}

/** A sentence for each reason why games were not labelled. `remedy` says how to replace a search. */
export function showUnlabelled({ resumed, kept, skipped }: LabelSummary, remedy: string): string[] {
  const skips = Object.entries(skipped).map(([why, count]) => `${showCount(count)} ${SKIPS[why as LabelSkip]}`)
  return [
    resumed > 0 && `${showCounted(resumed, 'game')} had these labels from before.`,
    kept > 0 && `${showCounted(kept, 'game')} had another search, which was kept. ${remedy}`,
    skips.length > 0 && `Left out: ${skips.join('; ')}.`,
  ].filter((sentence) => sentence !== false)
}
