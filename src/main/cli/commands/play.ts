import { existsSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { BOARD_OPTION } from '../../../shared/arena/options'
import { Cancelled, UserError } from '../../../shared/errors'
import { makeMove, parseLegalMove, pointLabels } from '../../../shared/notation/coordinates'
import { makeTextBoard } from '../../../shared/notation/diagram'
import { outcomeOf } from '../../../shared/notation/outcome'
import type { GameRecord } from '../../../shared/notation/record'
import { makeDate, makeTgn, recordOf } from '../../../shared/notation/write'
import { OptionError, parseOptions, SEED_OPTION } from '../../../shared/options'
import { adviserFor, MOVE_TIME_OPTION, type PlayerSpec, parsePlayer } from '../../../shared/players/names'
import { freshSeed } from '../../../shared/random'
import { Board } from '../../../shared/rules/board'
import { ENDLESS_MOVES_PER_POINT, type Move, playerAfter, showColour } from '../../../shared/rules/moves'
import { showResult } from '../../../shared/rules/result'
import { writeAtomically } from '../../files/atomic'
import { Pool } from '../../jobs/pool'
import { checkPlayers } from '../../players/prepare'
import { defineCommand, pathOption } from '../command'
import { printable } from '../output'

function parseSide(text: string): PlayerSpec | 'human' {
  return /^(human|person|me)$/i.test(text) ? 'human' : parsePlayer(text)
}

const OPTIONS = {
  board: BOARD_OPTION,
  black: { describe: 'human, or a player (default: human)', example: 'mcts:1000', parse: parseSide },
  white: {
    describe: 'human, or a player (default: mcts:1000, or human if Black is a player)',
    example: 'human',
    parse: parseSide,
  },
  seed: SEED_OPTION,
  moveTime: MOVE_TIME_OPTION,
  output: {
    alias: 'o',
    ...pathOption('Save the game to this new file (default: print it at the end)', 'game.tgn'),
  },
}

export const command = defineCommand({
  example: '--board 4x4x4 --white mcts:1000 --output game.tgn',
  options: OPTIONS,
  async run({ fields, signal }) {
    const options = parseOptions(OPTIONS, fields)
    const { board: shape, black = 'human', seed = freshSeed(), moveTime, output } = options
    const sides = [black, options.white ?? (black === 'human' ? parsePlayer('mcts:1000') : 'human')]
    checkPlayers(
      sides.filter((side) => side !== 'human'),
      shape,
    )
    if (output && existsSync(output))
      throw new OptionError('output', `names ${output}, which exists. Choose a new file.`)
    const adviser = parsePlayer(adviserFor(shape, 'mcts:5000'))
    const moves: Move[] = []
    const [blackName, whiteName] = sides.map((side) => (side === 'human' ? 'Human' : side.name))
    const record = (): GameRecord =>
      recordOf(shape, moves, [
        ['Date', makeDate(new Date())],
        ['Black', blackName],
        ['White', whiteName],
      ])
    const terminal = createInterface({
      input: process.stdin,
      output: process.stdout,
      terminal: process.stdin.isTTY,
    })
    const lines = terminal[Symbol.asyncIterator]()
    terminal.on('SIGINT', () => process.emit('SIGINT'))
    signal.addEventListener('abort', () => terminal.close())
    console.log(
      `Type a move such as ${pointLabels(shape)[0]}, or pass, resign, undo, hint or quit. X is Black and O is White.`,
    )

    await Pool.use(1, signal, async (pool, stop) => {
      const choose = async (player: PlayerSpec): Promise<Move> => {
        const { move, forfeit } = await pool.run('chooseMove', { player, shape, moves, seed, moveTime }, stop)
        if (forfeit)
          console.log(printable(`${player.name} forfeits: it ${forfeit.cause}.\n${forfeit.output}`.trim()))
        return move
      }
      /** Goes back to the last position in which a person was to move. */
      const undo = (): void => {
        const ply = moves.findLastIndex((_, i) => sides[playerAfter(i) - 1] === 'human')
        if (ply < 0) throw new UserError('There is no move of yours to take back.')
        moves.length = ply
      }
      /** Returns false to leave the game. */
      const askHuman = async (board: Board): Promise<boolean> => {
        console.log(`\n${makeTextBoard(board, process.stdout.columns)}\n`)
        for (;;) {
          process.stdout.write(`${showColour(board.player)}, move ${moves.length + 1}: `)
          const word = ((await lines.next()).value ?? 'quit').trim().toLowerCase()
          if (word === 'quit' || word === 'exit') return false
          try {
            if (word === 'hint') console.log(`Try ${makeMove(shape, await choose(adviser))}.`)
            else if (word === 'undo') undo()
            else if (word !== '') moves.push(parseLegalMove(board, word))
            if (word !== 'hint' && word !== '') return true
          } catch (error) {
            if (!(error instanceof UserError)) throw error
            console.log(error.message)
          }
        }
      }
      for (let board = new Board(shape); !board.isOver; board = Board.after(shape, moves)) {
        const side = sides[board.player - 1]
        if (side !== 'human') {
          moves.push(await choose(side))
          console.log(
            `${showColour(board.player)} (${side.name}) plays ${makeMove(shape, moves[moves.length - 1])}.`,
          )
        } else if (!(await askHuman(board))) return
        if (output) writeAtomically(output, makeTgn(record()))
        if (moves.length >= ENDLESS_MOVES_PER_POINT * board.stones.length) return
      }
    }).finally(() => terminal.close())

    const board = Board.after(shape, moves)
    console.log(`\n\n${makeTextBoard(board, process.stdout.columns)}\n`)
    console.log(`${board.isOver ? 'Result' : 'Unfinished, at'}: ${showResult(outcomeOf(record(), board))}`)
    console.log(output && moves.length > 0 ? `Saved to ${output}.` : `\n${makeTgn(record())}`)
    if (signal.aborted) throw new Cancelled()
  },
})
