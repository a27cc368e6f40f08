// The protocols of external players. A JavaScript module is sent each turn as JSON, and a program speaks GTP.

import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { split } from 'shlex'
import { UsageError } from '../../shared/errors'
import { type Message, msg } from '../../shared/messages'
import { makePlainMove, makeStones, readMove } from '../../shared/notation/coordinates'
import { isGtpShape, makeVertex, readVertex } from '../../shared/notation/gtp'
import { PLAYER_KINDS, type ProtocolName } from '../../shared/players/kinds'
import type { ExternalSpec } from '../../shared/players/names'
import type { PlayerContext, Turn } from '../../shared/players/player'
import { BLACK, type Colour, type Move, makeColour, playerAfter, WHITE } from '../../shared/rules/moves'
import type { Setup } from '../../shared/rules/setup'
import type { Shape } from '../../shared/rules/shape'
import { bundlePath } from '../bundle'
import type { Bot } from './bots'

export interface BotProtocol {
  /** Throws if the player's name cannot lead to a process. It starts nothing. */
  check(spec: ExternalSpec): void
  commandLine(target: string): string[]
  /** The first request, which the player answers once it is ready. */
  handshake: string
  /** The commands that are sent only to a player that says that it knows them. */
  optionalCommands: string[]
  /** True if the player may print other text before its first reply. */
  mayPrintBanner: boolean
  /** Describes the failure of the request `line`, to which the player replied `words`. */
  showFailure(line: string, words: string): Message
  /** Returns the text of the player's move. */
  requestMove(bot: Bot, turn: Turn, moveTime: number, context: PlayerContext): Promise<string>
  readMove(shape: Shape, text: string): Move | undefined
}

/** KataGo tunes itself to the graphics card at its first start, and again for a new board, which takes minutes. */
export const START_UP_MS = 600_000
/** A program is told only this share of the move time, because it times its thinking and not its reply. */
const THINKING_SHARE = 0.8

function makeModuleRequest({ board, moves, setup, komi }: Turn): string {
  const { shape } = board
  const named = (list: readonly Move[]): string[] => list.map((move) => makePlainMove(shape, move))
  return JSON.stringify({
    shape,
    stones: makeStones(board.stones),
    player: makeColour(board.player),
    moves: named(moves),
    legalMoves: named(board.legalPoints()),
    komi,
    setup: setup && { black: named(setup.black), white: named(setup.white), toPlay: makeColour(setup.player) },
  })
}

/** Brings a GTP program's board to the turn's position, and asks for its move. */
async function requestGtpMove(
  bot: Bot,
  turn: Turn,
  moveTime: number,
  { check, deadline = Infinity }: PlayerContext,
): Promise<string> {
  const { board, moves, setup, komi } = turn
  const { shape } = board
  const play = (colour: Colour, move: Move): string => `play ${makeColour(colour)} ${makeVertex(shape, move)}`
  const ifKnown = (name: string, values: string): string[] =>
    bot.extraCommands.includes(name) ? [`${name} ${values}`] : []
  function setUp({ black, white, player }: Setup): string[] {
    const isHandicap = black.length >= 2 && white.length === 0 && player === WHITE
    const [handicap] = ifKnown('set_free_handicap', black.map((point) => makeVertex(shape, point)).join(' '))
    if (isHandicap && handicap) return [handicap]
    // GTP lets a colour play many times in a row, and the stones of a legal position capture nothing.
    return [...black.map((point) => play(BLACK, point)), ...white.map((point) => play(WHITE, point))]
  }
  const seconds = Math.max(1, Math.floor(Math.min(THINKING_SHARE * moveTime, deadline - Date.now()) / 1000))
  const resize = isGtpShape(shape) ? `boardsize ${shape[0]}` : `trigo-shape ${shape.join(' ')}`
  const start = [
    resize,
    'clear_board',
    `komi ${komi}`,
    // This sets no main time, and byo-yomi periods of one stone.
    ...ifKnown('time_settings', `0 ${seconds} 1`),
    ...(setup ? setUp(setup) : []),
  ]
  const settings = [...start, setup?.player].join()
  const { game, process: program } = bot
  const continues = game?.settings === settings && game.moves.every((move, ply) => move === moves[ply])
  const from = continues ? game.moves.length : 0
  bot.game = { board: resize, settings, moves: [...moves] }
  const mover = makeColour(board.player)
  const commands = [
    ...(continues ? [] : start),
    ...moves.slice(from).map((move, i) => play(playerAfter(from + i, setup?.player), move)),
    ...ifKnown('time_left', `${mover} ${seconds} 1`),
  ]
  for (const command of commands) {
    const isNewBoard = command === resize && game?.board !== resize
    await program.request(command, isNewBoard ? START_UP_MS : moveTime, check)
  }
  return program.request(`genmove ${mover}`, moveTime, check)
}

function splitCommand(command: string): string[] {
  // On Windows a backslash separates folders, and escapes nothing.
  return split(process.platform === 'win32' ? command.replaceAll('\\', '\\\\') : command)
}

const PROTOCOLS: Record<ProtocolName, BotProtocol> = {
  json: {
    check({ name, target }) {
      if (!existsSync(target))
        throw new UsageError(
          msg('bot.fileNotFound', 'The player {name} was not found: there is no file {target}.', {
            name,
            target: resolve(target),
          }),
        )
    },
    commandLine: (path) => [process.execPath, bundlePath('bot-module.js'), resolve(path)],
    handshake: 'ready',
    optionalCommands: [],
    // A module's host prints no banner. It must not be filtered for one, since its error messages may end in = or ?.
    mayPrintBanner: false,
    showFailure: (_line, words) => msg('bot.threw', 'threw {words}', { words }),
    requestMove: (bot, turn, moveTime, { check }) =>
      bot.process.request(makeModuleRequest(turn), moveTime, check),
    readMove: (shape, text) => readMove(shape, text).move,
  },
  gtp: {
    check({ name, target }) {
      try {
        splitCommand(target)
      } catch {
        throw new UsageError(
          msg('bot.unclosedQuote', 'The player {name} has a quote that is never closed.', { name }),
        )
      }
    },
    commandLine: splitCommand,
    handshake: 'protocol_version',
    optionalCommands: ['time_settings', 'time_left', 'set_free_handicap'],
    mayPrintBanner: true,
    showFailure: (line, words) => msg('bot.refusedCommand', 'refused "{line}": {words}', { line, words }),
    requestMove: requestGtpMove,
    readMove: readVertex,
  },
}

export function protocolOf({ kind }: ExternalSpec): BotProtocol {
  return PROTOCOLS[PLAYER_KINDS[kind].protocol ?? 'gtp']
}
