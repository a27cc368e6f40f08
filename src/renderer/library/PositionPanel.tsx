import { Undo2 } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { Continuation } from '../../shared/library/openings'
import { makePosition, parsePositionText, positionOf } from '../../shared/library/position'
import { t } from '../../shared/messages'
import { Board } from '../../shared/rules/board'
import { type Move, RESIGN } from '../../shared/rules/moves'
import { IconButton } from '../ui/Button'
import { Continuations } from './Continuations'
import { setFilter } from './store'

/** Shows the position that the Library is filtered by. Playing a move filters by the resulting position. */
export function PositionPanel({ text, next }: { text: string; next: Continuation[] | undefined }): ReactNode {
  const [history, setHistory] = useState<string[]>([])
  const board = useMemo(() => {
    const position = parsePositionText(text)
    return Board.after(position.shape, [], position)
  }, [text])
  function play(move: Move): void {
    if (move === RESIGN) return
    const after = board.clone()
    after.play(move)
    setHistory([...history, text])
    setFilter({ position: makePosition(positionOf(after)) })
  }
  function goBack(): void {
    setHistory(history.slice(0, -1))
    setFilter({ position: history.at(-1) })
  }
  return (
    <Continuations owner="position" board={board} next={next} onPlay={play}>
      <span className="grow hint">
        {t('Games match up to symmetry and in any move order. Symmetric moves count as one.')}
      </span>
      <IconButton icon={Undo2} label={t('Back one move')} disabled={history.length === 0} onClick={goBack} />
    </Continuations>
  )
}
