// Reads a tournament's games back from its folder, where each is the file `TOURNAMENT_GAME.tgn`, named by the two ids.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { suggestsDeadStones } from '../../shared/arena/dead-stones'
import { type GameResult, makePairingId } from '../../shared/arena/schedule'
import type { PairingGame } from '../../shared/arena/standings'
import { outcomeOf } from '../../shared/notation/outcome'
import { firstError, gameOf, tagValue } from '../../shared/notation/record'
import { writeFingerprint } from '../../shared/rules/fingerprint'
import { type Result, showResult } from '../../shared/rules/result'
import type { Game } from '../../shared/rules/setup'
import type { Area } from '../../shared/rules/territory'
import { withIoErrors } from '../files/io-errors'
import { namesIn } from '../files/listing'
import { readTgn } from '../games/read-tgn'
import type { TaskContext } from '../jobs/task'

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
  withIoErrors('read', folder, () => {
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

const MAX_LISTED = 200

/** Reads the first games of one pairing from the folder, and counts those that it leaves out. */
export function listPairingGames(
  { folder, id, round, pairing }: { folder: string; id: string; round: number; pairing: number },
  { check }: TaskContext,
): { games: PairingGame[]; omitted: number } {
  const prefix = `${id}_${makePairingId(round, pairing)}-g`
  return withIoErrors('read', folder, () => {
    const names = [...namesIn(folder)].filter((name) => name.startsWith(prefix) && name.endsWith('.tgn'))
    names.sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    const games = names.slice(0, MAX_LISTED).flatMap((name) => {
      check()
      const path = join(folder, name)
      const [{ record, board }] = readTgn(readFileSync(path))
      if (!record) return []
      const outcome = outcomeOf(record, board)
      return {
        path,
        black: tagValue(record, 'Black') ?? '',
        white: tagValue(record, 'White') ?? '',
        moves: record.line.moves.length,
        result: showResult(outcome),
        outcome,
      }
    })
    return { games, omitted: Math.max(0, names.length - MAX_LISTED) }
  })
}
