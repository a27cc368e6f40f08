import { guardSecondClicks } from './ui/second-click'
import '@fontsource-variable/inter/wght.css'
import './ui/tokens.css'
import './ui/ui.css'
import './shell/app.css'
import './shell/floating.css'
import { createRoot } from 'react-dom/client'
import { messageOf } from '../shared/errors'
import { isGuest } from './client/api'
import { watchJobs } from './client/jobs'
import { followTheme, startApp } from './client/store'
import { App } from './shell/App'
import { GuestApp } from './shell/GuestApp'
import { Notice } from './ui/Notice'

const root = createRoot(document.getElementById('root') as HTMLElement)

followTheme()
guardSecondClicks()
if (isGuest) root.render(<GuestApp />)
else
  Promise.all([startApp(), watchJobs()]).then(
    () => root.render(<App />),
    (error) => root.render(<Notice>{messageOf(error)}</Notice>),
  )
