import { existsSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { BOARD_OPTION } from '../../../shared/arena/options'
import { Cancelled, UserError } from '../../../shared/errors'
import { pointLabels } from '../../../shared/notation/coordinates'
import { komiOf } from '../../../shared/notation/outcome'
import { firstError, type GameRecord, showProblem } from '../../../shared/notation/record'
import { recordOf } from '../../../shared/notation/write'
import { OptionError, parseOptions, SEED_OPTION } from '../../../shared/options'
import {
  MOVE_TIME_OPTION,
  type PlayerSpec,
  parsePlayer,
  RUNTIME_OPTION,
  SUGGESTED_PLAYER,
} from '../../../shared/players/names'
import { Forfeit, type Player } from '../../../shared/players/player'
import { freshSeed } from '../../../shared/random'
import { removeStaleTempFilesOf } from '../../files/temp-files'
import { Pool } from '../../jobs/pool'
import { checkedPlayer, tryPlayers } from '../../players/prepare'
import { defineSubcommand, pathOption } from '../command'
import { gamesAt } from '../games'
import { printNotice, printResult } from '../terminal'
import { type Side, TerminalGame } from '../terminal-game'

function parseSide(text: string): Side {
  return /^(human|person|me)$/i.test(text) ? 'human' : parsePlayer(text)
}

const OPTIONS = {
  board: BOARD_OPTION,
  from: pathOption(
    'Continue from the end of the game in this file, with its board, setup and komi',
    'problem.tgn',
  ),
  black: {
    describe: 'Who plays Black: human, or the name of a player (default: human)',
    example: 'mcts:1000',
    parse: parseSide,
  },
  white: {
    describe: `Who plays White: human, or the name of a player (default: ${SUGGESTED_PLAYER} against a human, and human otherwise)`,
    example: 'human',
    parse: parseSide,
  },
  seed: SEED_OPTION,
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  output: {
    alias: 'o',
    ...pathOption('Save the game to this new file (default: print it at the end)', 'game.tgn'),
  },
}

function startFrom(path: string): GameRecord {
  const [{ file, reading }] = gamesAt([path])
  const error = firstError(reading.problems)
  if (error) throw new UserError(showProblem(file, error))
  if (reading.board?.isOver) throw new UserError(`The game in ${file} is over, so it cannot be continued.`)
  return reading.record as GameRecord
}

export const command = defineSubcommand({
  example: '--board 4x4x4 --white net --output game.tgn',
  options: OPTIONS,
  groups: {
    Game: ['board', 'from', 'output'],
    Players: ['black', 'white', 'seed', 'moveTime', 'runtime'],
  },
  async run({ fields, signal }) {
    const options = parseOptions(OPTIONS, fields)
    const { from, black = 'human', seed = freshSeed(), moveTime, output } = options
    if (from && fields.board) throw new OptionError('from', 'takes the board from its file. Leave out --board.')
    const start = from ? startFrom(from) : recordOf(options.board, [])
    const { shape, setup } = start
    const terms = { shape, setup, komi: komiOf(start) }
    const sides = [black, options.white ?? (black === 'human' ? parsePlayer(SUGGESTED_PLAYER) : 'human')].map(
      (side) => (side === 'human' ? side : checkedPlayer(side, options.runtime, shape)),
    )
    const bots = sides.filter((side) => side !== 'human')
    await tryPlayers(bots, [shape], { signal, report: printNotice })
    if (output && existsSync(output))
      throw new OptionError('output', `names ${output}, which exists. Choose a new file.`)
    if (output) removeStaleTempFilesOf(output)
    const game = new TerminalGame(terms, start.line.moves, sides, output)

    const terminal = createInterface({
      input: process.stdin,
      output: process.stdout,
      terminal: process.stdin.isTTY,
    })
    const lines = terminal[Symbol.asyncIterator]()
    terminal.on('SIGINT', () => process.emit('SIGINT'))
    signal.addEventListener('abort', () => terminal.close())
    printResult(
      `Type a move such as ${pointLabels(shape)[0]}, or pass, resign, undo, hint or quit. X is Black and O is White.`,
    )

    await Pool.use({ threads: 1, runsModels: true }, signal, async (pool, stop) => {
      const inThread = (player: PlayerSpec): Player => ({
        async chooseMove({ moves }) {
          const { move, forfeit } = await pool.run(
            'chooseMove',
            { ...terms, player, moves, seed, moveTime },
            stop,
          )
          if (forfeit) throw new Forfeit(forfeit.cause, forfeit.output)
          return move
        },
      })
      await game.play(async () => (await lines.next()).value, inThread)
    }).finally(() => terminal.close())
    game.printEnd()
    if (signal.aborted) throw new Cancelled()
  },
})
