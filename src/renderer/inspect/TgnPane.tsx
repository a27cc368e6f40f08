import { memo, type ReactNode, useEffect, useMemo, useRef } from 'react'
import { t } from '../../shared/messages'
import type { GameRecord } from '../../shared/notation/record'
import { makeLocatedTgn } from '../../shared/notation/write'
import { type Cursor, cursorAt } from '../../shared/rules/tree'
import { isSameCursor } from './edits'
import { type GameLocation, selectMove } from './store'

/** The character range of a move in the TGN text. */
interface MoveRange {
  cursor: Cursor
  start: number
  end: number
}

/**
 * A run of whole lines of the text. Stepping through a long game re-renders only the chunks that the highlight leaves
 * and enters.
 */
interface TextChunk {
  start: number
  text: string
  ranges: MoveRange[]
}

const CHUNK_LENGTH = 2000

function chunksOf(record: GameRecord): TextChunk[] {
  const ranges: MoveRange[] = []
  const text = makeLocatedTgn(record, (cursor, start, end) => ranges.push({ cursor, start, end }))
  const chunks: TextChunk[] = []
  for (let start = 0, next = 0; start < text.length; ) {
    const end = text.indexOf('\n', start + CHUNK_LENGTH) + 1 || text.length
    const first = next
    while (ranges[next]?.start < end) next++
    chunks.push({ start, text: text.slice(start, end), ranges: ranges.slice(first, next) })
    start = end
  }
  return chunks
}

const ChunkText = memo(function ChunkText({
  chunk,
  marked,
}: {
  chunk: TextChunk
  marked?: MoveRange
}): ReactNode {
  const { start, text, ranges } = chunk
  const mark = useRef<HTMLElement>(null)
  useEffect(() => {
    if (marked) mark.current?.scrollIntoView({ block: 'nearest' })
  }, [marked])
  const from = marked ? marked.start - start : 0
  const to = marked ? marked.end - start : 0
  function goToClicked(chunkNode: Node): void {
    const selection = getSelection()
    if (!selection?.isCollapsed || !selection.anchorNode) return
    const before = new Range()
    before.setStart(chunkNode, 0)
    before.setEnd(selection.anchorNode, selection.anchorOffset)
    const offset = start + before.toString().length
    const range = ranges.find((each) => each.start <= offset && offset <= each.end)
    if (range) selectMove(range.cursor)
  }
  return (
    <div onPointerUp={({ currentTarget }) => goToClicked(currentTarget)}>
      {text.slice(0, from)}
      {marked && <mark ref={mark}>{text.slice(from, to)}</mark>}
      {text.slice(to)}
    </div>
  )
})

/** Shows the game's TGN as it would be saved, with the current move highlighted. A click on a move selects it. */
export function TgnPane({ location }: { location: GameLocation }): ReactNode {
  const chunks = useMemo(() => chunksOf(location.record), [location.record])
  const here = cursorAt(location.path, location.ply)
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the text scrolls, which the keyboard must be able to do.
    <section className="panel-scroll tgn" aria-label={t('TGN text')} tabIndex={0}>
      {chunks.map((chunk) => (
        <ChunkText
          key={chunk.start}
          chunk={chunk}
          marked={chunk.ranges.find(
            ({ cursor }) => cursor.played === here.played && isSameCursor(cursor, here),
          )}
        />
      ))}
    </section>
  )
}
