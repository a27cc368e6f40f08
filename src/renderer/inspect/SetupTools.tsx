import { type ReactNode, useRef, useState } from 'react'
import { BLACK, type Colour, EMPTY, WHITE } from '../../shared/rules/moves'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { Button, keepFocus, Segmented } from '../ui/Button'
import { chooseBrush, paintTyped, setPlayer } from './editor'
import { type Brush, setSetup } from './store'

const PLAYERS: [Colour, string][] = [
  [BLACK, 'Black'],
  [WHITE, 'White'],
]
const BRUSHES: [Brush, string][] = [...PLAYERS, [EMPTY, 'Erase']]

/** Stands in for the move entry while a position is being set up. */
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
      aria-label="Position editor"
      onSubmit={(event) => {
        event.preventDefault()
        setText(paintTyped(text))
      }}
    >
      <div className="row">
        Place <Segmented label="Place" value={brush} choices={BRUSHES} onChange={chooseBrush} />
        <span className="push">To play</span>
        <Segmented label="To play" value={player} choices={PLAYERS} onChange={setPlayer} />
      </div>
      <div className="row">
        <input
          ref={field}
          data-plays
          className="grow"
          aria-label="Type points"
          placeholder="Click points, or type them"
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={({ key, currentTarget }) => key === 'Escape' && currentTarget.blur()}
        />
        <Button disabled={isBlank} onMouseDown={keepFocus} onClick={() => setSetup(undefined)}>
          Clear
        </Button>
        <CommandButton command="editPosition" isPrimary>
          Done
        </CommandButton>
      </div>
    </form>
  )
}
