import { Tooltip } from 'radix-ui'
import { type ReactNode, useEffect } from 'react'
import logo from '../../../resources/icon.svg'
import { LiveView } from '../arena/LiveView'
import { handleKey } from '../client/commands'
import { DialogHost } from '../client/dialogs'
import { Toasts } from './StatusBar'

/** What a browser shows at an arena's address. */
export function GuestApp(): ReactNode {
  useEffect(() => {
    window.addEventListener('keydown', handleKey)
    return () => window.removeEventListener('keydown', handleKey)
  }, [])
  return (
    <Tooltip.Provider>
      <main className="tabbed">
        <header className="screen-head">
          <img src={logo} alt="" width={26} />
          <h1>Trigo arena</h1>
        </header>
        <LiveView />
      </main>
      <Toasts />
      <DialogHost />
    </Tooltip.Provider>
  )
}
