import { MessageError } from '../errors'
import { type Message, msg, translatable } from '../messages'
import { anyText, type OptionTable, type Values, wholeNumber } from '../options'
import { KOMI_OPTION, MAX_MOVES_OPTION } from './options'

function parseKey(text: string): string {
  if (!/^[\w-]{8,100}$/.test(text))
    throw new MessageError(msg('arena.badKey', 'needs 8 to 100 letters, digits, hyphens or underscores.'))
  return text
}

export const HOST_OPTIONS = {
  arenaHost: {
    describe: translatable('The address that the arena listens on'),
    fallback: '127.0.0.1',
    example: '0.0.0.0',
    parse: anyText,
  },
  arenaPort: {
    describe: translatable("The arena's port; 0 takes any free one"),
    fallback: '0',
    example: '7358',
    parse: wholeNumber(0, 65_535),
  },
  arenaKey: {
    describe: translatable('The key that players need to join (default: a random one)'),
    example: 'club-night-2026',
    isSecret: (text: string): boolean => text.trim() !== '',
    parse: parseKey,
  },
  arenaFolder: {
    describe: translatable("The folder of the arena's games, tournaments and leaderboard"),
    fallback: 'arena',
    example: 'league',
    parse: anyText,
  },
  moveTime: {
    describe: translatable('Milliseconds for each move of a live game'),
    fallback: '120000',
    example: '5000',
    parse: wholeNumber(1, 86_400_000),
  },
  grace: {
    describe: translatable('Milliseconds that a player may spend disconnected in each game'),
    fallback: '60000',
    example: '10000',
    parse: wholeNumber(1, 86_400_000),
  },
  komi: KOMI_OPTION,
  maxMoves: MAX_MOVES_OPTION,
} satisfies OptionTable

export interface ArenaState {
  /** The number of games in progress, including paused ones. */
  games: number
  /** Why some games are not saved yet. */
  notice?: string
  noticeMsg?: Message
}

export type HostOptions = Values<typeof HOST_OPTIONS>
