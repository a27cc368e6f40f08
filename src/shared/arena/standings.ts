import { showDecimal } from '../format'
import { meanOf } from '../mean'
import { type Message, t } from '../messages'
import { isExternal } from '../players/names'
import type { Move } from '../rules/moves'
import type { Result } from '../rules/result'
import type { Shape } from '../rules/shape'
import { type Bound, boundOf, showBound } from './bounds'
import type { TournamentOptions } from './options'
import { type Rating, ratePlayers, type Sprt, scoredGameCount, sprtOf } from './ratings'
import { effectiveScoreOf, type Pairing, type Schedule } from './schedule'

export interface Standing extends Rating {
  /** The player's place in the list of entrants, from 0. */
  index: number
  player: string
  games: number
  wins: number
  draws: number
  losses: number
  forfeits: number
  points: number
  /** The points scored against each entrant, or null for one that the player has not met. */
  against: (number | null)[]
  /** A player who won or lost every game has a bound. `elo` and `interval` then depend mostly on the prior. */
  bound?: Bound
}

export interface TournamentState {
  format: TournamentOptions['format']
  board: Shape
  seed: number
  players: string[]
  /** The number of finished games. */
  done: number
  /** The number of games that are known to be needed, including the finished ones. */
  total: number
  /** The number of finished games that repeat no other game of their pairing. Ratings and the SPRT count only these. */
  distinct: number
  /**
   * The number of external players' games that ended by two passes with much of the board neutral, if there are any.
   * Built-in players know that no stone counts as dead, so their games are not counted.
   */
  neutralGames?: number
  pairings: Pairing[]
  /** The standings, with the best player first. */
  standings: Standing[]
  sprt?: Sprt
}

export interface RunningGame {
  id: string
  black: string
  white: string
  moves: Move[]
}

export interface TournamentProgress extends TournamentState {
  /** The tournament's id, with which the names of its game files begin. */
  id: string
  output: string
  /** The number of games that were read from the folder instead of being played again. */
  resumed: number
  /** For each text model, the mean probability that it gave to illegal moves in this run's games. */
  illegalShares?: Record<string, number>
  /** The players that run an older revision although their names pin none, as when an old tournament is resumed. */
  olderPlayers?: string[]
  running: RunningGame[]
  /** The few most recent forfeits. */
  lastForfeits: { id: string; player: string; termination: string; terminationMsg?: Message; output: string }[]
}

/** A saved game of a tournament. */
export interface PairingGame {
  path: string
  black: string
  white: string
  moves: number
  result: string
  /** The result as a value, for a page to show in its own language. */
  outcome: Result
}

/** A player who enters twice is numbered, so that the names tell all entrants apart. */
export function entrantNames({ players }: TournamentOptions): string[] {
  const names = players.map((player) => player.name)
  return names.map((name, i) => {
    const namesakes = [...names.keys()].filter((j) => names[j] === name)
    return namesakes.length > 1 ? `${name} (${namesakes.indexOf(i) + 1})` : name
  })
}

/** Bounds a player's rating against the opponents' fitted ratings, on the scale where the mean of all players is 0. */
function boundFor(
  { index, interval }: Standing,
  standings: Standing[],
  pairings: Pairing[],
): Bound | undefined {
  if (interval === null) return undefined
  const others = standings.filter((other) => other.index !== index)
  const mean = meanOf(others.map(({ elo }) => elo)) ?? 0
  const eloOf = new Map<number | null, number>(others.map((other) => [other.index, other.elo - mean]))
  const lead = boundOf(
    pairings.flatMap((pairing) => {
      const side = pairing.players.indexOf(index)
      if (side < 0) return []
      const { wins, draws } = effectiveScoreOf(pairing)
      return { elo: eloOf.get(pairing.players[1 - side]) ?? 0, wins: wins[side], draws, losses: wins[1 - side] }
    }),
  )
  return lead && { ...lead, elo: Math.trunc((lead.elo * others.length) / standings.length) || 0 }
}

