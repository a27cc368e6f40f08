import { statSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf, neverCancelled, UserError } from '../../shared/errors'
import { leftOutMsgs } from '../../shared/library/left-out'
import { type Reading, unreadable } from '../../shared/notation/record'
import { GameFile } from '../games/game-file'
import { isCollection, listGameFiles } from '../games/walk'
import { checkInterruption, withoutSignalHandler } from './interruption'
import { printNotice } from './terminal'

export interface FoundGame {
  file: string
  /** The game's number within its file, counted from 1. */
  game: number
  reading: Reading
}

/** A game that has not been parsed yet. */
interface UnreadGame {
  characters: number
  read(): FoundGame
}

/** A game with more characters than this can take over a second to parse. */
const LONG_GAME_CHARACTERS = 50_000

function* failure(file: string, error: unknown): Generator<UnreadGame> {
  if (!(error instanceof UserError)) throw error
  yield { characters: 0, read: () => ({ file, game: 1, reading: unreadable(messageOf(error)) }) }
}

function* gamesInFile(path: string, encoding: string | undefined): Generator<UnreadGame> {
  let file: GameFile | undefined
  try {
    file = new GameFile(path, encoding)
    let count = 0
    for (const entry of file.entries()) {
      const game = ++count
      yield {
        characters: entry.decoded?.text.length ?? 0,
        read: () => ({ file: path, game, reading: entry.read() }),
      }
    }
  } catch (error) {
    yield* failure(path, error)
  } finally {
    file?.close()
  }
}

function* unreadGamesAt(paths: string[], encoding: string | undefined): Generator<UnreadGame> {
  for (const path of paths) {
    try {
      const listed = isCollection(path) ? listGameFiles(path, neverCancelled) : undefined
      const files = listed?.names.map((name) => join(path, name)) ?? [path]
      if (listed) for (const sentence of leftOutMsgs(listed.leftOut)) printNotice(sentence)
      if (files.length === 0) throw new UserError('This folder holds no .tgn or .sgf file.')
      for (const file of files) yield* gamesInFile(file, encoding)
    } catch (error) {
      yield* failure(path, error)
    }
  }
}

function* iterateWithoutSignalHandler<T>(items: Generator<T>): Generator<T> {
  const next = (): IteratorResult<T> => withoutSignalHandler(() => items.next())
  try {
    for (let step = next(); !step.done; step = next()) yield step.value
  } finally {
    items.return(undefined)
  }
}

/** Whether the path is a pipe or a terminal, which blocks its reader until there is input. */
function isStream(path: string): boolean {
  try {
    const stats = statSync(path)
    return !stats.isFile() && !stats.isDirectory()
  } catch {
    return false
  }
}

/**
 * Yields the games in files and folders, for a caller that takes only the first few. A path that cannot be read yields
 * one reading that holds the error. During a read, Ctrl+C ends the process at once.
 */
export function* gamesAt(paths: string[], encoding?: string): Generator<FoundGame> {
  for (const { read } of iterateWithoutSignalHandler(unreadGamesAt(paths, encoding)))
    yield withoutSignalHandler(read)
}

/**
 * Yields the games as `gamesAt` does, for a caller that takes them all. Ctrl+C throws `Cancelled` between games, and
 * ends the process at once only during a read that may block for long.
 */
export async function* streamGamesAt(
  paths: string[],
  encoding: string | undefined,
  signal: AbortSignal,
): AsyncGenerator<FoundGame> {
  const games = unreadGamesAt(paths, encoding)
  const hasStream = paths.some(isStream)
  for (const { characters, read } of hasStream ? iterateWithoutSignalHandler(games) : games) {
    const isLong = characters > LONG_GAME_CHARACTERS
    if (isLong) await checkInterruption(signal, 0)
    yield isLong ? withoutSignalHandler(read) : read()
    await checkInterruption(signal, hasStream ? 0 : undefined)
  }
}
