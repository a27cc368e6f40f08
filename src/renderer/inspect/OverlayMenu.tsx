import { Check, ChevronDown, Hash } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import type { ReactNode } from 'react'
import { COMMANDS } from '../../shared/api/commands'
import { t, translate } from '../../shared/messages'
import { Swatch } from '../board/Legend'
import { type Overlay, toggleOverlay, useOverlays } from '../board/overlays'
import { PALETTE } from '../board/scene'
import { showKeys, useCommands } from '../client/commands'
import { Button } from '../ui/Button'

const ICONS: Record<Overlay, ReactNode> = {
  territory: <Swatch glyph="block" colour={PALETTE.areas[1]} outline={PALETTE.areas[2]} />,
  lastMove: <Swatch glyph="dot" colour={PALETTE.last} />,
  captures: <Swatch glyph="cross" colour={PALETTE.last} />,
  ko: <Swatch glyph="square" colour={PALETTE.ko} />,
  atari: <Swatch glyph="triangle" colour={PALETTE.warning} />,
  numbers: <Hash />,
}
const NAMES = Object.keys(ICONS) as Overlay[]

export function OverlayMenu(): ReactNode {
  const overlays = useOverlays()
  useCommands(Object.fromEntries(NAMES.map((name) => [name, () => toggleOverlay(name)])))
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button>
          {t('Overlays')} <ChevronDown />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          sideOffset={4}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {NAMES.map((name) => (
            <DropdownMenu.CheckboxItem
              key={name}
              className="menu-item"
              checked={overlays[name]}
              onCheckedChange={() => toggleOverlay(name)}
              onSelect={(event) => event.preventDefault()}
            >
              <span className="row">
                <Check visibility={overlays[name] ? 'visible' : 'hidden'} />
                {ICONS[name]} {translate(COMMANDS[name].label)}
              </span>
              <kbd>{showKeys(name)}</kbd>
            </DropdownMenu.CheckboxItem>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
