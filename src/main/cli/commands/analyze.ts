import { isBlank, isSetTo } from '../../../shared/api/unused-options'
import { UsageError } from '../../../shared/errors'
import { PLAY_OUT_OPTIONS } from '../../../shared/generation/play-outs'
import { ENCODING_OPTION } from '../../../shared/notation/encodings'
import { oneOf, parseOptions, SEED_OPTION, switchOption, WORKERS_OPTION } from '../../../shared/options'
import { MOVE_TIME_OPTION, playerOption, RUNTIME_OPTION, SUGGESTED_PLAYER } from '../../../shared/players/names'
import { withDefaultAnalyst } from '../../players/identity'
import { checkedPlayer } from '../../players/prepare'
import { AnalysisRun } from '../analysis-run'
import { defineSubcommand, JSON_OPTION, namesOf } from '../command'
import { POSITION_OPTIONS, typedPosition } from '../positions'

const OPTIONS = {
  player: playerOption('The player that evaluates the moves', SUGGESTED_PLAYER),
  seed: { ...SEED_OPTION, describe: "The random seed of the player's search", fallback: '0' },
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  workers: WORKERS_OPTION,
  encoding: ENCODING_OPTION,
  ...POSITION_OPTIONS,
  ...PLAY_OUT_OPTIONS,
  csv: switchOption('Print a row of CSV for each move, or for each candidate of a position'),
  excel: switchOption('Print CSV with a byte order mark, which Excel needs to read UTF-8'),
  summary: switchOption('Print only the summary for each player'),
  points: switchOption("Add the mean points lost to the summary's CSV"),
  format: {
    describe: 'The output format: text, json or csv',
    fallback: 'text',
    example: 'csv',
    parse: oneOf(['text', 'json', 'csv']),
  },
  ...JSON_OPTION,
}

export const command = defineSubcommand({
  positionals: { usage: '[PATH…]', min: 0 },
  example: 'game.tgn --player mcts:2000 --csv',
  options: OPTIONS,
  groups: {
    Analysis: ['player', 'seed', 'moveTime', 'runtime'],
    'One position': [...namesOf(POSITION_OPTIONS), ...namesOf(PLAY_OUT_OPTIONS)],
    Output: ['summary', 'points', 'format', 'json', 'csv', 'excel'],
  },
  unused: [
    {
      names: ['output'],
      when: ({ playOut }) => isBlank(playOut),
      reason: 'without --play-out: it is the folder for those games, and the analysis is only printed',
    },
    {
      names: ['points'],
      when: ({ summary }) => !isSetTo(summary, 'true'),
      reason: 'without --summary: every other output has the points already',
    },
    {
      names: ['csv', 'excel'],
      when: ({ json }) => json === 'true',
      reason: 'with --json: the result is printed in one format',
    },
    {
      names: ['format'],
      when: ({ format, json, csv, excel }) =>
        json === 'true'
          ? !isSetTo(format, 'json')
          : (isSetTo(csv, 'true') || isSetTo(excel, 'true')) && !isSetTo(format, 'csv'),
      reason: 'here: --json, --csv or --excel has chosen another format',
    },
  ],
  async run({ fields, positionals, json, signal }) {
    const options = parseOptions(OPTIONS, withDefaultAnalyst(fields))
    const position = typedPosition(fields, positionals)
    const isOfPositions = [position, options.at, options.playOut].some((each) => each !== undefined)
    if (isOfPositions && options.summary)
      throw new UsageError('--summary sums up whole games, so it does not go with a single position.')
    const run = new AnalysisRun({
      ...options,
      player: checkedPlayer(options.player, options.runtime, position?.shape),
      format: json ? 'json' : options.csv || options.excel ? 'csv' : options.format,
    })
    return isOfPositions
      ? run.analysePositions(position ?? positionals, signal)
      : run.reviewGames(positionals, signal)
  },
})
