import { Tooltip } from 'radix-ui'
import { type ReactNode, useEffect } from 'react'
import logo from '../../../resources/icon.svg'
import { LANGUAGES } from '../../shared/languages/languages'
import { t } from '../../shared/messages'
import { LiveView } from '../arena/LiveView'
import { handleKey } from '../client/commands'
import { DialogHost } from '../client/dialogs'
import { chooseLanguage, useLanguage } from '../client/language'
import { reportError } from '../client/store'
import { Toasts } from './StatusBar'

/** The page that a guest sees at an arena's address. It has the live games and nothing else. */
export function GuestApp(): ReactNode {
  const language = useLanguage()
  useEffect(() => {
    window.addEventListener('keydown', handleKey)
    return () => window.removeEventListener('keydown', handleKey)
  }, [])
  return (
    <Tooltip.Provider>
      <main key={language} className="tabbed">
        <header className="screen-head">
          <img src={logo} alt="" width={26} />
          <h1>{t('Trigo arena')}</h1>
          <select
            className="encoding push"
            aria-label={t('Language')}
            value={language}
            onChange={({ target }) => chooseLanguage(target.value).catch(reportError)}
          >
            {Object.entries(LANGUAGES).map(([code, { name }]) => (
              <option key={code} value={code} lang={code}>
                {name}
              </option>
            ))}
          </select>
        </header>
        <LiveView />
      </main>
      <Toasts />
      <DialogHost />
    </Tooltip.Provider>
  )
}
