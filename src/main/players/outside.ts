import { excerpt } from '../../shared/format'
import { t } from '../../shared/messages'
import { makeMove, makePlainMove, makeStones, readMove } from '../../shared/notation/coordinates'
import { isGtpShape, makeVertex, readVertex } from '../../shared/notation/gtp'
import type { OutsideSpec } from '../../shared/players/names'
import type { Player, PlayerContext, Turn } from '../../shared/players/player'
import { REFUSALS } from '../../shared/rules/board'
import { BLACK, type Colour, type Move, makeColour, playerAfter, WHITE } from '../../shared/rules/moves'
import type { Setup } from '../../shared/rules/setup'
import { type Bot, borrowBot, giveBack, START_UP_MS } from './bots'

/** Of the move time, a program is told this share, since it times its thinking and not its answer. */
const TOLD_SHARE = 0.8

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

/** Brings a GTP program's board to the turn's position, and asks for its move. */
async function askProgram(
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
    // GTP lets a colour play many times running, and the stones of a legal position capture nothing.
    return [...black.map((point) => play(BLACK, point)), ...white.map((point) => play(WHITE, point))]
  }
  const seconds = Math.max(1, Math.floor(Math.min(TOLD_SHARE * moveTime, deadline - Date.now()) / 1000))
  const resize = isGtpShape(shape) ? `boardsize ${shape[0]}` : `trigo-shape ${shape.join(' ')}`
  const start = [
    resize,
    'clear_board',
    `komi ${komi}`,
    // No main time, and periods of one stone.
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

/** A module or a GTP program. It returns only legal moves: for anything else it throws a `Forfeit`. */
export function outsidePlayer(spec: OutsideSpec, moveTime: number, context: PlayerContext): Player {
  const { check } = context
  let bot: Bot | undefined
  return {
    async chooseMove(turn) {
      bot ??= await borrowBot(spec, check)
      const { board } = turn
      const { process: program } = bot
      const isModule = spec.kind === 'module'
      const text = await (isModule
        ? program.request(moduleRequest(turn), moveTime, check)
        : askProgram(bot, turn, moveTime, context))
      const move = isModule ? readMove(board.shape, text).move : readVertex(board.shape, text)
      if (move === undefined)
        throw program.forfeit(t('answered "{text}", which is not a move', { text: excerpt(text) }))
      const refusal = board.refusal(move)
      if (refusal)
        throw program.forfeit(
          t('played the illegal move {move}: {cause}', {
            move: makeMove(board.shape, move),
            cause: REFUSALS[refusal],
          }),
        )
      bot.game?.moves.push(move)
      return move
    },
    close() {
      if (bot) giveBack(spec, bot)
      bot = undefined
    },
  }
}
