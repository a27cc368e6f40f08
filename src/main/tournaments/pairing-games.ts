import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { makePairingId } from '../../shared/arena/schedule'
import type { PairingGame } from '../../shared/arena/standings'
import { outcomeOf } from '../../shared/notation/outcome'
import { tagValue } from '../../shared/notation/record'
import { showResult } from '../../shared/rules/result'
import { attempt } from '../files/faults'
import { namesIn } from '../files/listing'
import { readTgn } from '../games/read-tgn'
import type { TaskContext } from '../jobs/context'

const MAX_LISTED = 200

/** Reads the first games of one pairing from the folder, and counts those that it leaves out. */
export function listPairingGames(
  { folder, id, round, pairing }: { folder: string; id: string; round: number; pairing: number },
  { check }: TaskContext,
): { games: PairingGame[]; omitted: number } {
  const prefix = `${id}_${makePairingId(round, pairing)}-g`
  return attempt('read', folder, () => {
    const names = [...namesIn(folder)].filter((name) => name.startsWith(prefix) && name.endsWith('.tgn'))
    names.sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    const games = names.slice(0, MAX_LISTED).flatMap((name) => {
      check()
      const path = join(folder, name)
      const [{ record, board }] = readTgn(readFileSync(path))
      if (!record) return []
      return {
        path,
        black: tagValue(record, 'Black') ?? '',
        white: tagValue(record, 'White') ?? '',
        moves: record.line.moves.length,
        result: showResult(outcomeOf(record, board)),
      }
    })
    return { games, omitted: Math.max(0, names.length - MAX_LISTED) }
  })
}
