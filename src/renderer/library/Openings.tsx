import { Undo2 } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { OPENING_MOVES } from '../../shared/library/rows'
import { t } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import { Board } from '../../shared/rules/board'
import type { Move } from '../../shared/rules/moves'
import { makeShape, type Shape } from '../../shared/rules/shape'
import { persistInTab } from '../client/persisted'
import { useCall } from '../client/use-call'
import { IconButton } from '../ui/Button'
import { Continuations } from './Continuations'
import { useLibrary } from './store'

const NO_MOVES: Move[] = []
/** The moves that the user has followed in the explorer, for each board. */
const movesByBoard = persistInTab<Record<string, Move[]>>('openings', {})

export function Openings({ shape }: { shape: Shape }): ReactNode {
  const moves = movesByBoard.use()[makeShape(shape)] ?? NO_MOVES
  const setMoves = (next: Move[]): void => movesByBoard.update({ [makeShape(shape)]: next })
  const revision = useLibrary((state) => state.revision)
  const { result, isLoading } = useCall('library.openings', { shape, moves }, revision)
  const next = isLoading ? undefined : result
  const board = useMemo(() => Board.after(shape, moves), [shape, moves])
  const isDeepest = moves.length >= OPENING_MOVES
  return (
    <Continuations
      owner="openings"
      board={board}
      next={next}
      onPlay={(move) => isDeepest || setMoves([...moves, move])}
      emptyText={
        isDeepest
          ? t('The explorer goes {openingMoves} moves deep.', { openingMoves: OPENING_MOVES })
          : undefined
      }
    >
      <span className="grow">
        {moves.map((move) => showMove(shape, move)).join(' ') ||
          t('The empty board. Symmetric moves count as one.')}
      </span>
      <IconButton
        icon={Undo2}
        label={t('Back one move')}
        disabled={moves.length === 0}
        onClick={() => setMoves(moves.slice(0, -1))}
      />
    </Continuations>
  )
}
