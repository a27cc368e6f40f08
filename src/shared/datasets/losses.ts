// Counts the parts of games, such as comments and variations, that an export format cannot hold. The index records
// which parts each game has, so no file is read.

import { excerpt, showList } from '../format'
import type { Library } from '../library/library'
import { COLUMN } from '../library/rows'
import { t } from '../messages'
import { PART, type Part } from '../notation/losses'

/**
 * For each lost part, the number of games that lose it and the first few of them. Games in a file are counted from 1.
 */
export type ExportLosses = Partial<Record<Part, { games: number; first: { file: string; game: number }[] }>>

const PARTS = Object.keys(PART) as Part[]
const GAMES_NAMED = 3
const NOTES = PART.comments | PART.variations

function partsLostBy(format: string, style: string): number {
  if (format === 'sgf' || (format === 'tgn' && style === 'full')) return PART.unread
  const isTable = format !== 'tgn' && format !== 'npz'
  return PART.unread | NOTES | PART.tags | (isTable ? 0 : PART.names)
}

/** Counts the parts that the exported games lose. Returns undefined if nothing is lost. */
export function countLosses(
  library: Library,
  partitions: Iterable<{ rows: number[] }>,
  { format, style }: { format: string; style: string },
): ExportLosses | undefined {
  const always = partsLostBy(format, style)
  let losses: ExportLosses | undefined
  for (const { rows } of partitions)
    for (const row of rows) {
      // An invalid game is exported without its comments and variations.
      const lost = library.get(row, COLUMN.parts) & (library.isValid(row) ? always : always | NOTES)
      if (lost === 0) continue
      losses ??= {}
      for (const part of PARTS) {
        if ((lost & PART[part]) === 0) continue
        const count = losses[part] ?? { games: 0, first: [] }
        losses[part] = count
        if (count.games++ < GAMES_NAMED)
          count.first.push({ file: library.fileOf(row).name, game: library.get(row, COLUMN.index) + 1 })
      }
    }
  return losses
}

/** Returns a sentence for each lost part, followed by advice on how to keep them. */
export function showLosses({ losses = {} }: { losses?: ExportLosses }): string[] {
  const sentences = PARTS.flatMap((part) => {
    if (!losses[part]) return []
    const { games, first } = losses[part]
    const named = first.map(({ file, game }) =>
      game === 1 ? excerpt(file, 60) : t('{file} (game {game})', { file: excerpt(file, 60), game }),
    )
    return t(
      "The export leaves out {part, select, names {the players' names} tags {the game information} comments {the comments and marks} variations {the variations} other {the unreadable SGF}} of {games, plural, one {# game} other {# games}}: {names}",
      { part, games, names: showList(games > named.length ? [...named, '…'] : named) },
    )
  })
  if (losses.unread) sentences.push(t('Inspect a game to see which of its SGF could not be read.'))
  if (PARTS.some((part) => part !== 'unread' && losses[part]))
    sentences.push(t('SGF and the full style of TGN keep the tags, comments and variations of valid games.'))
  return sentences
}
