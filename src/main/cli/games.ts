import { join } from 'node:path'
import { messageOf, neverCancelled, UserError } from '../../shared/errors'
import { showLeftOut } from '../../shared/library/left-out'
import { type Reading, unreadable } from '../../shared/notation/record'
import { GameFile } from '../files/game-file'
import { isCollection, listGameFiles } from '../files/walk'
import { tell } from './terminal'

export interface FoundGame {
  file: string
  /** Its place in the file, from 1. */
  game: number
  reading: Reading
}

function* failure(file: string, error: unknown): Generator<FoundGame> {
  if (!(error instanceof UserError)) throw error
  yield { file, game: 1, reading: unreadable(messageOf(error)) }
}

function* gamesInFile(path: string, encoding: string | undefined): Generator<FoundGame> {
  let file: GameFile | undefined
  try {
    file = new GameFile(path, encoding)
    let game = 0
    for (const entry of file.entries()) yield { file: path, game: ++game, reading: entry.read() }
  } catch (error) {
    yield* failure(path, error)
  } finally {
    file?.close()
  }
}

/** Streams the games of files and folders. A path that cannot be read gives one reading, with the error. */
export function* gamesAt(paths: string[], encoding?: string): Generator<FoundGame> {
  for (const path of paths) {
    try {
      const listed = isCollection(path) ? listGameFiles(path, neverCancelled) : undefined
      const files = listed?.names.map((name) => join(path, name)) ?? [path]
      if (listed) for (const sentence of showLeftOut(listed.leftOut)) tell(sentence)
      if (files.length === 0) throw new UserError('This folder holds no .tgn or .sgf file.')
      for (const file of files) yield* gamesInFile(file, encoding)
    } catch (error) {
      yield* failure(path, error)
    }
  }
}
