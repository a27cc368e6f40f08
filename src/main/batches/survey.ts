import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { Cancelled } from '../../shared/errors'
import type { Style } from '../../shared/notation/write'
import { explainFault } from '../files/faults'
import { namesIn } from '../files/listing'
import { parseGameHeader } from './kept-files'
import { PackedGames, type PackSpan, parsePackName } from './pack-names'
import { isTruncatedPack, readFileEnds, setPackAside } from './remnants'

/** What a folder holds already, as far as one run has to know. */
export interface OutputContents {
  packed: PackedGames
  /** Of any batch, since a game file's name does not tell which. */
  hasGameFiles: boolean
  /** Of the packs in `packed`. The style is no part of a batch's key. */
  packStyles: Set<Style>
}

const GAME_NAME = /^game_[0-9a-f]{16}\.tgn$/
/** The main thread has a window to serve and a Ctrl+C to hear, however large the folder. */
const NAMES_PER_YIELD = 2048

/** Packs of the range that a power cut has damaged are taken away, so that their games are played again. */
export async function inspectOutput(
  output: string,
  key: string,
  range: { first: number; end: number },
  signal: AbortSignal,
): Promise<OutputContents> {
  const spans: PackSpan[] = []
  const packStyles = new Set<Style>()
  let hasGameFiles = false
  let seen = 0
  try {
    for (const name of namesIn(output)) {
      hasGameFiles ||= GAME_NAME.test(name)
      const span = parsePackName(name, key)
      if (span && span.first < range.end && span.last >= range.first) {
        const ends = readFileEnds(join(output, name))
        if (isTruncatedPack(ends)) setPackAside(join(output, name))
        else {
          spans.push(span)
          const header = ends && parseGameHeader(ends.head)
          if (header) packStyles.add(header.style)
        }
      }
      if (++seen % NAMES_PER_YIELD === 0) await setImmediate()
      if (signal.aborted) throw new Cancelled()
    }
  } catch (error) {
    throw explainFault('read', output, error)
  }
  return { packed: new PackedGames(spans), hasGameFiles, packStyles }
}
