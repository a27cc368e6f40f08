import { join } from 'node:path'
import type { TournamentFields } from '../../shared/arena/options'
import type { TournamentState } from '../../shared/arena/standings'
import type { Lineup } from '../../shared/players/revisions'
import { writeJson } from '../files/atomic'
import { clearLeftovers } from '../files/leftovers'
import { RECORDS_FOLDER } from '../files/names'
import { readRecords } from '../storage/records'

export interface TournamentRecord {
  id: string
  /** A killed tournament stays `running` until it is resumed. */
  status: 'running' | 'stopped' | 'finished'
  /** Missing from the records of 0.1.0. */
  lineup?: Lineup
  options: TournamentFields
  state: TournamentState
}

const FORMAT = { format: 'trigo-tournament', version: 1 }

export function tournamentPathOf(folder: string, id: string): string {
  return join(folder, RECORDS_FOLDER, `tournament_${id}.json`)
}

export function saveTournament(folder: string, record: TournamentRecord): void {
  writeJson(tournamentPathOf(folder, record.id), {
    ...FORMAT,
    updated: new Date().toISOString(),
    ...record,
  })
}

/** Clears what a killed run left of this tournament's games and of its record. */
export function clearTournamentLeftovers(folder: string, id: string): void {
  clearLeftovers(folder, new RegExp(`^${id}_.+\\.tgn$`))
  clearLeftovers(join(folder, RECORDS_FOLDER), new RegExp(`^tournament_${id}\\.json$`))
}

export function listTournaments(folder: string): TournamentRecord[] {
  return readRecords(folder, /^tournament_\w+\.json$/)
    .filter(({ record }) => record.format === FORMAT.format && record.version === FORMAT.version)
    .map(({ record }) => record as unknown as TournamentRecord)
}
