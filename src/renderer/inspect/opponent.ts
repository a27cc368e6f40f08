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

/** So that a quick bot's reply can be seen to follow the move. */
const MIN_THINKING_MS = 250

/** The answer counts only while the line that it was asked about is still the one being followed to its end. */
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
  /** The server is away. The bot is asked again when it is back. */
  isWaiting: boolean
  /** Why it could not be asked for its move. It keeps its seat until the user decides. */
  fault?: Translatable
  retry(): void
}

/** Lets a bot move when its turn comes at the end of a line. */
export function useOpponent(location: GameLocation, board: Board): Opponent | undefined {
  const timeline = timelineOf(location)
  const player = useInspect(({ bots }) => botToMove(bots, location, board))
  const isWaiting = useConnection((state) => state.isLost)
  const [failure, setFailure] = useState<{ player: string; timeline: Timeline; cause: Translatable }>()
  // A fault that came with the loss of the server is forgotten, so that the bot moves on its return.
  if (isWaiting && failure) setFailure(undefined)
  const fault = failure?.timeline === timeline && failure.player === player ? failure.cause : undefined
  useEffect(() => {
    if (!player || isWaiting || fault !== undefined) return
    const controller = new AbortController()
    requestBotMove(player, timeline, controller.signal).catch((error) =>
      setFailure({ player, timeline, cause: msgOf(error) }),
    )
    return () => controller.abort()
  }, [player, timeline, isWaiting, fault])
  return player ? { name: showPlayer(player), isWaiting, fault, retry: () => setFailure(undefined) } : undefined
}

export function stopBots(): void {
  useInspect.setState({ bots: {} })
  setMessage(msg('inspect.botsLeft', 'The bots have left the game. You play both sides now.'), false)
}

/** The search lasts as long as its message, which any move, seek or other hint replaces. */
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
