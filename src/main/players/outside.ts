import { resolve } from 'node:path'
import { split } from 'shlex'
import type { CancelCheck } from '../../shared/errors'
import { excerpt } from '../../shared/format'
import { makeMove, makePlainMove, makeStones, readMove } from '../../shared/notation/coordinates'
import { isGtpShape, makeVertex, readVertex } from '../../shared/notation/gtp'
import type { OutsideSpec } from '../../shared/players/names'
import type { Player, Turn } from '../../shared/players/player'
import { REFUSALS } from '../../shared/rules/board'
import type { Colour } from '../../shared/rules/moves'
import { BLACK, type Move, makeColour, playerAfter, WHITE } from '../../shared/rules/moves'
import { bundlePath } from '../bundle'
import { BotProcess } from './bot-process'

/** Beyond the move time, for a program to load. */
const START_UP_MS = 5000

interface Bot {
  process: BotProcess
  isStarted: boolean
  /** What a GTP program has on its board. */
  game?: { settings: string; moves: Move[] }
}

/** Healthy bots wait here between games, so that one that loads a model does so once for each thread. */
const idle = new Map<string, Bot[]>()

export function argumentsOf({ kind, target }: OutsideSpec): string[] {
  if (kind === 'module') return [process.execPath, bundlePath('bot-module.js'), resolve(target)]
  // On Windows a backslash separates folders, and escapes nothing.
  return split(process.platform === 'win32' ? target.replaceAll('\\', '\\\\') : target)
}

function moduleRequest({ board, moves, setup, komi }: Turn): string {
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

/** The commands that bring a GTP program's board to the turn's position. */
function catchUp(bot: Bot, { board: { shape }, moves, setup, komi }: Turn): string[] {
  const play = (colour: Colour, move: Move): string => `play ${makeColour(colour)} ${makeVertex(shape, move)}`
  const start = [
    isGtpShape(shape) ? `boardsize ${shape[0]}` : `trigo-shape ${shape.join(' ')}`,
    'clear_board',
    `komi ${komi}`,
    // GTP lets a colour play many times running, and the stones of a legal position capture nothing.
    ...(setup?.black.map((point) => play(BLACK, point)) ?? []),
    ...(setup?.white.map((point) => play(WHITE, point)) ?? []),
  ]
  const settings = [...start, setup?.player].join()
  const { game } = bot
  const continues = game?.settings === settings && game.moves.every((move, ply) => move === moves[ply])
  const from = continues ? game.moves.length : 0
  bot.game = { settings, moves: [...moves] }
  const plays = moves.slice(from).map((move, i) => play(playerAfter(from + i, setup?.player), move))
  return continues ? plays : [...start, ...plays]
}

/** A module or a GTP program. It returns only legal moves: for anything else it throws a `Forfeit`. */
export function outsidePlayer(spec: OutsideSpec, moveTime: number, check: CancelCheck): Player {
  const waiting = idle.get(spec.name) ?? []
  idle.set(spec.name, waiting)
  const rested = waiting.pop()
  const bot: Bot = rested?.process.isAlive
    ? rested
    : { process: new BotProcess(argumentsOf(spec)), isStarted: false }
  return {
    async chooseMove(turn) {
      const { board } = turn
      const { process: program } = bot
      const isModule = spec.kind === 'module'
      if (!bot.isStarted)
        await program.request(isModule ? 'ready' : 'protocol_version', moveTime + START_UP_MS, check)
      bot.isStarted = true
      for (const command of isModule ? [] : catchUp(bot, turn)) await program.request(command, moveTime, check)
      const text = await program.request(
        isModule ? moduleRequest(turn) : `genmove ${makeColour(board.player)}`,
        moveTime,
        check,
      )
      const move = isModule ? readMove(board.shape, text).move : readVertex(board.shape, text)
      if (move === undefined) throw program.forfeit(`answered "${excerpt(text)}", which is not a move`)
      const refusal = board.refusal(move)
      if (refusal)
        throw program.forfeit(`played the illegal move ${makeMove(board.shape, move)}: ${REFUSALS[refusal]}`)
      bot.game?.moves.push(move)
      return move
    },
    close() {
      if (bot.process.isAlive) waiting.push(bot)
    },
  }
}
