import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import {
  app,
  type BrowserWindow,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
  ipcMain,
  Menu,
  shell,
} from 'electron'
import type { HostEvent } from '../../shared/api/calls'
import { translatable } from '../../shared/messages'
import { PRODUCT, VERSION } from '../../shared/product'
import { onDisk } from '../files/raw-names'
import { chosenHome } from '../files/user-folders'
import { PAGE_RESPONSE_MS, settlesWithin } from '../jobs/deadlines'
import { PathAccess } from '../services/access'
import type { Host } from '../services/host'
import { Services } from '../services/services'
import { Session } from '../services/session'
import { Settings } from '../services/settings'
import { askPermission, confirmForcedClose, pickPathNatively } from './dialogs'
import { nativeLanguage, setNativeLanguage, systemLanguages, translateNatively } from './language'
import { menuOf } from './menu'
import { PAGE_URL } from './page'
import { openWindow, trackJobProgress } from './window'

function homeFolder(): string {
  const chosen = chosenHome()
  if (chosen) return join(chosen, 'documents')
  try {
    return join(app.getPath('documents'), 'Trigo')
  } catch {
    return join(homedir(), 'Trigo')
  }
}

/** The desktop host. It owns the window, and connects its page to the services over IPC. */
export class Workbench {
  private readonly settings = new Settings()
  private readonly window: BrowserWindow = openWindow(this.settings)
  private readonly access = new PathAccess(homeFolder(), async (path) => {
    await askPermission(this.window, translatable('Let the workbench read and write here?'), path)
    this.settings.rememberPath('chosenFolders', path)
  })
  private readonly allowedPlayers = new Set<string>()
  private readonly services = new Services(this.host())
  private session = this.newSession()
  private listener: ((event: HostEvent) => void) | undefined
  /** The events that wait until the page starts listening. */
  private readonly backlog: HostEvent[] = []
  private isUnsaved = false
  /** Whether the user has confirmed, in the page's dialog, that the window should close. */
  private isClosing = false
  private isCheckingPage = false

  constructor() {
    const { window, settings, access } = this
    for (const path of [
      ...settings.value.recent,
      ...settings.value.recentFolders,
      ...settings.value.chosenFolders,
      ...settings.value.models,
    ])
      if (existsSync(onDisk(path))) access.grant(path)
    this.setLanguage(settings.value.preferences.language)
    trackJobProgress(this.services.registry, window)
    ipcMain.on('request', (event, request) => {
      try {
        if (this.isOurPage(event)) this.session.receive(request)
      } catch (error) {
        console.error('The page sent a malformed message.', error)
      }
    })
    ipcMain.handle('dropped', (event, path) => {
      if (this.isOurPage(event) && typeof path === 'string') access.grant(path)
    })
    window.on('close', (event) => {
      const hasJobs = this.services.registry.list().length > 0
      // A page that has crashed cannot ask for confirmation, and must not keep the window open for ever.
      if (this.isClosing || !this.listener || !(this.isUnsaved || hasJobs)) return
      event.preventDefault()
      this.sendEvent({ closing: true })
      void this.closeIfHung()
    })
    // A page that was reloaded, or has crashed, has nothing to save. Its jobs keep running.
    window.webContents.on('did-navigate', () => this.restartSession())
    window.webContents.on('render-process-gone', () => this.restartSession())
  }

  /** Brings the window forward, and opens a path from the command line, a second launch or the operating system. */
  open(path: string | undefined): void {
    if (this.window.isDestroyed()) return
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
    if (path === undefined) return
    this.access.grant(path)
    this.sendEvent({ open: path })
  }

  /** Cancels the running jobs, and waits until they have cleaned up. */
  close(): Promise<void> {
    return this.services.close([this.session])
  }

  private async closeIfHung(): Promise<void> {
    if (this.isCheckingPage) return
    this.isCheckingPage = true
    const { window } = this
    const hasAnswered = await settlesWithin(PAGE_RESPONSE_MS, window.webContents.executeJavaScript('0'))
    if (!hasAnswered && !window.isDestroyed() && (await confirmForcedClose(window))) window.destroy()
    this.isCheckingPage = false
  }

  private isOurPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return !this.window.isDestroyed() && sender === this.window.webContents && senderFrame?.url === PAGE_URL
  }

  private sendEvent(event: HostEvent): void {
    if (this.listener) this.listener(event)
    else this.backlog.push(event)
  }

  private setLanguage(chosen: string): void {
    setNativeLanguage(chosen).then(() => {
      const copyright = translateNatively(translatable('Trigo and TGN are by k-l-lambda.'))
      app.setAboutPanelOptions({ applicationName: PRODUCT, applicationVersion: VERSION, copyright })
      this.refreshMenu()
    }, console.error)
  }

  private refreshMenu(): void {
    const send = (event: HostEvent): void => {
      if ('language' in event) this.setLanguage(event.language)
      this.sendEvent(event)
    }
    const language = { code: nativeLanguage(), translate: translateNatively }
    const menu = menuOf(this.settings.value.recent, send, process.platform === 'darwin', language)
    Menu.setApplicationMenu(Menu.buildFromTemplate(menu))
  }

  private restartSession(): void {
    void this.session.close()
    this.session = this.newSession()
    this.listener = undefined
    this.isUnsaved = false
  }

  private newSession(): Session {
    const { window } = this
    return new Session(
      this.services,
      (response) => !window.isDestroyed() && window.webContents.send('response', response),
    )
  }

  private host(): Host {
    const { window, access, settings, allowedPlayers } = this
    return {
      access,
      settings,
      async allowPlayer(name) {
        if (!allowedPlayers.has(name))
          await askPermission(
            window,
            translatable('Run this program? It can do all that you can on this computer.'),
            name,
          )
        allowedPlayers.add(name)
      },
      desktop: {
        async pick(kind, start) {
          const picked = await pickPathNatively(window, kind, start)
          // GTK's dialog does not add the extension. Adding it here must not overwrite a file without confirmation.
          const needsExtension =
            picked && kind === 'save' && !/\.\w+$/.test(picked) && !existsSync(`${picked}.tgn`)
          const path = needsExtension ? `${picked}.tgn` : picked
          if (path) access.grant(path)
          if (path && kind === 'folder') settings.rememberPath('chosenFolders', path)
          return path
        },
        listen: (listener) => {
          this.listener = listener
          for (const event of this.backlog.splice(0)) listener(event)
        },
        reveal: (path) => shell.showItemInFolder(path),
        onRecentChange: () => this.refreshMenu(),
        systemLanguages,
        setUnsaved: (isUnsaved) => {
          this.isUnsaved = isUnsaved
          window.setDocumentEdited(isUnsaved)
        },
        close: () => {
          this.isClosing = true
          window.close()
        },
      },
    }
  }
}
