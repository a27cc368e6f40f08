import { type ReactNode, useRef, useState } from 'react'
import { msgOf } from '../../shared/errors'
import { type Translatable, t } from '../../shared/messages'
import { parseLegalMove, pointLabels } from '../../shared/notation/coordinates'
import type { Board } from '../../shared/rules/board'
import { type Move, makeColour, showColour } from '../../shared/rules/moves'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { Stone } from '../ui/layout'

interface Props {
  board: Board
  onPlay(move: Move): void
  onRefuse(reason: Translatable): void
  /** Whether it is the user's turn. The field stays enabled when it is not, so that it keeps the focus. */
  canPlay: boolean
  canResign: boolean
}

/** A field for typing a move, with Pass and Resign buttons. The parent screen handles those two commands. */
export function MoveEntry({ board, onPlay, onRefuse, canPlay, canResign }: Props): ReactNode {
  const [text, setText] = useState('')
  const field = useRef<HTMLInputElement>(null)
  useCommands({ typeMove: () => field.current?.focus() })
  const example = pointLabels(board.shape)[board.stones.length >> 1]
  return (
    <form
      className="move-entry"
      onSubmit={(event) => {
        event.preventDefault()
        if (text.trim() === '') return
        try {
          onPlay(parseLegalMove(board, text))
          setText('')
        } catch (error) {
          onRefuse(msgOf(error))
          field.current?.select()
        }
      }}
    >
      <Stone colour={makeColour(board.player)} />
      <input
        ref={field}
        data-plays
        aria-label={t('Type a move')}
        title={t('Type a move and press Enter. M focuses this field, and Esc leaves it')}
        placeholder={
          board.isOver
            ? t('Game over')
            : t('{player}, as in {example}', { player: showColour(board.player), example })
        }
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Escape' && currentTarget.blur()}
      />
      <CommandButton command="pass" disabled={!canPlay}>
        {t('Pass')}
      </CommandButton>
      <CommandButton command="resign" disabled={!canResign}>
        {t('Resign')}
      </CommandButton>
    </form>
  )
}
