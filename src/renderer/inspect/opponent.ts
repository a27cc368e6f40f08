import { useEffect } from 'react'
import { Referee } from '../../shared/arena/referee'
import { messageOf } from '../../shared/errors'
import { t } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import { adviserFor, showPlayer } from '../../shared/players/names'
import { freshSeed } from '../../shared/random'
import type { Board } from '../../shared/rules/board'
import type { Timeline } from '../board/timeline'
import { call } from '../client/api'
import { reportError, useApp } from '../client/store'
import { announce, currentPlace, play, rule, timelineOf, useInspect } from './store'

/** So that a quick bot's reply can be seen to follow the move. */
const LEAST_THINKING_MS = 250

/** The answer counts only while the line that it was asked about is still the one being followed to its end. */
export async function playFor(player: string, timeline: Timeline, signal: AbortSignal): Promise<void> {
  const question = timeline.questionAt()
  const referee = new Referee(question, question.moves)
  if (referee.ruling) return rule(referee.ruling)
  const pause = new Promise((resolve) => setTimeout(resolve, LEAST_THINKING_MS))
  const [answer] = await Promise.allSettled([
    call('players.move', { ...question, player, seed: freshSeed() }, { signal }),
    pause,
  ])
  const { place } = useInspect.getState()
  if (signal.aborted || !place || timelineOf(place) !== timeline || place.ply !== timeline.moves.length) return
  if (answer.status === 'rejected') {
    useInspect.setState({ bots: {} })
    return announce(
      t('{player} has left the game. {cause}', { player: showPlayer(player), cause: messageOf(answer.reason) }),
    )
  }
  const { move, forfeit } = answer.value
  if (forfeit) {
    rule(referee.forfeit(referee.board.player, forfeit.cause))
    return announce(
      t('{player} forfeits: it {cause}. {output}', {
        player: showPlayer(player),
        cause: forfeit.cause,
        output: forfeit.output.slice(-300),
      }),
    )
  }
  play(move, true)
  if (move < 0)
    announce(
      t('{player} played {move}.', { player: showPlayer(player), move: showMove(timeline.shape, move) }),
      false,
    )
}

/** Lets a bot move when its turn comes at the end of a line. Returns the bot that is thinking, if one is. */
export function useOpponent(timeline: Timeline, ply: number, board: Board): string | undefined {
  const bot = useInspect((state) => state.bots[board.player])
  const isDue = ply === timeline.moves.length && !board.isOver
  const player = isDue ? bot : undefined
  useEffect(() => {
    if (!player) return
    const controller = new AbortController()
    playFor(player, timeline, controller.signal).catch(reportError)
    return () => controller.abort()
  }, [player, timeline])
  return player
}

export function dismissBots(): void {
  useInspect.setState({ bots: {} })
  announce(t('The bots have left the game. You play both sides now.'), false)
}

/** The search lasts as long as its message, which any move, seek or other hint replaces. */
export async function askForHint(): Promise<void> {
  const place = currentPlace()
  const question = timelineOf(place).questionAt(place.ply)
  const player = adviserFor(question, useApp.getState().preferences.analyst)
  const controller = new AbortController()
  const thinking = {
    text: t('Thinking…'),
    isError: false,
    cancel: () => useInspect.setState({ message: null }),
  }
  const isStillAsked = (): boolean => useInspect.getState().message === thinking
  useInspect.setState({ message: thinking })
  const unsubscribe = useInspect.subscribe(() => isStillAsked() || controller.abort())
  try {
    const { move } = await call(
      'players.move',
      { ...question, player, seed: freshSeed() },
      { signal: controller.signal },
    )
    const message = {
      text: t('{player} would play {move}.', {
        player: showPlayer(player),
        move: showMove(question.shape, move),
      }),
      isError: false,
    }
    if (isStillAsked()) useInspect.setState({ hint: move, message })
  } catch (error) {
    if (isStillAsked()) announce(messageOf(error))
  } finally {
    unsubscribe()
  }
}
