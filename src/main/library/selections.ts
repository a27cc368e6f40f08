// Selections of games that the Library screen saves as the input of a batch or of labelling. Row numbers change with
// every scan, so a saved selection identifies each game by its file and key. A selection is named by a hash of its
// content.

import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../shared/errors'
import { findGames, type GameId, gameIdsOf } from '../../shared/library/game-ids'
import type { Library } from '../../shared/library/library'
import { msg } from '../../shared/messages'
import { removeFile, writeAtomically } from '../files/atomic'
import { keyOf } from '../files/names'
import { userFolder } from '../files/user-folders'
import { headerOf, type JsonObject, readRecord } from '../storage/records'

/** This is the same as the number of jobs that the history keeps. */
const MAX_SELECTIONS = 200

const schema = z.object({ games: z.array(z.tuple([z.string(), z.string()])) })
const FORMAT = { format: 'trigo-selection', version: 1, parse: (json: JsonObject) => schema.parse(json) }

function folderOfSelections(): string {
  return join(userFolder('config'), 'selections')
}

function removeOldest(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => join(folder, name))
    .map((path) => ({ path, time: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.time - a.time)
  for (const { path } of files.slice(MAX_SELECTIONS)) removeFile(path)
}

/** Returns the selection's name, which begins with its number of games. */
export function saveSelection(library: Library, rows: number[]): string {
  const text = JSON.stringify({ ...headerOf(FORMAT), games: gameIdsOf(library, rows) })
  const name = `${rows.length}-${keyOf(text)}`
  const folder = folderOfSelections()
  writeAtomically(join(folder, `${name}.json`), text, 0o600)
  removeOldest(folder)
  return name
}

function readSelection(name: string): GameId[] {
  const result = readRecord(join(folderOfSelections(), `${name}.json`), FORMAT)
  if (result.status === 'ok') return result.record.games
  if (result.status === 'unreadable' || result.status === 'newer') throw result.error
  throw new UserError(
    msg(
      'library.savedSelectionMissing',
      'The saved selection {name} is missing or damaged. Select the games again in the Library.',
      { name },
    ),
  )
}

/** Returns the rows of those games of a saved selection that the library still has. */
export function rowsOfSelection(library: Library, name: string): number[] {
  return findGames(library, readSelection(name))
}
