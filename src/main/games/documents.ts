// Opens one game of a file for viewing and editing, and saves it again without changing the file's other games.

import { readFileSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import type { GameDocument, Origin, SaveLosses } from '../../shared/api/documents'
import type { CancelCheck } from '../../shared/errors'
import { UserError } from '../../shared/errors'
import { msg, withEnglish } from '../../shared/messages'
import { lossesIn } from '../../shared/notation/losses'
import { komiOf } from '../../shared/notation/outcome'
import { gameOf, isSgfSpan, type Reading, type Span } from '../../shared/notation/record'
import { firstReadingError } from '../../shared/notation/unread'
import { scoreOf } from '../../shared/rules/territory'
import { statsOfSource } from '../archives/archives'
import { type Content, writeAtomically } from '../files/atomic'
import { stampOf } from '../files/names'
import { onDisk } from '../files/raw-names'
import { removeStaleTempFilesOf } from '../files/temp-files'
import type { TaskContext } from '../jobs/task'
import { GameFile } from './game-file'
import { convertSgf, replaceGame } from './rewrite'
import { hasSearches, readSearchesOf, SEARCH_FILE_ERRORS, searchPathOf } from './search-file'

/** A cache of the spans of the file that was opened last, so that paging through a huge file reads it only once. */
let lastFile: { key: string; spans: Span[] } | undefined

function spansOf(file: GameFile, check: CancelCheck): Span[] {
  const key = `${stampOf(file.stats)} ${file.stats.ino} ${file.encoding} ${file.path}`
  if (lastFile?.key !== key) {
    const spans = Array.from(file.entries(), ({ offset, length, line }) => {
      check()
      return { offset, length, line }
    })
    lastFile = { key, spans }
  }
  return lastFile.spans
}

/** In a file larger than this, a game whose span the library knows is read without counting the other games. */
const MAX_COUNTED_BYTES = 1 << 20

interface OpenRequest extends Omit<Origin, 'stamp'> {
  /**
   * The game's span according to the library's index. It is valid if the file was last changed earlier than the time
   * `before`.
   */
  known?: { span: Span; before: number }
  /** Whether to read every game of an SGF file, to find what saving it as TGN would lose. */
  listsLosses?: boolean
}

const MAX_LISTED_LOSSES = 100

function lossesOf(file: GameFile, check: CancelCheck): SaveLosses | undefined {
  const losses: SaveLosses = { games: 0, listed: [], unlisted: 0 }
  let game = 0
  for (const entry of file.entries()) {
    check()
    game++
    const { problems } = entry.read()
    // A game with an error keeps its text as a comment, unless it was too large to be read at all.
    const found = entry.decoded ? lossesIn(problems) : problems
    if (found.length > 0) losses.games++
    for (const problem of found)
      if (losses.listed.length < MAX_LISTED_LOSSES) losses.listed.push({ game, problem })
      else losses.unlisted++
  }
  return losses.games > 0 ? losses : undefined
}

function searchesOf(
  path: string,
  reading: Reading,
): Pick<GameDocument, 'searched' | 'searchFault' | 'searchFaultMsg'> {
  if (!reading.record || !hasSearches(path)) return {}
  const game = gameOf(reading.record)
  const komi = komiOf(reading.record)
  const searches = readSearchesOf(path, game, scoreOf(reading.area), komi)
  if (typeof searches !== 'string')
    return { searched: { setup: game.setup, moves: game.moves, komi, searches } }
  return withEnglish(
    'searchFault',
    msg('file.searchUnavailable', 'The recorded search cannot be shown: {path} {reason}.', {
      path: basename(searchPathOf(path)),
      reason: SEARCH_FILE_ERRORS[searches],
    }),
  )
}

export function openDocument(
  { path, index, encoding, known, listsLosses }: OpenRequest,
  { check }: TaskContext,
): GameDocument {
  function open(file: GameFile): GameDocument {
    const span =
      known && file.size > MAX_COUNTED_BYTES && file.stats.ctimeMs < known.before ? known.span : undefined
    const spans = span ? undefined : spansOf(file, check)
    const at = spans ? Math.min(index, spans.length - 1) : index
    const entry = file.entryAt(span ?? (spans as Span[])[at])
    const isSgf = isSgfSpan(entry)
    const reading = entry.read()
    const { record, problems } = reading
    return {
      origin: { path, index: at, stamp: stampOf(file.stats), encoding },
      games: spans?.length ?? null,
      isSgf,
      isWritable: !isSgf && !file.isPacked && /\.(tgn|txt)$/i.test(path),
      readAs: entry.decoded && /[^\0-\x7f]/.test(entry.decoded.text) ? entry.decoded.encoding : undefined,
      record,
      problems,
      // The other games of a TGN file are copied byte for byte.
      ...(listsLosses && isSgf && { losses: lossesOf(file, check) }),
      ...searchesOf(path, reading),
    }
  }
  return GameFile.use(path, encoding, open, check)
}

export interface SaveRequest {
  target: string
  text: string
  /** The file that the game was opened from, whose other games are saved with it. */
  origin: Origin | null
}

/**
 * Saves a game. It returns null, and writes nothing, if the origin has changed since it was read. When the game is
 * saved under another name, its search file is copied too.
 */
export function saveDocument({ target, text, origin }: SaveRequest, { check }: TaskContext): Origin | null {
  let encoding: string | undefined

  /**
   * Yields the new file's content. The origin is closed before the generator ends, since Windows cannot replace an open
   * file.
   */
  function* withOtherGames({ path, index, encoding: chosen }: Origin): Generator<Content> {
    const file = new GameFile(path, chosen, check)
    try {
      const spans = spansOf(file, check)
      if (path === target && firstReadingError(file.entryAt(spans[index]).read().problems))
        throw new UserError(
          msg(
            'file.saveWouldLoseText',
            '{path} has an error in this game, and saving over it would lose what could not be read. Choose another name.',
            { path: basename(path) },
          ),
        )
      if (spans.length === 1) yield text
      else if (isSgfSpan(spans[index])) yield* convertSgf(file, index, text, check)
      else {
        yield* replaceGame(file, spans[index], text, check)
        encoding = chosen
      }
    } finally {
      file.close()
    }
  }

  const stats = origin && statsOfSource(origin.path)
  if (origin && (!stats || stampOf(stats) !== origin.stamp)) return null
  removeStaleTempFilesOf(target)
  writeAtomically(target, origin ? withOtherGames(origin) : text)
  if (origin && searchPathOf(origin.path) !== searchPathOf(target) && hasSearches(origin.path))
    writeAtomically(searchPathOf(target), readFileSync(onDisk(searchPathOf(origin.path))))
  return { path: target, index: origin?.index ?? 0, stamp: stampOf(statSync(onDisk(target))), encoding }
}
