// One run of `analyze`, which reviews whole games or analyses single positions, and prints each result as it comes.

import { Cancelled, UserError } from '../../shared/errors'
import { inEnglish, type Translatable } from '../../shared/messages'
import { outcomeOf } from '../../shared/notation/outcome'
import {
  firstError,
  type GameRecord,
  gameOf,
  showProblem,
  tagValue,
  unreadable,
} from '../../shared/notation/record'
import { AccuracyTally } from '../../shared/players/accuracy'
import { CANDIDATES_SHOWN } from '../../shared/players/analysis'
import { softmaxMsg } from '../../shared/players/estimate'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import { isExternal, isModel } from '../../shared/players/names'
import { makeColourName } from '../../shared/rules/moves'
import type { Game } from '../../shared/rules/setup'
import type { Shape } from '../../shared/rules/shape'
import { CSV_BOM } from '../files/csv'
import { isCollection } from '../games/walk'
import { clampThreadCount, Pool } from '../jobs/pool'
import { preparePlayers, tryPlayers } from '../players/prepare'
import { reviewGame } from '../players/review'
import type { PositionRequest } from '../players/tasks'
import { type FoundGame, streamGamesAt } from './games'
import { printLine, withProgress } from './output'
import { type PlayOutReport, playOutsJsonOf, playOutWithProgress, showPlayOuts } from './play-outs'
import {
  type AnalysedPosition,
  makePositionCsv,
  positionCsvHeader,
  positionIn,
  positionJsonOf,
  showPosition,
} from './positions'
import {
  makeAccuracyCsv,
  makeReviewCsv,
  makeReviewJson,
  REVIEW_CSV_HEADER,
  type Review,
  showAccuracies,
  showReview,
} from './reviews'
import { makeJson, printNotice, printResult } from './terminal'

interface Settings extends Pick<PositionRequest, 'player' | 'seed' | 'moveTime'> {
  format: 'text' | 'json' | 'csv'
  excel: boolean
  summary: boolean
  points: boolean
  at?: number
  playOut?: number
  output: string
  workers?: number
  encoding?: string
}

interface Work {
  pool: Pool
  signal: AbortSignal
}

type ReadGame = FoundGame & { reading: { record: GameRecord } }

const REVIEW_WRITERS = { text: showReview, json: makeReviewJson, csv: makeReviewCsv }

export class AnalysisRun {
  private readonly notes = new Set<string>()
  private readonly analyst: Pick<Settings, 'player' | 'seed' | 'moveTime'>
  private isModelProbed = false
  private hasError = false

  constructor(private readonly settings: Settings) {
    const { player, seed, moveTime } = settings
    this.analyst = { player, seed, moveTime }
  }

  /** Returns the exit code. */
  async reviewGames(paths: string[], signal: AbortSignal): Promise<number> {
    const { player, format, summary: isSummary, points } = this.settings
    const tally = new AccuracyTally()
    let games = 0
    await this.withPool(isSummary ? undefined : REVIEW_CSV_HEADER, signal, (work) =>
      this.forEachGame(paths, work, async (found, record) => {
        const review = await this.review(found, work)
        const { moves } = record.line
        tally.add(
          review.verdicts,
          moves,
          (colour) => tagValue(record, makeColourName(colour)) || makeColourName(colour),
        )
        games++
        if (isSummary) return
        // A game without moves has nothing to review, but its first move is a question too.
        const isAsked = moves.length === 0 && format === 'text' && PLAYER_KINDS[player.kind].canEvaluate
        const text = isAsked
          ? `${showPosition(await this.analyse(positionIn(record), work, found))}\n`
          : REVIEW_WRITERS[format](review)
        if (text) await printLine(text, work.signal)
      }),
    )
    const players = tally.list()
    const summary = showAccuracies(players, player.name)
    if (isSummary)
      printResult(
        {
          text: summary,
          json: makeJson({ analyst: player.name, games, players }),
          csv: this.csvMark + makeAccuracyCsv(players, points),
        }[format],
      )
    else if (players.length > 0 && (games > 1 || (paths.length === 1 && isCollection(paths[0])))) {
      // Programs read every line of JSON or CSV as a game or a move, so there the summary goes to standard error.
      const print = format === 'text' ? printResult : printNotice
      print(summary)
    }
    return Number(this.hasError)
  }

  /** Analyses the given position, or one of each game at the given paths. Returns the exit code. */
  async analysePositions(given: Game | string[], signal: AbortSignal): Promise<number> {
    const { at, playOut } = this.settings
    await this.withPool(positionCsvHeader(playOut !== undefined), signal, (work) =>
      Array.isArray(given)
        ? this.forEachGame(given, work, (found, record) => this.answer(positionIn(record, at), work, found))
        : this.answer(given, work),
    )
    return Number(this.hasError)
  }

  private get csvMark(): string {
    return this.settings.excel ? CSV_BOM : ''
  }

  private readonly noteOnce = (text: Translatable): void => {
    const note = inEnglish(text)
    if (!this.notes.has(note)) printNotice(note)
    this.notes.add(note)
  }

