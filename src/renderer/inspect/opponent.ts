// Playing against bots in Inspect, and asking for a hint.

import { useEffect, useState } from 'react'
import { Referee } from '../../shared/arena/referee'
import { msgOf } from '../../shared/errors'
import { msg, type Translatable } from '../../shared/messages'
import { moveMsg } from '../../shared/notation/coordinates'
import { analystFor, playerMsg, showPlayer } from '../../shared/players/names'
import { freshSeed } from '../../shared/random'
import type { Board } from '../../shared/rules/board'
import type { Timeline } from '../board/timeline'
import { call } from '../client/api'
import { useConnection } from '../client/socket'
import { chosenAnalyst } from './analysis'
import {
  applyRuling,
  botToMove,
  currentLocation,
  type GameLocation,
  playBotMove,
  setMessage,
  timelineOf,
  useInspect,
} from './store'

/** The minimum delay before a bot's move, so that the user sees their own move first. */
const MIN_THINKING_MS = 250

/** Asks a bot for its move and plays it. The answer is dropped if the user has left the end of `timeline` meanwhile. */
export async function requestBotMove(player: string, timeline: Timeline, signal: AbortSignal): Promise<void> {
  const game = timeline.gameUpTo()
  const referee = new Referee(game, game.moves)
  if (referee.ruling) return applyRuling(referee.ruling)
  const pause = new Promise((resolve) => setTimeout(resolve, MIN_THINKING_MS))
  const [answer] = await Promise.allSettled([
    call('players.move', { ...game, player, seed: freshSeed() }, { signal }),
    pause,
  ])
  const { location } = useInspect.getState()
  if (
    signal.aborted ||
    !location ||
    timelineOf(location) !== timeline ||
    location.ply !== timeline.moves.length
  )
    return
  if (answer.status === 'rejected') throw answer.reason
  const { move, forfeit } = answer.value
  if (forfeit) {
    applyRuling(referee.forfeit(referee.board.player, forfeit.causeMsg ?? forfeit.cause))
    return setMessage(
      msg('inspect.botForfeits', '{player} forfeits: it {cause}. {output}', {
        player: playerMsg(player),
        cause: forfeit.causeMsg ?? forfeit.cause,
        output: forfeit.output.slice(-300),
      }),
    )
  }
  playBotMove(move)
  if (move < 0)
    setMessage(
      msg('inspect.botPlayed', '{player} played {move}.', {
        player: playerMsg(player),
        move: moveMsg(timeline.shape, move),
      }),
      false,
    )
}

/** A bot whose turn it is. */
export interface Opponent {
  name: string
  /** Whether the connection to the server is lost. The bot is asked again after a reconnect. */
  isWaiting: boolean
  /** The reason that the request for a move failed. The bot stays in the game until the user retries or stops it. */
  error?: Translatable
  retry(): void
}

/** Makes a bot move whenever it is its turn at the end of the current line. Returns that bot's status. */
export function useOpponent(location: GameLocation, board: Board): Opponent | undefined {
  const timeline = timelineOf(location)
  const player = useInspect(({ bots }) => botToMove(bots, location, board))
  const isWaiting = useConnection((state) => state.isLost)
  const [failure, setFailure] = useState<{ player: string; timeline: Timeline; cause: Translatable }>()
  // An error that was caused by the lost connection is cleared, so that the bot moves after a reconnect.
  if (isWaiting && failure) setFailure(undefined)
  const error = failure?.timeline === timeline && failure.player === player ? failure.cause : undefined
  useEffect(() => {
    if (!player || isWaiting || error !== undefined) return
    const controller = new AbortController()
    requestBotMove(player, timeline, controller.signal).catch((error) =>
      setFailure({ player, timeline, cause: msgOf(error) }),
    )
    return () => controller.abort()
  }, [player, timeline, isWaiting, error])
  return player ? { name: showPlayer(player), isWaiting, error, retry: () => setFailure(undefined) } : undefined
}

export function stopBots(): void {
  useInspect.setState({ bots: {} })
  setMessage(msg('inspect.botsLeft', 'The bots have left the game. You play both sides now.'), false)
}

/**
 * Asks for a hint. The search is cancelled as soon as its "Thinking…" message is replaced by a move, a seek or
 * another hint.
 */
export async function askForHint(): Promise<void> {
  const location = currentLocation()
  const game = timelineOf(location).gameUpTo(location.ply)
  const player = analystFor(game, chosenAnalyst.get())
  const controller = new AbortController()
  const thinking = {
    text: msg('inspect.thinking', 'Thinking…'),
    isError: false,
    cancel: () => useInspect.setState({ message: null }),
  }
  const isStillAsked = (): boolean => useInspect.getState().message === thinking
  useInspect.setState({ message: thinking })
  const unsubscribe = useInspect.subscribe(() => isStillAsked() || controller.abort())
  try {
    const { move } = await call(
      'players.move',
      { ...game, player, seed: freshSeed() },
      { signal: controller.signal },
    )
    const message = {
      text: msg('inspect.hint', '{player} would play {move}.', {
        player: playerMsg(player),
        move: moveMsg(game.shape, move),
      }),
      isError: false,
    }
    if (isStillAsked()) useInspect.setState({ hint: move, message })
  } catch (error) {
    if (isStillAsked()) setMessage(msgOf(error))
  } finally {
    unsubscribe()
  }
}
