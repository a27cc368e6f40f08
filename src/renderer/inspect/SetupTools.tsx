import { type ReactNode, useRef, useState } from 'react'
import { t, translatable } from '../../shared/messages'
import { BLACK, type Colour, EMPTY, WHITE } from '../../shared/rules/moves'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { Button, keepFocus, Segmented } from '../ui/Button'
import { chooseBrush, paintTyped, setPlayer } from './setup-editor'
import { type Brush, setSetup } from './store'

const PLAYERS: [Colour, string][] = [
  [BLACK, translatable('Black')],
  [WHITE, translatable('White')],
]
const BRUSHES: [Brush, string][] = [...PLAYERS, [EMPTY, translatable('Erase')]]

/** The controls of the position editor, which replace the move field while a position is being set up. */
export function SetupTools({
  brush,
  player,
  isBlank,
}: {
  brush: Brush
  player: Colour
  isBlank: boolean
}): ReactNode {
  const [text, setText] = useState('')
  const field = useRef<HTMLInputElement>(null)
  useCommands({ typeMove: () => field.current?.focus() })
  return (
    <form
      className="setup-tools"
      aria-label={t('Position editor')}
      onSubmit={(event) => {
        event.preventDefault()
        setText(paintTyped(text))
      }}
    >
      <div className="row">
        {t('Place')} <Segmented label={t('Place')} value={brush} choices={BRUSHES} onChange={chooseBrush} />
        <span className="push">{t('To play')}</span>
        <Segmented label={t('To play')} value={player} choices={PLAYERS} onChange={setPlayer} />
      </div>
      <div className="row">
        <input
          ref={field}
          data-plays
          className="grow"
          aria-label={t('Type points')}
          placeholder={t('Click points, or type them')}
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={({ key, currentTarget }) => key === 'Escape' && currentTarget.blur()}
        />
        <Button disabled={isBlank} onMouseDown={keepFocus} onClick={() => setSetup(undefined)}>
          {t('Clear')}
        </Button>
        <CommandButton command="editPosition" isPrimary>
          {t('Done')}
        </CommandButton>
      </div>
    </form>
  )
}
