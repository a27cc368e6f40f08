import { BOARD_OPTION, KOMI_OPTION, MAX_PLAYERS } from '../arena/options'
import { SPLITS } from '../datasets/options'
import { SAMPLE_SEED_OPTION, sampleOption } from '../datasets/sample'
import { UsageError } from '../errors'
import { FILTER_OPTIONS } from '../library/filter'
import { msg, translatable } from '../messages'
import { ENCODING_OPTION } from '../notation/encodings'
import {
  anyText,
  type Fields,
  nonBlankFields,
  OptionError,
  type OptionTable,
  oneOf,
  parseOptions,
  switchOption,
  type Values,
  WORKERS_OPTION,
  wholeNumber,
} from '../options'
import { PLAYER_KINDS } from '../players/kinds'
import { MOVE_TIME_OPTION, type PlayerSpec, parsePlayer, RUNTIME_OPTION } from '../players/names'

export const EVALUATE_OPTIONS = {
  on: { describe: translatable('A file or folder of games, or an export'), example: 'dataset', parse: anyText },
  split: {
    describe: translatable(
      'The split of an export to evaluate on (default: validation, or test if that has no game)',
    ),
    example: 'test',
    parse: oneOf(SPLITS),
  },
  sample: sampleOption(translatable("The share of each game's positions to evaluate")),
  exact: switchOption(
    translatable('Compare with the solver, on boards that it takes. Turning it off saves time'),
    true,
  ),
  ladder: switchOption(
    translatable('Rate each player in Elo, by matches against a ladder of reference players'),
  ),
  board: { ...BOARD_OPTION, describe: translatable("The ladder's board") },
  games: {
    describe: translatable('Games on the ladder, for each player'),
    fallback: '100',
    example: '400',
    parse: wholeNumber(2, 100_000),
  },
  komi: { ...KOMI_OPTION, describe: translatable("Points added to White's area in ladder games") },
  output: {
    alias: 'o',
    describe: translatable("A folder in which to keep the ladder's games, and to resume from"),
    example: 'ladder',
    parse: anyText,
  },
  seed: {
    ...SAMPLE_SEED_OPTION,
    describe: translatable('The seed of the sample, the searches and the ladder'),
  },
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  workers: WORKERS_OPTION,
  encoding: ENCODING_OPTION,
  ...FILTER_OPTIONS,
} satisfies OptionTable

export type EvaluateFields = Fields<typeof EVALUATE_OPTIONS>
export type EvaluateOptions = Values<typeof EVALUATE_OPTIONS> & { players: PlayerSpec[] }

export function filterFieldsOf(fields: EvaluateFields): Fields<typeof FILTER_OPTIONS> {
  return Object.fromEntries(Object.entries(nonBlankFields(fields)).filter(([name]) => name in FILTER_OPTIONS))
}

export function parseEvaluateOptions(names: string[], fields: EvaluateFields): EvaluateOptions {
  const options = parseOptions(EVALUATE_OPTIONS, fields)
  if (!options.on && !options.ladder)
    throw new OptionError(
      'on',
      msg('evaluation.needsGames', 'must name games or an export, unless you only want a ladder rating.'),
      'dataset',
    )
  if (names.length === 0 || names.length > MAX_PLAYERS)
    throw new UsageError(
      msg('evaluation.playerCount', 'Name 1 to {maxPlayers} players, as in: ./model.onnx net', {
        maxPlayers: MAX_PLAYERS,
      }),
    )
  const players = names.map(parsePlayer)
  const withoutPrediction = players.find(({ kind }) => !PLAYER_KINDS[kind].canEvaluate)
  if (options.on && withoutPrediction)
    throw new UsageError(
      msg(
        'evaluation.playerHasNoOutputs',
        '{name} has neither a policy nor a value. Use a model, net, mcts, montecarlo or perfect, or only rate it on the ladder.',
        { name: withoutPrediction.name },
      ),
    )
  return { ...options, players }
}
