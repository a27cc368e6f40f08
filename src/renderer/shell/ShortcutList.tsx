import type { ReactNode } from 'react'
import { commandsOf, MENU_NAMES, MENUS } from '../../shared/api/commands'
import { t, translate } from '../../shared/messages'
import { showKeys } from '../client/commands'
import { Button } from '../ui/Button'

export function ShortcutList({ close }: { close(): void }): ReactNode {
  return (
    <>
      <div className="shortcut-list">
        {MENUS.map((menu) => (
          <section key={menu}>
            <h3>{translate(MENU_NAMES[menu])}</h3>
            {commandsOf(menu).map(([id, { label }]) => (
              <p key={id}>
                {translate(label).replace('…', '')} <kbd>{showKeys(id)}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
      <div className="dialog-actions">
        <Button onClick={close}>{t('Close')}</Button>
      </div>
    </>
  )
}
