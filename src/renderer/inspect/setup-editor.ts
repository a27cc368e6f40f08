// The position editor. It edits the setup of a game that has no moves, so undo, saving and analysis need no special
// case.

import { msg } from '../../shared/messages'
import { pointLabels, readMove } from '../../shared/notation/coordinates'
import { komiTags } from '../../shared/notation/outcome'
import { recordOf } from '../../shared/notation/write'
import { BLACK, type Colour, EMPTY } from '../../shared/rules/moves'
import { findSetupError, type Setup, setupOf } from '../../shared/rules/setup'
import type { Point } from '../../shared/rules/shape'
import { openNew } from './files'
import { type Brush, currentLocation, setMessage, setSetup, timelineOf, useInspect } from './store'

export function chooseBrush(brush: Brush | null): void {
  useInspect.setState({ brush, message: null })
}

/** Starts the editor. A game that has moves is not changed: its current position becomes the setup of a new game. */
export async function startEditing(): Promise<void> {
  const location = currentLocation()
  const timeline = timelineOf(location)
  if (location.record.line.moves.length === 0) return useInspect.setState({ brush: BLACK, bots: {} })
  const record = recordOf(timeline.shape, [], komiTags(timeline.komi), setupOf(timeline.boardAt(location.ply)))
  await openNew(async () => ({ record, bots: {}, brush: BLACK }))
}

function trySetSetup(setup: Setup | undefined): boolean {
  const { shape } = currentLocation().record
  const setupError = setup && findSetupError(shape, setup)
  if (setupError)
    setMessage(
      msg(
        'inspect.setupWithoutLiberty',
        'That position is not legal. The setup stone at {point} would have no liberty.',
        {
          point: pointLabels(shape)[setupError.point],
        },
      ),
    )
  else setSetup(setup)
  return !setupError
}

/**
 * Applies the brush to a point, or removes a stone that already has the brush's colour. Returns false if the result
 * would be illegal.
 */
export function paint(point: Point): boolean {
  const { stones, player } = timelineOf(currentLocation()).boardAt(0)
  const brush = useInspect.getState().brush ?? EMPTY
  if (brush === EMPTY && stones[point] === EMPTY) return true
  stones[point] = stones[point] === brush ? EMPTY : brush
  return trySetSetup(setupOf({ stones, player }))
}

/**
 * Paints the typed points in order, and stops at the first that fails. Returns the remaining text, starting with that
 * point.
 */
export function paintTyped(text: string): string {
  const words = text.match(/[^\s,;]+/g) ?? []
  const failed = words.findIndex((word) => {
    const reading = readMove(currentLocation().record.shape, word)
    if (reading.move !== undefined && reading.move >= 0) return !paint(reading.move)
    setMessage(
      reading.move === undefined
        ? reading.error
        : msg('inspect.notAPoint', '"{word}" is not a point.', { word }),
    )
    return true
  })
  return failed < 0 ? '' : words.slice(failed).join(' ')
}

export function setPlayer(player: Colour): void {
  const board = timelineOf(currentLocation()).boardAt(0)
  if (board.player !== player) trySetSetup(setupOf({ stones: board.stones, player }))
}
