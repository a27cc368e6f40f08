import { memo, type ReactNode, useEffect, useMemo, useRef } from 'react'
import { t } from '../../shared/messages'
import type { GameRecord } from '../../shared/notation/record'
import { makeLocatedTgn } from '../../shared/notation/write'
import { type Cursor, cursorAt } from '../../shared/rules/tree'
import { isSameCursor } from './edits'
import { type Place, visit } from './store'

interface Spot {
  cursor: Cursor
  start: number
  end: number
}

/** Whole lines of the text. A step draws again only the two that the mark leaves and enters. */
interface Passage {
  start: number
  text: string
  spots: Spot[]
}

const PASSAGE_LENGTH = 2000

function passagesOf(record: GameRecord): Passage[] {
  const spots: Spot[] = []
  const text = makeLocatedTgn(record, (cursor, start, end) => spots.push({ cursor, start, end }))
  const passages: Passage[] = []
  for (let start = 0, next = 0; start < text.length; ) {
    const end = text.indexOf('\n', start + PASSAGE_LENGTH) + 1 || text.length
    const first = next
    while (spots[next]?.start < end) next++
    passages.push({ start, text: text.slice(start, end), spots: spots.slice(first, next) })
    start = end
  }
  return passages
}

const PassageText = memo(function PassageText({
  passage,
  marked,
}: {
  passage: Passage
  marked?: Spot
}): ReactNode {
  const { start, text, spots } = passage
  const mark = useRef<HTMLElement>(null)
  useEffect(() => {
    if (marked) mark.current?.scrollIntoView({ block: 'nearest' })
  }, [marked])
  const [from, to] = marked ? [marked.start - start, marked.end - start] : [0, 0]
  function goToClicked(passageNode: Node): void {
    const selection = getSelection()
    if (!selection?.isCollapsed || !selection.anchorNode) return
    const before = new Range()
    before.setStart(passageNode, 0)
    before.setEnd(selection.anchorNode, selection.anchorOffset)
    const offset = start + before.toString().length
    const spot = spots.find((each) => each.start <= offset && offset <= each.end)
    if (spot) visit(spot.cursor)
  }
  return (
    <div onPointerUp={({ currentTarget }) => goToClicked(currentTarget)}>
      {text.slice(0, from)}
      {marked && <mark ref={mark}>{text.slice(from, to)}</mark>}
      {text.slice(to)}
    </div>
  )
})

/** The game as it would be saved, with the current move marked. A click on a move goes there. */
export function TgnPane({ place }: { place: Place }): ReactNode {
  const passages = useMemo(() => passagesOf(place.record), [place.record])
  const here = cursorAt(place.path, place.ply)
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the text scrolls, which the keyboard must be able to do.
    <section className="panel-scroll tgn" aria-label={t('TGN text')} tabIndex={0}>
      {passages.map((passage) => (
        <PassageText
          key={passage.start}
          passage={passage}
          marked={passage.spots.find(
            ({ cursor }) => cursor.played === here.played && isSameCursor(cursor, here),
          )}
        />
      ))}
    </section>
  )
}
