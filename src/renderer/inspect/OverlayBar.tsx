import { CircleDot, Grid2x2, Hash, type LucideIcon, Square, Triangle, X } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import { type Overlay, overlaysOf, toggleOverlay } from '../board/overlays'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { useApp } from '../client/store'

const ICONS: Record<Overlay, LucideIcon> = {
  territory: Grid2x2,
  lastMove: CircleDot,
  captures: X,
  ko: Square,
  atari: Triangle,
  numbers: Hash,
}
const NAMES = Object.keys(ICONS) as Overlay[]

export const OverlayBar = memo(function OverlayBar(): ReactNode {
  const overlays = overlaysOf(useApp((state) => state.preferences.overlays))
  useCommands(Object.fromEntries(NAMES.map((name) => [name, () => toggleOverlay(name)])))
  return (
    <fieldset className="overlay-bar tool-group" aria-label="Overlays">
      {NAMES.map((name) => (
        <CommandButton key={name} command={name} icon={ICONS[name]} aria-pressed={overlays[name]} />
      ))}
    </fieldset>
  )
})
