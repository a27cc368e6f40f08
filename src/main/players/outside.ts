import { excerpt } from '../../shared/format'
import { t } from '../../shared/messages'
import { makeMove } from '../../shared/notation/coordinates'
import type { OutsideSpec } from '../../shared/players/names'
import type { Player, PlayerContext } from '../../shared/players/player'
import { REFUSALS } from '../../shared/rules/board'
import { acquireBot, type Bot, releaseBot } from './bots'
import { protocolOf } from './protocols'

/** A module or a GTP program. It returns only legal moves: for anything else it throws a `Forfeit`. */
export function outsidePlayer(spec: OutsideSpec, moveTime: number, context: PlayerContext): Player {
  const { check } = context
  const protocol = protocolOf(spec)
  let bot: Bot | undefined
  return {
    async chooseMove(turn) {
      bot ??= await acquireBot(spec, check)
      const { board } = turn
      const { process: program } = bot
      const text = await protocol.requestMove(bot, turn, moveTime, context)
      const move = protocol.readMove(board.shape, text)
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
      if (bot) releaseBot(spec, bot)
      bot = undefined
    },
  }
}
