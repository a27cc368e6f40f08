import { colourOfSeat } from '../../shared/arena/live-client'
import { type GameSettings, type Ruling, refereedRecord } from '../../shared/arena/referee'
import type { RoomChange } from '../../shared/arena/step'
import { komiTags } from '../../shared/notation/outcome'
import type { Tag } from '../../shared/notation/record'
import { makeDate, makeTgn, recordOf } from '../../shared/notation/write'
import { BLACK, type Move } from '../../shared/rules/moves'
import { BLACK_POINTS } from '../../shared/rules/result'

export const GAME_FILE = /^live_\w+\.tgn$/

export interface FinishedGame {
  file: string
  room: string
  game: number
  terms: GameSettings
  black: string
  white: string
  moves: Move[]
  /** There is no ruling if both players stayed disconnected. */
  ruling?: Ruling
  /** Whether the leaderboard already counts this game. */
  isRated?: boolean
}

export function finishedGameOf({ room, ruling }: NonNullable<RoomChange['ended']>): FinishedGame {
  const { file, name, game, terms, chairs, moves } = room
  const [black, white] = colourOfSeat(0, game) === BLACK ? chairs : [chairs[1], chairs[0]]
  return { file, room: name, game, terms, black: black.name, white: white.name, moves, ruling }
}

export function isWorthSaving({ ruling, moves }: FinishedGame): boolean {
  return ruling !== undefined || moves.length > 0
}

/**
 * Black's score for the Elo update: 1, 0.5 or 0. It is undefined if the game is not to be rated, or has been already.
 */
export function blackScoreOf({ ruling, black, white, isRated }: FinishedGame): number | undefined {
  return ruling && black !== white && !isRated ? BLACK_POINTS[ruling.winner] : undefined
}

export function makeGameText({ room, game, terms, black, white, moves, ruling }: FinishedGame): string {
  const tags: Tag[] = [
    ['Event', `Live, room ${room}`],
    ['Date', makeDate(new Date())],
    ['Round', String(game)],
    ['Black', black],
    ['White', white],
  ]
  if (ruling) return makeTgn(refereedRecord(terms, moves, ruling, tags))
  const voided: Tag[] = [
    ['Result', 'Void'],
    ['Termination', 'both players dropped'],
  ]
  return makeTgn(recordOf(terms.shape, moves, [...tags, ...komiTags(terms.komi), ...voided]))
}
