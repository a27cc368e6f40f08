// Trigo removes no dead stones. A Go engine that passes without capturing them leaves the territory around them
// neutral, and can lose a game that it has won.

import { showSentences } from '../format'
import { t } from '../messages'
import type { Ending } from '../rules/result'
import type { Area } from '../rules/territory'
import type { TournamentState } from './standings'

/**
 * The share of the board above which neutral points suggest dead stones. Dame and seki seldom reach it, while one
 * dead stone makes a whole territory neutral.
 */
const NEUTRAL_SHARE_THRESHOLD = 0.1

/**
 * The Go engines that have a known option to capture dead stones. `lacksIt` matches a command that omits the option.
 */
const ENGINES = [
  { engine: 'GNU Go', option: '--capture-all-dead', lacksIt: /^gtp:(?!.*--capture-all-dead).*gnugo/i },
  {
    engine: 'KataGo',
    option: '-override-config koRule=SIMPLE,scoringRule=AREA,multiStoneSuicideLegal=false,friendlyPassOk=false',
    lacksIt: /^gtp:(?!.*friendlyPassOk=false).*katago/i,
  },
]

/**
 * Only a game that ended by two passes counts, since a resignation or a move cap leaves the board unfinished anyway.
 */
export function suggestsDeadStones(reason: Ending, { black, white, neutral }: Area): boolean {
  return reason === 'passes' && neutral > NEUTRAL_SHARE_THRESHOLD * (black + white + neutral)
}

export function showNeutralGames({ neutralGames, done, players }: TournamentState): string | undefined {
  if (!neutralGames) return undefined
  const remedies = ENGINES.filter(({ lacksIt }) => players.some((name) => lacksIt.test(name))).map(
    ({ engine, option }) => t('Add {option} to the command of {engine}.', { option, engine }),
  )
  return showSentences(
    t(
      '{count, number} of {games, plural, one {# game} other {# games}} ended by two passes with much of the board neutral. Trigo removes no dead stones, so a player that passes without capturing them loses the territory around them.',
      { count: neutralGames, games: done },
    ),
    ...(remedies.length > 0
      ? remedies
      : [t('Set the engine to capture dead stones before it passes, as --capture-all-dead does for GNU Go.')]),
  )
}
