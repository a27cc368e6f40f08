// The entry of Electron's main process. It keeps the app to one instance, opens the window, and cleans up at exit.

import { join, resolve } from 'node:path'
import { app } from 'electron'
import { userFolder } from '../files/user-folders'
import { CLEANUP_MS, settlesWithin, TASK_GRACE_MS, watchThreads } from '../jobs/deadlines'
import { registerPageScheme, servePage } from './page'
import { withPackageFolders } from './search-path'
import { Workbench } from './workbench'

/** Returns the path on the command line. When the app runs from source, the first argument is its own folder. */
function pathToOpen(): string | undefined {
  const plain = process.argv
    .slice(1)
    .filter((word, i, all) => !word.startsWith('-') && !['-r', '--require'].includes(all[i - 1]))
  const given = plain.at(process.defaultApp ? 1 : 0)
  return given && resolve(given)
}

function start(): void {
  const endThreads = watchThreads()
  let workbench: Workbench | undefined
  let waiting = pathToOpen()
  const open = (path: string | undefined): void => {
    if (workbench) workbench.open(path)
    else waiting = path ?? waiting
  }
  registerPageScheme()
  // A second instance sends its path as additional data, because Chromium reorders the arguments in `argv`.
  app.on('second-instance', (_event, _argv, _folder, data) => open((data as { path?: string } | null)?.path))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open(path)
  })
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', async (event) => {
    event.preventDefault()
    if (workbench) await settlesWithin(TASK_GRACE_MS + CLEANUP_MS, workbench.close())
    await endThreads()
    app.exit()
  })
  void app.whenReady().then(() => {
    servePage()
    workbench = new Workbench()
    workbench.open(waiting)
  })
}

if (process.platform === 'darwin') process.env.PATH = withPackageFolders(process.env.PATH)
app.setPath('userData', join(userFolder('config'), 'desktop'))
if (app.requestSingleInstanceLock({ path: pathToOpen() })) start()
else app.quit()
