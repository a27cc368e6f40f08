// Scans files and folders, and selects the games that pass the filters. `stats`, `label` and `export` begin with this.

import { UserError } from '../../shared/errors'
import { showCounted } from '../../shared/format'
import { FILTER_OPTIONS, type FilterFields, parseFilter } from '../../shared/library/filter'
import { leftOutMsgs } from '../../shared/library/left-out'
import { Library } from '../../shared/library/library'
import { isPositionText, makePosition, positionOf } from '../../shared/library/position'
import { ENCODING_OPTION } from '../../shared/notation/encodings'
import { firstError, showProblem } from '../../shared/notation/record'
import { type Fields, OptionError, parseOptions, WORKERS_OPTION, wholeNumber } from '../../shared/options'
import { Board } from '../../shared/rules/board'
import { MAX_MOVES } from '../../shared/rules/moves'
import { selectRows } from '../batches/members'
import { searchPosition } from '../library/position-search'
import { scanPaths } from '../library/scan'
import { namesOf } from './command'
import { gamesAt } from './games'
import { withProgress } from './output'
import { printNotice } from './terminal'

export const AT_OPTION = {
  at: {
    describe: 'Take the position of --position after this many moves of its game',
    example: '12',
    parse: wholeNumber(0, MAX_MOVES),
  },
}
const READING_OPTIONS = { ...AT_OPTION, workers: WORKERS_OPTION, encoding: ENCODING_OPTION }
export const SELECTION_OPTIONS = { ...FILTER_OPTIONS, ...READING_OPTIONS }

/** The options that `--help` lists as filters. `--at` is among them because it modifies `--position`. */
export const FILTER_NAMES = namesOf(FILTER_OPTIONS).flatMap((name) =>
  name === 'position' ? ([name, 'at'] as const) : name,
)

export interface Selection {
  library: Library
  rows: Int32Array
  /** The filter holds a position as text and not as a path, so it means the same after that file changes. */
  filter: FilterFields
  filesRead: number
}

export function readPosition(path: string, at: number | undefined, encoding: string | undefined): string {
  const [{ file, reading }, second] = gamesAt([path], encoding)
  const error = firstError(reading.problems)
  const moves = reading.record?.line.moves ?? []
  if (!reading.record || (error && (at === undefined || at > moves.length)))
    throw new UserError(showProblem(file, error ?? reading.problems[0]))
  if (at !== undefined && at > moves.length)
    throw new OptionError('at', `is past the end of ${path}, which has ${showCounted(moves.length, 'move')}.`)
  if (second) printNotice(`${path} holds more than one game. The position is from the first.`)
  return makePosition(positionOf(Board.after(reading.record.shape, moves.slice(0, at), reading.record.setup)))
}

/** If `--position` names a file, this replaces the path with the text of the position. */
export function withPositionRead<Given extends Fields<typeof SELECTION_OPTIONS>>(fields: Given): Given {
  const { at, encoding } = parseOptions(READING_OPTIONS, fields)
  if (fields.position && !isPositionText(fields.position))
    return { ...fields, position: readPosition(fields.position, at, encoding) }
  if (at !== undefined) throw new OptionError('at', 'needs --position with a file.')
  return fields
}

export async function selectGames(
  paths: string[],
  fields: Fields<typeof SELECTION_OPTIONS>,
  signal: AbortSignal,
): Promise<Selection> {
  const { workers, encoding } = parseOptions(READING_OPTIONS, fields)
  const given: FilterFields = Object.fromEntries(
    Object.entries(withPositionRead(fields)).filter(([name]) => name in FILTER_OPTIONS),
  )
  const filter = parseFilter(given)
  const library = new Library(encoding)
  const filesRead = await withProgress('files', ({ update }) =>
    scanPaths(library, paths, { workers }, { signal, report: update }),
  )
  for (const sentence of leftOutMsgs(library.leftOut)) printNotice(sentence)
  if (filter.position)
    await withProgress('games', ({ update }) =>
      searchPosition(library, filter.position, { signal, report: update }, workers),
    )
  return { library, rows: selectRows(library, filter), filter: given, filesRead }
}
