import { UsageError } from '../../../shared/errors'
import { showCounted, showDuration } from '../../../shared/format'
import { makeMove, makePlainMove } from '../../../shared/notation/coordinates'
import { OptionError, parseOptions, switchOption, wholeNumber } from '../../../shared/options'
import { makeColour, showColour } from '../../../shared/rules/moves'
import { parseShape, showShape } from '../../../shared/rules/shape'
import { checkSolvable } from '../../../shared/solver/states'
import { type Solution, showSolution } from '../../../shared/solver/table'
import { stopwatch } from '../../jobs/flow'
import { Pool } from '../../jobs/pool'
import type { SolveRequest } from '../../solver/solve-task'
import { defineSubcommand, JSON_OPTION, pathOption } from '../command'
import { MOVES_OPTION, parseMovesOption } from '../moves-option'
import { showTable, withProgress } from '../output'
import { makeJson, printResult } from '../terminal'

const OPTIONS = {
  board: {
    alias: 'b',
    describe: 'The board to solve, which may have at most 16 points',
    example: '3x3',
    parse: parseShape,
  },
  moves: MOVES_OPTION,
  symmetry: switchOption(
    'Merge states that are rotations or reflections of each other. --no-symmetry keeps them apart',
    true,
  ),
  forward: switchOption('Search forward, and stop once the position is proved'),
  depth: {
    describe: 'Explore the game graph only this many moves deep',
    example: '4',
    parse: wholeNumber(0, 1000),
  },
  csv: pathOption('Write the game graph to nodes.csv and edges.csv in this folder', 'graph'),
  save: pathOption("Save the values of all the board's positions to this file", '3x4.table'),
  load: pathOption('Look the position up in a file that --save wrote', '3x4.table'),
  checkpoint: pathOption('Save progress to this file, and resume from it if it exists', '4x4.checkpoint'),
  ...JSON_OPTION,
}

function checkOrder(order: SolveRequest): void {
  const isPartial = order.forward || order.depth !== undefined
  if (!order.board && !order.load) throw new OptionError('board', 'must name the board to solve.', '3x3')
  if (order.forward && order.depth !== undefined)
    throw new UsageError('--forward and --depth are two kinds of search. Choose one.')
  if (isPartial && (order.save || order.checkpoint))
    throw new UsageError(
      '--save and --checkpoint need a search of the whole graph. Leave out --forward and --depth.',
    )
  if (order.load && (isPartial || order.save || order.csv || order.checkpoint))
    throw new UsageError(
      '--load answers from the table alone. It goes with --moves, and no other search option.',
    )
  if (!order.board) return
  checkSolvable(order.board, order.symmetry)
  parseMovesOption(order.board, order.moves)
}

/** The solver needs longer than usual to stop, because Ctrl+C saves a checkpoint of up to hundreds of megabytes. */
const GRACE_MS = 55_000

export const command = defineSubcommand({
  example: '--board 3x3 --moves "00 a0"',
  options: OPTIONS,
  graceMs: GRACE_MS,
  groups: {
    Position: ['board', 'moves'],
    Search: ['symmetry', 'forward', 'depth'],
    Files: ['save', 'load', 'checkpoint', 'csv'],
  },
  unused: [
    {
      names: ['symmetry'],
      when: ({ load }) => Boolean(load),
      reason: 'with --load: the table is read as it was saved',
    },
  ],
  async run({ fields, json, signal }) {
    const order = parseOptions(OPTIONS, fields)
    checkOrder(order)
    const elapsed = stopwatch()
    const result = await withProgress('states found so far', ({ update }) =>
      Pool.use({ threads: 1, graceMs: GRACE_MS }, signal, (pool, stop) =>
        pool.run('solve', order, stop, (count) => update({ ...count, isGrowing: true })),
      ),
    )
    const { shape, isExact, states, resumedStates } = result
    const isUnknown = ({ value }: Solution): boolean => !isExact && value === 'draw'
    if (json) {
      const plain = ({ value, margin, remoteness }: Solution): object =>
        isUnknown({ value, margin, remoteness })
          ? { value: 'unknown', margin: null, remoteness: null }
          : { value, margin, remoteness }
      const moves = result.moves.map((each) => ({ move: makePlainMove(shape, each.move), ...plain(each) }))
      const player = makeColour(result.player)
      return printResult(
        makeJson({
          ...plain(result),
          moves,
          player,
          exact: isExact,
          states,
          resumedStates,
          seconds: elapsed(),
        }),
      )
    }
    const show = (solution: Solution): string => (isUnknown(solution) ? 'unknown' : showSolution(solution))
    printResult(`${showShape(shape)}, ${showColour(result.player)} to play: ${show(result)}\n`)
    if (result.moves.length > 0)
      printResult(
        `${showTable([['Move', 'Value'], ...result.moves.map((each) => [makeMove(shape, each.move), show(each)])])}\n`,
      )
    printResult(`${showCounted(states, 'state')} in ${showDuration(elapsed())}.`)
    if (!isExact)
      printResult(
        'Only part of the graph was searched, so the true margins may be larger and the wins shorter.',
      )
  },
})
