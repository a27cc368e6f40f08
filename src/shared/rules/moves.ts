import { type Message, msg, t, translate } from '../messages'

export const EMPTY = 0
export const BLACK = 1
export const WHITE = 2
export type Colour = typeof BLACK | typeof WHITE

/** A point, `PASS` or `RESIGN`. */
export type Move = number
export const PASS = -1
export const RESIGN = -2
/** Marks an absent point, such as the ko point when there is no ko. */
export const NOWHERE = -1

export const MAX_MOVES = 1_000_000
/** Play can cycle for ever, so a game counts as endless after this many moves for each point of its board. */
export const ENDLESS_MOVES_PER_POINT = 50

export function opponentOf(colour: Colour): Colour {
  return colour === BLACK ? WHITE : BLACK
}

/** Returns the player to move after this many moves. */
export function playerAfter(moves: number, first: Colour = BLACK): Colour {
  return moves % 2 === 0 ? first : opponentOf(first)
}

export function showColour(colour: Colour): string {
  return colour === BLACK ? t('Black') : t('White')
}

/** Formats a score, which is White's area minus Black's, as in `B+18`. It is the lead on the board, without komi. */
export function scoreMsg(score: number): Message {
  if (score === 0) return msg('score.level', 'Level')
  return score < 0
    ? msg('score.blackLeads', 'B+{lead}', { lead: -score })
    : msg('score.whiteLeads', 'W+{lead}', { lead: score })
}

export function showScore(score: number): string {
  return translate(scoreMsg(score))
}

/** Returns the colour's name as bots, JSON and CSV spell it. */
export function makeColour(colour: Colour): 'black' | 'white' {
  return colour === BLACK ? 'black' : 'white'
}

/** Returns the colour's name as TGN tags spell it. */
export function makeColourName(colour: Colour): 'Black' | 'White' {
  return colour === BLACK ? 'Black' : 'White'
}
