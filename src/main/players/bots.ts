// External players, which are JavaScript modules and GTP programs. Each thread keeps a pool of their running processes.

import { type CancelCheck, UsageError } from '../../shared/errors'
import { excerpt } from '../../shared/format'
import { msg } from '../../shared/messages'
import { makeMove } from '../../shared/notation/coordinates'
import type { ExternalSpec } from '../../shared/players/names'
import { Forfeit, type Player, type PlayerContext } from '../../shared/players/player'
import { REFUSALS } from '../../shared/rules/board'
import type { Move } from '../../shared/rules/moves'
import type { TaskContext } from '../jobs/task'
import { BotProcess } from './bot-process'
import { protocolOf, START_UP_MS } from './protocols'

const KNOWN_COMMAND_MS = 5000

export interface Bot {
  process: BotProcess
  /** The optional commands of its protocol that the bot knows. */
  extraCommands: string[]
  /** The game that a GTP program has on its board, so that only new moves need to be sent. */
  game?: { board: string; settings: string; moves: Move[] }
}

/** Healthy bots wait here between games, so that one that loads a model does so once for each thread. */
const idle = new Map<string, Bot[]>()

/** A failure to start is not a forfeit, because no game has begun. It stops the whole run. */
async function start(spec: ExternalSpec, check: CancelCheck): Promise<BotProcess> {
  const program = new BotProcess(spec)
  try {
    await program.request(protocolOf(spec).handshake, START_UP_MS, check)
    return program
  } catch (error) {
    if (!(error instanceof Forfeit)) throw error
    const sentence = msg('bot.cannotStart', 'The player {name} cannot start: it {cause}.', {
      name: spec.name,
      cause: error.reason,
    })
    throw new UsageError(
      error.output
        ? msg('bot.withOutput', '{sentence}\n{output}', { sentence, output: error.output })
        : sentence,
    )
  }
}

async function createBot(spec: ExternalSpec, check: CancelCheck): Promise<Bot> {
  const program = await start(spec, check)
  const extraCommands: string[] = []
  try {
    for (const name of protocolOf(spec).optionalCommands) {
      const { isSuccess, text } = await program.tryRequest(`known_command ${name}`, KNOWN_COMMAND_MS, check)
      if (isSuccess && text === 'true') extraCommands.push(name)
    }
    return { process: program, extraCommands }
  } catch (error) {
    if (!(error instanceof Forfeit)) throw error
    // A minimal bot may crash on any command that it does not need for playing, so it is restarted without the optional
    // ones.
    return { process: await start(spec, check), extraCommands: [] }
  }
}

async function acquireBot(spec: ExternalSpec, check: CancelCheck): Promise<Bot> {
  const idleBot = idle.get(spec.name)?.pop()
  return idleBot?.process.isAlive ? idleBot : createBot(spec, check)
}

function releaseBot({ name }: ExternalSpec, bot: Bot): void {
  if (bot.process.isAlive) idle.set(name, [...(idle.get(name) ?? []), bot])
}

/** Starts a player, and keeps it in this thread's pool for its first game. Throws if it cannot start. */
export async function startBot(spec: ExternalSpec, { check }: TaskContext): Promise<void> {
  releaseBot(spec, await acquireBot(spec, check))
}

/** Returns a player that gives only legal moves. If the bot answers anything else, it throws a `Forfeit`. */
export function externalPlayer(spec: ExternalSpec, moveTime: number, context: PlayerContext): Player {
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
        throw program.forfeit(
          msg('bot.notAMove', 'answered "{text}", which is not a move', { text: excerpt(text) }),
        )
      const refusal = board.refusal(move)
      if (refusal)
        throw program.forfeit(
          msg('bot.illegalMove', 'played the illegal move {move}: {cause}', {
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
