import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { suggestsDeadStones } from '../../shared/arena/dead-stones'
import type { GameResult } from '../../shared/arena/schedule'
import { outcomeOf } from '../../shared/notation/outcome'
import { firstError, gameOf, tagValue } from '../../shared/notation/record'
import { writeFingerprint } from '../../shared/rules/fingerprint'
import type { Result } from '../../shared/rules/result'
import type { Game } from '../../shared/rules/setup'
import type { Area } from '../../shared/rules/territory'
import { attempt } from '../files/faults'
import { readTgn } from '../games/read-tgn'

export function gameResultOf(game: Game, { winner, reason, area }: Result & { area: Area }): GameResult {
  const fingerprint = new Int32Array(2)
  writeFingerprint(game, fingerprint, 0)
  return {
    winner,
    isForfeit: reason === 'forfeit',
    mayHaveDeadStones: suggestsDeadStones(reason, area),
    fingerprint: fingerprint.join(),
  }
}

export type StoredGame = GameResult & Pick<Game, 'moves'>

/**
 * Reads a tournament's finished games, by game id. `unusable` has the files that are named like its games but have no
 * result.
 */
export function readStoredGames(
  folder: string,
  id: string,
): { games: Map<string, StoredGame>; unusable: Set<string> } {
  const games = new Map<string, StoredGame>()
  const unusable = new Set<string>()
  attempt('read', folder, () => {
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      if (!name.startsWith(`${id}_`) || !name.endsWith('.tgn')) continue
      const [{ record, board, problems }] = readTgn(readFileSync(join(folder, name)))
      if (!record || firstError(problems) || !tagValue(record, 'Termination')) unusable.add(join(folder, name))
      else
        games.set(name.slice(id.length + 1, -4), {
          ...gameResultOf(gameOf(record), outcomeOf(record, board)),
          moves: record.line.moves,
        })
    }
  })
  return { games, unusable }
}
