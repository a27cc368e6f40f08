import '@fontsource-variable/inter/wght.css'
import './ui/tokens.css'
import './ui/ui.css'
import './shell/app.css'
import './shell/floating.css'
import { createRoot } from 'react-dom/client'
import { msgOf } from '../shared/errors'
import { translate } from '../shared/messages'
import { reconnect } from './arena/live'
import { call, isGuest } from './client/api'
import { watchJobs } from './client/jobs'
import { startLanguage } from './client/language'
import { loadPreferences } from './client/persisted'
import { toast, useApp } from './client/store'
import { applyTheme, followTheme } from './client/theme'
import { App } from './shell/App'
import { GuestApp } from './shell/GuestApp'
import { routeRequests } from './shell/requests'
import { guardDoubleClicks, guardImeComposition } from './ui/input-guards'
import { Notice } from './ui/Notice'

async function startApp(): Promise<void> {
  const { preferences, ...info } = await call('app.info', {})
  useApp.setState(info)
  loadPreferences(preferences)
  applyTheme()
  if (info.notice) toast(info.noticeMsg ?? info.notice, true)
}

const root = createRoot(document.getElementById('root') as HTMLElement)

followTheme()
routeRequests()
guardDoubleClicks()
guardImeComposition()
if (isGuest)
  void startLanguage()
    .then(reconnect)
    .then(() => root.render(<GuestApp />))
else
  Promise.all([startApp(), watchJobs()])
    .finally(startLanguage)
    .then(reconnect)
    .then(
      () => root.render(<App />),
      (error) => root.render(<Notice>{translate(msgOf(error))}</Notice>),
    )
