import { join } from 'node:path'
import type { TournamentFields } from '../../shared/arena/options'
import type { TournamentState } from '../../shared/arena/standings'
import type { Lineup } from '../../shared/players/revisions'
import { RECORDS_FOLDER } from '../files/names'
import { removeStaleTempFiles } from '../files/temp-files'
import { type JsonObject, listRecords, writeRecord } from '../storage/records'

export interface TournamentRecord {
  id: string
  /** A killed tournament stays `running` until it is resumed. */
  status: 'running' | 'stopped' | 'finished'
  /** The revisions of the players. The records of 0.1.0 have none. */
  lineup?: Lineup
  options: TournamentFields
  state: TournamentState
}

function parseTournament(json: JsonObject): TournamentRecord {
  if (typeof json.id !== 'string' || !json.options || !json.state) throw new Error('A field is missing.')
  return json as unknown as TournamentRecord
}

const FORMAT = { format: 'trigo-tournament', version: 1, parse: parseTournament }

export function tournamentPathOf(folder: string, id: string): string {
  return join(folder, RECORDS_FOLDER, `tournament_${id}.json`)
}

export function saveTournament(folder: string, record: TournamentRecord): void {
  writeRecord(tournamentPathOf(folder, record.id), FORMAT, {
    updated: new Date().toISOString(),
    ...record,
  })
}

/** Removes the temporary files that a killed run left of this tournament's games and record. */
export function clearTournamentLeftovers(folder: string, id: string): void {
  removeStaleTempFiles(folder, new RegExp(`^${id}_.+\\.tgn$`))
  removeStaleTempFiles(join(folder, RECORDS_FOLDER), new RegExp(`^tournament_${id}\\.json$`))
}

export function listTournaments(folder: string): TournamentRecord[] {
  return listRecords(folder, /^tournament_\w+\.json$/, FORMAT).map(({ record }) => record)
}
