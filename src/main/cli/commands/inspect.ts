import { existsSync } from 'node:fs'
import { UsageError } from '../../../shared/errors'
import { showCounted, showSigned } from '../../../shared/format'
import { makeMove, makeStones } from '../../../shared/notation/coordinates'
import { makeSvg, showBoard } from '../../../shared/notation/diagram'
import { ENCODING_OPTION } from '../../../shared/notation/encodings'
import { komiOf, outcomeOf, showOutcome, showTitle } from '../../../shared/notation/outcome'
import { firstError, type GameRecord, showProblem } from '../../../shared/notation/record'
import { setupTagsOf } from '../../../shared/notation/setup-tags'
import { parseOptions, wholeNumber } from '../../../shared/options'
import { Board } from '../../../shared/rules/board'
import { BLACK, MAX_MOVES, makeColour, PASS, showScore, WHITE } from '../../../shared/rules/moves'
import { type Coordinates, coordinatesOf, type Point } from '../../../shared/rules/shape'
import { measureArea, scoreOf } from '../../../shared/rules/territory'
import { writeAtomically } from '../../files/atomic'
import { removeStaleTempFilesOf } from '../../files/temp-files'
import { defineSubcommand, JSON_OPTION } from '../command'
import { streamGamesAt } from '../games'
import { printLine } from '../output'
import { makeJson, printNotice } from '../terminal'

const OPTIONS = {
  at: {
    describe: 'Show the position after this many moves (default: the end)',
    example: '20',
    parse: wholeNumber(0, MAX_MOVES),
  },
  encoding: ENCODING_OPTION,
  ...JSON_OPTION,
}

function describe({ shape, setup, tags, line, statedScore }: GameRecord, board: Board, ply: number): object {
  const area = measureArea(board)
  const placeOf = (point: Point): Coordinates => coordinatesOf(shape, point)
  return {
    shape,
    tags: Object.fromEntries([...tags, ...setupTagsOf(shape, setup)]),
    setup: setup
      ? { black: setup.black.map(placeOf), white: setup.white.map(placeOf), toPlay: makeColour(setup.player) }
      : null,
    moves: line.moves
      .slice(0, ply)
      .map((move) => (move >= 0 ? placeOf(move) : move === PASS ? 'pass' : 'resign')),
    stones: makeStones(board.stones),
    legalMoves: board.legalPoints().length,
    area,
    captures: { black: board.captures[BLACK], white: board.captures[WHITE] },
    score: scoreOf(area),
    statedScore,
  }
}

function showPosition(record: GameRecord, board: Board, ply: number): string {
  const { shape, line, statedScore } = record
  const komi = komiOf(record)
  const area = measureArea(board)
  const score = scoreOf(area)
  const isEnd = ply === line.moves.length
  const last = ply > 0 ? `, the last ${makeMove(shape, line.moves[ply - 1])}` : ''
  const stated =
    isEnd && statedScore !== null && statedScore !== score
      ? `, but the file states ${showSigned(statedScore)}`
      : ''
  return [
    `After ${isEnd ? '' : `${ply} of `}${showCounted(line.moves.length, 'move')}${last}`,
    `\n${showBoard(board, process.stdout.columns)}\n`,
    `Area: Black (X, x) ${area.black}, White (O, o) ${area.white}, neutral ${area.neutral}. Score ${showScore(score)}${komi ? ` before the komi of ${komi}` : ''}${stated}.`,
    `Captured: ${board.captures[BLACK]} by Black, ${board.captures[WHITE]} by White.\n`,
  ].join('\n')
}

/**
 * In `--svg game.tgn` the path is the game to draw, which must not be overwritten, so it joins the other paths.
 * An empty `svg` in the result means that the picture goes to standard output.
 */
function separateSvgFromGames(
  svg: string | undefined,
  positionals: string[],
): { svg?: string; paths: string[] } {
  const isGame = svg && !/\.svg$/i.test(svg) && existsSync(svg)
  return isGame ? { svg: '', paths: [svg, ...positionals] } : { svg, paths: positionals }
}

function numbered(svg: string, picture: number): string {
  return picture === 1 ? svg : svg.replace(/(\.svg)?$/i, `-${picture}$&`)
}

export const command = defineSubcommand({
  positionals: { usage: 'PATH…', min: 0 },
  example: 'game.tgn --at 20 --svg game.svg',
  options: {
    ...OPTIONS,
    svg: {
      describe:
        "Draw the board's slices to this SVG file, with a number added for each further game. Without a file name, print the SVG",
      example: 'game.svg',
      hasOptionalValue: true,
      parse: String,
    },
  },
  groups: {
    Output: ['at', 'svg', 'json'],
  },
  async run({ fields, positionals, json, signal }) {
    const { at = Infinity, encoding } = parseOptions(OPTIONS, fields)
    const { svg, paths } = separateSvgFromGames(fields.svg, positionals)
    if (paths.length === 0)
      throw new UsageError('trigo inspect needs a file or a folder.\nExample: trigo inspect game.tgn')
    if (svg === '' && json)
      printNotice('--svg has no effect with --json unless it names a file, as in --svg game.svg.')
    if (svg) removeStaleTempFilesOf(svg)
    let hasError = false
    let pictures = 0
    for await (const { file, game, reading } of streamGamesAt(paths, encoding, signal)) {
      const { record, problems } = reading
      hasError ||= firstError(problems) !== undefined
      if (!json) for (const problem of problems) printNotice(showProblem(file, problem))
      if (!record) {
        if (json) await printLine(makeJson({ file, problems }), signal)
        continue
      }
      const { moves } = record.line
      const ply = Math.min(at, moves.length)
      const board =
        ply === moves.length ? reading.board : Board.after(record.shape, moves.slice(0, ply), record.setup)
      const outcome = outcomeOf(record, reading.board, reading.area)
      const title = showTitle(record, showOutcome(outcome))
      const draw = (): string => makeSvg(board, { title, lastMove: moves[ply - 1] })
      if (svg) writeAtomically(numbered(svg, ++pictures), draw())
      if (json) {
        const { winner, reason: ending, margin, komi } = outcome
        const facts = { file, game, ...describe(record, board, ply), winner, ending, margin, komi, problems }
        await printLine(makeJson(facts), signal)
      } else {
        const heading = `${file}${game > 1 ? `, game ${game}` : ''}: ${title}`
        await printLine(
          svg === '' ? draw().trimEnd() : `${heading}\n${showPosition(record, board, ply)}`,
          signal,
        )
      }
    }
    return hasError ? 1 : 0
  },
})
