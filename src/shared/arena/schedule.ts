// What to play next is a function of the options and the results so far. That makes a tournament the same on
// any number of workers, and lets it resume from its folder.

import type { Winner } from '../rules/result'
import type { TournamentOptions } from './options'
import { type Score, scoredGameCount, sprtOf } from './ratings'

/** A game of a tournament. `black` and `white` are indexes into the list of players. */
export interface ScheduledGame {
  id: string
  round: number
  pairing: number
  /** The game's index within its pairing, from 0. The first player has Black in the even games. */
  game: number
  black: number
  white: number
}

export interface GameResult {
  winner: Winner
  isForfeit: boolean
  /** Whether the game ended by two passes with much of the board neutral. */
  mayHaveDeadStones: boolean
  /** A hash that is equal for two games with the same moves. */
  fingerprint: string
}

export interface Pairing extends Score {
  round: number
  /** The indexes of the players. An entry is null for a bye, or for a place that an earlier round has yet to fill. */
  players: [number | null, number | null]
  forfeits: [number, number]
  /** The number of its games that differ in their moves or in who had Black. */
  distinct: number
  /** The number of its games that ended by two passes with much of the board neutral. It is missing if none did. */
  neutralGames?: number
  isDecided: boolean
  /** The index of the player who advances in a knockout. */
  winner: number | null
}

export interface Schedule {
  pairings: Pairing[]
  /** The games that are certain to be needed, and have no result yet. */
  due: ScheduledGame[]
}

/**
 * Scales a score down to its number of distinct games, which is its effective sample size. Two deterministic bots
 * show no more in a thousand games than in two. The proportions stay those of all the games, since a game that comes
 * up often is a likely one.
 */
export function effectiveScoreOf(pairing: Pairing): Score {
  const weight = pairing.distinct / Math.max(1, scoredGameCount(pairing))
  return { wins: [pairing.wins[0] * weight, pairing.wins[1] * weight], draws: pairing.draws * weight }
}

/**
 * The SPRT is checked after blocks of this many games, so that where it stops does not depend on which game ends
 * first.
 */
const SPRT_BLOCK = 20
const TIE_BREAK_GAMES = 4

/**
 * Returns how many games a pairing must have played before it is checked again, given the results of all its games so
 * far. `hasNewGames` is false if the last block only repeated earlier games.
 */
function gamesNeeded(
  score: Pairing,
  hasNewGames: boolean,
  { games, bestOf, sprt, format }: TournamentOptions,
): number {
  const played = scoredGameCount(score)
  const lead = Math.abs(score.wins[0] - score.wins[1])
  if (played >= games)
    return format === 'knockout' && lead === 0 ? Math.min(played + 2, games + TIE_BREAK_GAMES) : played
  if (sprt)
    return !hasNewGames || sprtOf(effectiveScoreOf(score), sprt).accepted
      ? played
      : Math.min(games, played + SPRT_BLOCK)
  // This is the smallest number of games after which the leader could be out of reach.
  if (bestOf) return played + Math.max(0, Math.floor((games - played - lead) / 2) + 1)
  return games
}

/** `pairing` is the index within the round, from 0. */
export function makePairingId(round: number, pairing: number): string {
  return `r${round}-p${pairing + 1}`
}

function unplayed(round: number, players: Pairing['players']): Pairing {
  return {
    round,
    players,
    wins: [0, 0],
    draws: 0,
    forfeits: [0, 0],
    distinct: 0,
    isDecided: false,
    winner: null,
  }
}

/** `blackSide` tells which of the pairing's players had Black. */
function addResult(
  pairing: Pairing,
  { winner, isForfeit, mayHaveDeadStones }: GameResult,
  blackSide: number,
): void {
  if (mayHaveDeadStones) pairing.neutralGames = (pairing.neutralGames ?? 0) + 1
  if (winner === 'draw') pairing.draws++
  else {
    const side = winner === 'black' ? blackSide : 1 - blackSide
    pairing.wins[side]++
    pairing.forfeits[1 - side] += Number(isForfeit)
  }
}

/** A tie goes to the higher seed, which is the earlier entrant. */
function leaderOf({ wins }: Pairing, players: [number, number]): number {
  if (wins[0] === wins[1]) return Math.min(...players)
  return players[wins[0] > wins[1] ? 0 : 1]
}

/**
 * Counts a pairing's results block by block, until it is decided or a block has unplayed games, which are added to
 * `due`.
 */
function evaluatePairing(
  { round, pairing: place }: Pick<ScheduledGame, 'round' | 'pairing'>,
  players: [number, number],
  options: TournamentOptions,
  results: ReadonlyMap<string, GameResult>,
  due: ScheduledGame[],
): Pairing {
  const pairing = unplayed(round, players)
  const seen = new Set<string>()
  let game = 0
  let hasNewGames = true
  while (scoredGameCount(pairing) === game) {
    const needed = gamesNeeded(pairing, hasNewGames, options)
    if (needed === game) return { ...pairing, isDecided: true, winner: leaderOf(pairing, players) }
    for (; game < needed; game++) {
      const id = `${makePairingId(round, place)}-g${String(game + 1).padStart(3, '0')}`
      const result = results.get(id)
      const blackSide = game % 2
      if (result) {
        addResult(pairing, result, blackSide)
        seen.add(`${blackSide} ${result.winner} ${result.fingerprint}`)
      } else
        due.push({ id, round, pairing: place, game, black: players[blackSide], white: players[1 - blackSide] })
    }
    hasNewGames = seen.size > pairing.distinct
    pairing.distinct = seen.size
  }
  return pairing
}

/** Returns the seeds in bracket order, so that the best meet last and get the byes: 0 7 3 4 1 6 2 5 for eight. */
function bracketOrder(size: number): number[] {
  return size === 1 ? [0] : bracketOrder(size / 2).flatMap((seed) => [seed, size - 1 - seed])
}

export function scheduleOf(options: TournamentOptions, results: ReadonlyMap<string, GameResult>): Schedule {
  const count = options.players.length
  const pairings: Pairing[] = []
  const due: ScheduledGame[] = []
  if (options.format === 'round-robin') {
    for (let b = 1; b < count; b++)
      for (let a = 0; a < b; a++)
        pairings.push(evaluatePairing({ round: 1, pairing: pairings.length }, [a, b], options, results, due))
    return { pairings, due: due.sort((a, b) => a.game - b.game) }
  }
  let field = bracketOrder(2 ** Math.ceil(Math.log2(count))).map((seed) => (seed < count ? seed : null))
  for (let round = 1; field.length > 1; round++) {
    const meetings = Array.from({ length: field.length / 2 }, (_, pairing): Pairing => {
      const [a, b] = field.slice(2 * pairing)
      if (a !== null && b !== null) return evaluatePairing({ round, pairing }, [a, b], options, results, due)
      const isBye = round === 1
      return { ...unplayed(round, [a, b]), isDecided: isBye, winner: isBye ? a : null }
    })
    pairings.push(...meetings)
    field = meetings.map((meeting) => meeting.winner)
  }
  return { pairings, due }
}
