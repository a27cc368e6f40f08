import { t } from '../messages'

export const EMPTY = 0
export const BLACK = 1
export const WHITE = 2
export type Colour = typeof BLACK | typeof WHITE

/** A point, `PASS` or `RESIGN`. */
export type Move = number
export const PASS = -1
export const RESIGN = -2
/** Stands where a point may be absent, such as the ko point. */
export const NOWHERE = -1

export const MAX_MOVES = 1_000_000
/** Play can cycle for ever, so a game counts as endless after this many moves for each point of its board. */
export const ENDLESS_MOVES_PER_POINT = 50

export function opponentOf(colour: Colour): Colour {
  return colour === BLACK ? WHITE : BLACK
}

/** Who is to play once this many moves have been made. */
export function playerAfter(moves: number, first: Colour = BLACK): Colour {
  return moves % 2 === 0 ? first : opponentOf(first)
}

export function showColour(colour: Colour): string {
  return colour === BLACK ? t('Black') : t('White')
}

/** A score is White minus Black. People read `B+18`. It is a lead on the board, and not yet a result. */
export function showScore(score: number): string {
  if (score === 0) return t('Level')
  return score < 0 ? t('B+{lead}', { lead: -score }) : t('W+{lead}', { lead: score })
}

/** As bots, JSON and CSV name a colour. */
export function makeColour(colour: Colour): 'black' | 'white' {
  return colour === BLACK ? 'black' : 'white'
}

/** As in a tag. */
export function makeColourName(colour: Colour): 'Black' | 'White' {
  return colour === BLACK ? 'Black' : 'White'
}
