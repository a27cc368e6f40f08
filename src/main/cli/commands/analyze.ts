import { isSetTo } from '../../../shared/api/unused-options'
import { UserError } from '../../../shared/errors'
import { inEnglish, type Translatable } from '../../../shared/messages'
import { ENCODING_OPTION } from '../../../shared/notation/encodings'
import { outcomeOf } from '../../../shared/notation/outcome'
import {
  firstError,
  type GameRecord,
  gameOf,
  showProblem,
  tagValue,
  unreadable,
} from '../../../shared/notation/record'
import { oneOf, parseOptions, SEED_OPTION, switchOption, WORKERS_OPTION } from '../../../shared/options'
import { AccuracyTally } from '../../../shared/players/accuracy'
import { softmaxMsg } from '../../../shared/players/estimate'
import {
  isExternal,
  isModel,
  MOVE_TIME_OPTION,
  playerOption,
  RUNTIME_OPTION,
} from '../../../shared/players/names'
import { BLACK, type Colour } from '../../../shared/rules/moves'
import { CSV_BOM } from '../../files/csv'
import { isCollection } from '../../games/walk'
import { clampThreadCount, Pool } from '../../jobs/pool'
import { checkedPlayer, tryPlayers } from '../../players/prepare'
import { reviewGame } from '../../players/review'
import type { PositionRequest } from '../../players/tasks'
import { defineSubcommand, JSON_OPTION } from '../command'
import { type FoundGame, streamGamesAt } from '../games'
import { printLine, withProgress } from '../output'
import {
  makeAccuracyCsv,
  makeReviewCsv,
  makeReviewJson,
  REVIEW_CSV_HEADER,
  type Review,
  showAccuracies,
  showReview,
} from '../reviews'
import { makeJson, printNotice, printResult } from '../terminal'

const OPTIONS = {
  player: playerOption('The player that evaluates the moves', 'mcts:1000'),
  seed: { ...SEED_OPTION, describe: "The random seed of the player's search", fallback: '0' },
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  workers: WORKERS_OPTION,
  encoding: ENCODING_OPTION,
  csv: switchOption('Print a row of CSV for each move'),
  excel: switchOption('Print CSV with a byte order mark, which Excel needs to read UTF-8'),
  summary: switchOption('Print only the summary for each player'),
  format: {
    describe: 'The output format: text, json or csv',
    fallback: 'text',
    example: 'csv',
    parse: oneOf(['text', 'json', 'csv']),
  },
  ...JSON_OPTION,
}

const WRITERS = { text: showReview, json: makeReviewJson, csv: makeReviewCsv }

function namesIn(record: GameRecord): (colour: Colour) => string {
  return (colour) => {
    const side = colour === BLACK ? 'Black' : 'White'
    return tagValue(record, side) || side
  }
}

/** Returns undefined if the game cannot be read or the analysis fails. The reading's problems then give the cause. */
async function review(
  { file, game, reading }: FoundGame,
  analyst: Pick<PositionRequest, 'player' | 'seed' | 'moveTime'> & { isBrief: boolean },
  pool: Pool,
  signal: AbortSignal,
): Promise<Review | undefined> {
  if (!reading.record) return undefined
  const { record, problems } = reading
  const outcome = outcomeOf(record, reading.board, reading.area)
  const question = { ...gameOf(record), ...analyst, komi: outcome.komi, winner: outcome.winner }
  try {
    const verdicts = await withProgress('searches', ({ update }) =>
      reviewGame(question, pool, { signal, report: ({ done, total }) => update({ done, total }) }),
    )
    return { file, game, record, outcome, problems, analyst: analyst.player.name, verdicts }
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    problems.push(...unreadable(`${analyst.player.name}: ${error.message}`).problems)
    return undefined
  }
}

export const command = defineSubcommand({
  positionals: { usage: 'PATH…', min: 1 },
  example: 'game.tgn --player mcts:2000 --csv',
  options: OPTIONS,
  groups: {
    Analysis: ['player', 'seed', 'moveTime', 'runtime'],
    Output: ['summary', 'format', 'json', 'csv', 'excel'],
  },
  unused: [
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
    const { seed, moveTime, workers, encoding, ...options } = parseOptions(OPTIONS, fields)
    const player = checkedPlayer(options.player, options.runtime)
    const format = json ? 'json' : options.csv || options.excel ? 'csv' : options.format
    const printed = new Set<string>()
    const printOnce = (text: Translatable): void => {
      const note = inEnglish(text)
      if (!printed.has(note)) printNotice(note)
      printed.add(note)
    }
    await tryPlayers([player], [], { signal, report: printOnce })
    let hasError = false
    const tally = new AccuracyTally()
    const mark = options.excel ? CSV_BOM : ''
    const isBrief = format !== 'json' || options.summary
    let games = 0
    if (format === 'csv' && !options.summary) printResult(mark + REVIEW_CSV_HEADER)
    const size = { threads: clampThreadCount(workers, isExternal(player)), runsModels: isModel(player) }
    await Pool.use(size, signal, async (pool, stop) => {
      for await (const found of streamGamesAt(positionals, encoding, stop)) {
        const reviewed = await review(found, { player, seed, moveTime, isBrief }, pool, stop)
        const { file, game } = found
        const { problems } = found.reading
        hasError ||= firstError(problems) !== undefined
        if (isBrief) for (const problem of problems) printNotice(showProblem(file, problem))
        if (reviewed) tally.add(reviewed.verdicts, reviewed.record.line.moves, namesIn(reviewed.record))
        // A model with a fixed board size can be probed only once the first game has supplied a board.
        if (reviewed && ++games === 1 && isModel(player)) {
          const trial = await pool.run('tryModel', { spec: player, shapes: [reviewed.record.shape] }, stop)
          if (trial.isSoftmax) printOnce(softmaxMsg(player.name))
        }
        if (options.summary) continue
        const text = reviewed
          ? WRITERS[format](reviewed)
          : format === 'json' && makeJson({ file, game, problems })
        if (text) await printLine(text, stop)
      }
    })
    const players = tally.list()
    const summary = showAccuracies(players, player.name)
    if (options.summary)
      printResult(
        {
          text: summary,
          json: makeJson({ analyst: player.name, games, players }),
          csv: mark + makeAccuracyCsv(players, false),
        }[format],
      )
    else if (players.length > 0 && (games > 1 || (positionals.length === 1 && isCollection(positionals[0])))) {
      // Programs read every line of JSON or CSV as a game or a move, so there the summary goes to standard error.
      const print = format === 'text' ? printResult : printNotice
      print(summary)
    }
    return hasError ? 1 : 0
  },
})
