// Decides which revision of each built-in player a tournament uses. A new tournament takes the default revisions. One
// that is resumed must keep those that played its stored games.

import type { TournamentOptions } from '../../shared/arena/options'
import { scheduleOf } from '../../shared/arena/schedule'
import type { UnnumberedRelease } from '../../shared/players/legacy/unnumbered'
import { recordedBy, revisionIn } from '../../shared/players/legacy/unnumbered'
import type { RecordedWork, ResolvedLineup } from '../../shared/players/revisions'
import { atRevision, familiesOf, isLineup, lineupOf, resolveLineup } from '../../shared/players/revisions'
import type { Move } from '../../shared/rules/moves'
import { withIoErrors } from '../files/io-errors'
import { keyOf } from '../files/names'
import { Pool } from '../jobs/pool'
import { withDefaultRevision } from '../players/identity'
import type { GameTaskInput } from './game-task'
import { gameTaskInputOf } from './game-task'
import { listTournaments } from './records'
import type { StoredGame } from './stored-games'
import { readStoredGames } from './stored-games'

const MAX_REPLAYED_GAMES = 4

function idOf(options: TournamentOptions, players: string[]): string {
  const { format, board, komi, maxMoves, opening, seed, moveTime, games, bestOf } = options
  // A round robin can be extended later, so its length is no part of its id. In a knockout the length decides who
  // meets whom.
  const length = format === 'knockout' ? [games, bestOf] : []
  return keyOf(JSON.stringify([players, format, board, komi, maxMoves, opening, seed, moveTime, length]))
}

/**
 * Yields the first two stored games of each pairing for which the two releases of 0.1.0 would use different engines.
 */
function* distinguishingGames(
  options: TournamentOptions,
  games: Map<string, StoredGame>,
): Generator<{ input: GameTaskInput; moves: readonly Move[] }> {
  for (const [id, { moves }] of games) {
    if (!/-g0*[12]$/.test(id)) continue
    const others = new Map([...games].filter(([other]) => other !== id))
    const scheduled = scheduleOf(options, others).due.find((due) => due.id === id)
    const input = scheduled && gameTaskInputOf(options, scheduled)
    if (input && [input.black, input.white].some((spec) => revisionIn('9e78f04', spec) === 2))
      yield { input, moves }
  }
}

/**
 * Neither release of 0.1.0 recorded which one it was. A game follows from its seed, so a few are replayed to see
 * which release played them. The result is undefined if either release would have.
 */
function findRelease(
  options: TournamentOptions,
  games: Map<string, StoredGame>,
  signal: AbortSignal,
): Promise<UnnumberedRelease | undefined> {
  return Pool.use({ threads: 1, runsModels: true }, signal, async (pool, stop) => {
    let tried = 0
    for (const { input, moves } of distinguishingGames(options, games)) {
      const isBy = (release: UnnumberedRelease): Promise<boolean> => {
        const black = atRevision({ ...input.black, isPinned: false }, revisionIn(release, input.black))
        const white = atRevision({ ...input.white, isPinned: false }, revisionIn(release, input.white))
        return pool.run('wouldPlay', { input: { ...input, black, white }, moves }, stop)
      }
      if (!(await isBy('967109c'))) return '9e78f04'
      if (!(await isBy('9e78f04'))) return '967109c'
      if (++tried === MAX_REPLAYED_GAMES) break
    }
    return undefined
  })
}

/** A tournament that the folder already holds continues under its own id, with its own revisions. */
export async function resolveRevisions(
  options: TournamentOptions,
  signal: AbortSignal,
): Promise<ResolvedLineup> {
  const { output } = options
  const players = options.players.map(withDefaultRevision)
  const keyFor = (identities: string[]): string => idOf(options, identities)
  const begun = withIoErrors('read', output, () => listTournaments(output)).flatMap(
    ({ id, lineup }): RecordedWork[] => (isLineup(lineup) ? [{ key: id, ...lineup }] : []),
  )
  for (const id of new Set(familiesOf(players, keyFor))) {
    if (begun.some(({ key }) => key === id)) continue
    const { games } = readStoredGames(output, id)
    if (games.size === 0) continue
    const release = await findRelease(options, games, signal)
    begun.push(release ? recordedBy(release, id, players) : { key: id, ...lineupOf(players, id) })
  }
  return resolveLineup(players, begun, keyFor)
}
