// The options and the results of `trigo label`.

import { type Message, msg, t, translatable } from '../messages'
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
import { PLAYER_KINDS } from '../players/kinds'
import { canSearch, playerOption, RUNTIME_OPTION, SUGGESTED_PLAYER } from '../players/names'
import { SAMPLE_SEED_OPTION, type Sampling, sampleOption } from './sample'

export const LABEL_OPTIONS = {
  player: playerOption(
    translatable('The player that searches: mcts, mcts:N+net, net, a model, or perfect for exact labels'),
    SUGGESTED_PLAYER,
  ),
  sample: sampleOption(translatable("The share of each game's positions to label")),
  replace: switchOption(translatable('Replace the searches that games have already')),
  seed: { ...SAMPLE_SEED_OPTION, describe: translatable('The seed of the sample and of the searches') },
  shard: { describe: translatable('Label only part I of N of the games'), example: '1/4', parse: parseShard },
  runtime: RUNTIME_OPTION,
  workers: WORKERS_OPTION,
} satisfies OptionTable

export type LabelFields = Fields<typeof LABEL_OPTIONS>
export type LabelOptions = Values<typeof LABEL_OPTIONS>

export function parseLabelOptions(fields: LabelFields): LabelOptions {
  const options = parseOptions(LABEL_OPTIONS, fields)
  const { player } = options
  if (!canSearch(player) && !PLAYER_KINDS[player.kind].usesSolver)
    throw new OptionError(
      'player',
      msg('label.playerHasNoSearch', '{name} has no search to record. Use mcts, net, a model or perfect.', {
        name: player.name,
      }),
    )
  return options
}

/** The settings that produced a game's labels, apart from the komi. Search files store this. */
export interface Labeller extends Sampling {
  /** The player's name, with its revision or its model's hash. */
  player: string
}

const SKIPS = {
  invalid: (count: number): string => t('{count, number} invalid', { count }),
  archived: (count: number): string =>
    t('{count, number} in an archive, where nothing can be written', { count }),
  board: (count: number): string => t('{count, number} on a board that the solver cannot solve', { count }),
  context: (count: number): string => t("{count, number} too long for the language model's context", { count }),
  newer: (count: number): string => t('{count, number} with a search file from a later release', { count }),
}
export type LabelSkip = keyof typeof SKIPS

/** Once a run has finished, `games` is the sum of `labelled`, `resumed`, `kept` and `skipped`. */
export interface LabelSummary {
  status: 'finished' | 'cancelled' | 'failed'
  error?: string
  errorMsg?: Message
  games: number
  labelled: number
  /** The labelled games whose earlier search was replaced. */
  replaced: number
  /** The labelled games whose earlier search used another komi. Results from 0.2.0 lack this. */
  stale?: number
  /** The number of positions that this run searched. */
  positions: number
  /** The games that already had labels with the same settings. */
  resumed: number
  /** The resumed games whose labels do not record their komi. Results from 0.2.0 lack this. */
  unverified?: number
  /** The games that already had a different search, which was kept. */
  kept: number
  skipped: Partial<Record<LabelSkip, number>>
  seconds: number
}

/**
 * Returns a sentence for each reason why games were labelled again or not at all. `remedy` says how to replace a
 * search.
 */
export function showUnlabelled(summary: LabelSummary, remedy: string): string[] {
  const { stale = 0, resumed, unverified = 0, kept, skipped } = summary
  const skips = Object.entries(skipped).map(([why, count]) => SKIPS[why as LabelSkip](count))
  return [
    stale > 0 &&
      t('{games, plural, one {# game was} other {# games were}} labelled again because the komi has changed.', {
        games: stale,
      }),
    resumed > unverified &&
      t('{games, plural, one {# game} other {# games}} already had these labels.', {
        games: resumed - unverified,
      }),
    unverified > 0 &&
      t(
        '{games, plural, one {# game} other {# games}} had this search from an earlier release, which did not record the komi. If the komi has changed since, the search is wrong. {remedy}',
        { games: unverified, remedy },
      ),
    kept > 0 &&
      t(
        '{games, plural, one {# game} other {# games}} already had a different search, which was kept. {remedy}',
        {
          games: kept,
          remedy,
        },
      ),
    skips.length > 0 && t('Left out: {skips}.', { skips: skips.join('; ') }),
  ].filter((sentence) => sentence !== false)
}