  private async withPool(
    csvHeader: string | undefined,
    signal: AbortSignal,
    use: (work: Work) => Promise<void>,
  ): Promise<void> {
    const { player, format, workers } = this.settings
    await tryPlayers([player], [], { signal, report: this.noteOnce })
    if (format === 'csv' && csvHeader) printResult(this.csvMark + csvHeader)
    const size = { threads: clampThreadCount(workers, isExternal(player)), runsModels: isModel(player) }
    await Pool.use(size, signal, (pool, stop) => use({ pool, signal: stop }))
  }

  /** A game that cannot be read or analysed is reported with its problems, and the run goes on. */
  private async forEachGame(
    paths: string[],
    { signal }: Work,
    analyse: (found: ReadGame, record: GameRecord) => Promise<void>,
  ): Promise<void> {
    const { format, summary, encoding } = this.settings
    const hasJsonLines = format === 'json' && !summary
    for await (const found of streamGamesAt(paths, encoding, signal)) {
      const { file, game, reading } = found
      const { record, problems } = reading
      let isAnalysed = false
      try {
        if (reading.record) await analyse({ file, game, reading }, reading.record)
        isAnalysed = Boolean(record)
      } catch (error) {
        if (!(error instanceof UserError)) throw error
        problems.push(...unreadable(error.message).problems)
      }
      this.hasError ||= firstError(problems) !== undefined
      if (!hasJsonLines) for (const problem of problems) printNotice(showProblem(file, problem))
      else if (!isAnalysed) await printLine(makeJson({ file, game, problems }), signal)
    }
  }

  /** Runs the analyst's part of the work, and names the analyst in its errors. */
  private async byAnalyst<T>(shape: Shape, { pool, signal }: Work, search: () => Promise<T>): Promise<T> {
    const { player } = this.settings
    const result = await search().catch((error) => {
      const isUnnamed = error instanceof UserError && !error.message.startsWith(player.name)
      throw isUnnamed ? new UserError(`${player.name}: ${error.message}`) : error
    })
    // A model with a fixed board size can be probed only once the first game has supplied a board.
    if (isModel(player) && !this.isModelProbed) {
      this.isModelProbed = true
      const trial = await pool.run('tryModel', { spec: player, shapes: [shape] }, signal)
      if (trial.isSoftmax) this.noteOnce(softmaxMsg(player.name))
    }
    return result
  }

  private async review({ file, game, reading }: ReadGame, work: Work): Promise<Review> {
    const { format, summary, player } = this.settings
    const { record } = reading
    const outcome = outcomeOf(record, reading.board, reading.area)
    const { komi, winner } = outcome
    const question = { ...gameOf(record), ...this.analyst, komi, winner, isBrief: format !== 'json' || summary }
    const verdicts = await this.byAnalyst(record.shape, work, () =>
      withProgress('searches', ({ update }) =>
        reviewGame(question, work.pool, {
          signal: work.signal,
          report: ({ done, total }) => update({ done, total, isGrowing: done >= question.moves.length }),
        }),
      ),
    )
    return { file, game, record, outcome, problems: reading.problems, analyst: player.name, verdicts }
  }

  private async analyse(position: Game, work: Work, source?: FoundGame): Promise<AnalysedPosition> {
    const request = { ...position, ...this.analyst }
    const evaluation = await this.byAnalyst(position.shape, work, async () => {
      await preparePlayers([request.player], [position.shape], work.pool, work.signal)
      return work.pool.run('evaluate', request, work.signal)
    })
    return { source, request, evaluation }
  }

  /** Prints the analysis of a position, and plays its candidates out if that was asked for. */
  private async answer(game: Game, work: Work, found?: FoundGame): Promise<void> {
    const { format } = this.settings
    const position = await this.analyse(game, work, found)
    // The games take a while, so a reader gets the analysis before them.
    if (format === 'text') await printLine(showPosition(position), work.signal)
    const report = await this.playOut(position, work)
    const source = found && { file: found.file, game: found.game, problems: found.reading.problems }
    const lines = {
      text: () => [...(report ? ['', showPlayOuts(report)] : []), ...(found ? [''] : [])],
      json: () => [
        makeJson({ ...source, ...positionJsonOf(position), playOuts: report && playOutsJsonOf(report) }),
      ],
      csv: () => [makePositionCsv(position, report)].filter(Boolean),
    }[format]()
    for (const line of lines) printResult(line)
    if (!report || report.status === 'finished') return
    printNotice([report.error, 'Run the same command again to play the rest.'].filter(Boolean).join('\n'))
    if (report.status === 'cancelled') throw new Cancelled()
    this.hasError = true
  }

  private async playOut(
    { source, request, evaluation }: AnalysedPosition,
    { signal }: Work,
  ): Promise<PlayOutReport | undefined> {
    const { playOut: games, output, workers } = this.settings
    if (games === undefined) return undefined
    const candidates = evaluation.candidates.slice(0, CANDIDATES_SHOWN).map(({ move }) => move)
    if (source && candidates.length === 0)
      throw new UserError(
        'The game is over, so there is no move to play out. Choose an earlier position with --at.',
      )
    return playOutWithProgress({ komi: 0, ...request, candidates, games, output, workers }, signal)
  }
}
