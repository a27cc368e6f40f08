import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { RECORDS_FOLDER } from '../files/names'

/** The JSON records of one kind in a folder of games. They only sum up the games, so a damaged one is passed over. */
export function readRecords(folder: string, kind: RegExp): { path: string; record: Record<string, unknown> }[] {
  const records = join(folder, RECORDS_FOLDER)
  const names = existsSync(records) ? readdirSync(records).filter((name) => kind.test(name)) : []
  return names.flatMap((name) => {
    const path = join(records, name)
    try {
      const record = JSON.parse(readFileSync(path, 'utf8'))
      return record instanceof Object ? { path, record } : []
    } catch {
      return []
    }
  })
}
