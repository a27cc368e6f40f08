import { Check, ChevronRight, Menu } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import { Fragment, type ReactNode } from 'react'
import { type Command, commandsOf, MENU_NAMES, MENUS } from '../../shared/api/commands'
import { baseName } from '../../shared/format'
import { LANGUAGES } from '../../shared/languages/languages'
import { t, translate } from '../../shared/messages'
import { handlerOf, runCommand, showKeys } from '../client/commands'
import { chooseLanguage, useLanguage } from '../client/language'
import { reportError, useApp } from '../client/store'
import { IconButton } from '../ui/Button'
import { openPath } from './window-events'

function Items({ menu }: { menu: Command['menu'] }): ReactNode {
  const recent = useApp((state) => state.recent)
  return (
    <>
      {commandsOf(menu).map(([id, { label, startsGroup }]) => (
        <Fragment key={id}>
          {startsGroup && <DropdownMenu.Separator className="menu-line" />}
          <DropdownMenu.Item
            className="menu-item"
            disabled={!handlerOf(id)}
            onSelect={() => setTimeout(runCommand, 0, id)}
          >
            {translate(label)} <kbd>{showKeys(id)}</kbd>
          </DropdownMenu.Item>
        </Fragment>
      ))}
      {menu === 'File' && recent.length > 0 && <DropdownMenu.Separator className="menu-line" />}
      {menu === 'File' &&
        recent.map((path) => (
          <DropdownMenu.Item
            key={path}
            className="menu-item"
            title={path}
            onSelect={() => openPath(path).catch(reportError)}
          >
            {baseName(path)}
          </DropdownMenu.Item>
        ))}
    </>
  )
}

/** The languages sit at the top level, because a user in the wrong language could not read a submenu's name. */
function Languages(): ReactNode {
  const language = useLanguage()
  return (
    <DropdownMenu.RadioGroup
      aria-label={t('Language')}
      value={language}
      onValueChange={(code) => chooseLanguage(code).catch(reportError)}
    >
      <DropdownMenu.Separator className="menu-line" />
      {Object.entries(LANGUAGES).map(([code, { name }]) => (
        <DropdownMenu.RadioItem key={code} className="menu-item" value={code} lang={code}>
          {name} {code === language && <Check />}
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  )
}

/** The menu that replaces the native menu bar in a browser. */
export function PageMenu(): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={Menu} label={t('Menu')} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          side="right"
          align="end"
          sideOffset={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {MENUS.map((menu) => (
            <DropdownMenu.Sub key={menu}>
              <DropdownMenu.SubTrigger className="menu-item">
                {translate(MENU_NAMES[menu])} <ChevronRight />
              </DropdownMenu.SubTrigger>
              <DropdownMenu.Portal>
                <DropdownMenu.SubContent className="menu" collisionPadding={8}>
                  <Items menu={menu} />
                </DropdownMenu.SubContent>
              </DropdownMenu.Portal>
            </DropdownMenu.Sub>
          ))}
          <Languages />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