/** Adds the bounds to the standings. The window calls this too, since the results that 0.2.0 stored have no bounds. */
export function withBounds(standings: Standing[], pairings: Pairing[]): Standing[] {
  return standings.map((standing) => ({ ...standing, bound: boundFor(standing, standings, pairings) }))
}

export function tournamentStateOf(options: TournamentOptions, { pairings, due }: Schedule): TournamentState {
  const players = entrantNames(options)
  const meetings = pairings.filter(
    (pairing): pairing is Pairing & { players: [number, number] } => scoredGameCount(pairing) > 0,
  )
  const evidence = meetings.map((meeting) => ({ ...effectiveScoreOf(meeting), players: meeting.players }))
  const standings = ratePlayers(players.length, evidence).map((rating, index): Standing => {
    const own = { games: 0, wins: 0, draws: 0, losses: 0, forfeits: 0, points: 0 }
    const against: Standing['against'] = players.map(() => null)
    for (const meeting of meetings) {
      const side = meeting.players.indexOf(index)
      if (side < 0) continue
      const points = meeting.wins[side] + meeting.draws / 2
      own.games += scoredGameCount(meeting)
      own.wins += meeting.wins[side]
      own.draws += meeting.draws
      own.losses += meeting.wins[1 - side]
      own.forfeits += meeting.forfeits[side]
      own.points += points
      against[meeting.players[1 - side]] = points
    }
    return { index, player: players[index], ...own, ...rating, against }
  })
  const roundsWon = ({ index }: Standing): number =>
    options.format === 'knockout' ? pairings.filter((pairing) => pairing.winner === index).length : 0
  const pairingsWon = ({ index }: Standing): number =>
    options.bestOf
      ? meetings.filter((each) => each.winner === index && each.wins[0] !== each.wins[1]).length
      : 0
  standings.sort(
    (a, b) =>
      roundsWon(b) - roundsWon(a) || pairingsWon(b) - pairingsWon(a) || b.points - a.points || b.elo - a.elo,
  )
  const done = meetings.reduce((sum, meeting) => sum + scoredGameCount(meeting), 0)
  const waiting = pairings.filter((pairing) => !pairing.isDecided && pairing.players.includes(null)).length
  const total =
    done + due.length + waiting * (options.bestOf ? Math.floor(options.games / 2) + 1 : options.games)
  const neutralGames = meetings
    .filter((meeting) => meeting.players.some((index) => index !== null && isExternal(options.players[index])))
    .reduce((sum, meeting) => sum + (meeting.neutralGames ?? 0), 0)
  const { format, board, seed, sprt } = options
  return {
    format,
    board,
    seed,
    players,
    done,
    total,
    distinct: meetings.reduce((sum, meeting) => sum + meeting.distinct, 0),
    neutralGames: neutralGames || undefined,
    pairings,
    standings: withBounds(standings, pairings),
    sprt: sprt && sprtOf(effectiveScoreOf(pairings[0]), sprt),
  }
}

export function showElo({ elo, interval, bound }: Standing): string {
  const signed = (value: number): string => `${value > 0 ? '+' : ''}${value}`
  if (bound) return showBound(bound, signed)
  return interval === null ? '–' : `${signed(elo)} ± ${interval}`
}

export function showSprt({ ratio, bound, accepted }: Sprt): string {
  const verdict = accepted
    ? t('the {accepted, select, upper {upper} other {lower}} Elo lead is accepted', { accepted })
    : t('undecided')
  return t('SPRT: {verdict} (log-likelihood ratio {ratio}, bounds ±{bound})', {
    verdict,
    ratio: showDecimal(ratio, 2),
    bound: showDecimal(bound, 2),
  })
}

export function showRepeats({ done, distinct, sprt }: TournamentState): string | undefined {
  if (distinct === done) return undefined
  const values = { distinct, games: done }
  return sprt
    ? t(
        'Only {distinct, number} of the {games, plural, one {# game} other {# games}} are distinct. The rest repeat them, and add nothing to the ratings or the SPRT. Random opening moves make games differ.',
        values,
      )
    : t(
        'Only {distinct, number} of the {games, plural, one {# game} other {# games}} are distinct. The rest repeat them, and add nothing to the ratings. Random opening moves make games differ.',
        values,
      )
}
