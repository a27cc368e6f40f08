import { createHash } from 'node:crypto'

/** The subfolder of a folder of games in which the app keeps its own records. */
export const RECORDS_FOLDER = '.trigo'

export function sha256(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('hex')
}

/**
 * The file name, without an extension, that the original Trigo tools give a game. It is a hash of the game's compact
 * TGN, which may be passed in parts.
 */
export function gameName(...compactText: (string | Uint8Array)[]): string {
  return `game_${sha256(...compactText).slice(0, 16)}`
}

/** A short hash that identifies a batch, a tournament or a folder in file names. */
export function keyOf(identity: string): string {
  return sha256(identity).slice(0, 12)
}

/** A file's size and modification time as one string, which is compared to detect changes. */
export function stampOf({ size, mtimeMs }: { size: number; mtimeMs: number }): string {
  return `${size}@${mtimeMs}`
}
