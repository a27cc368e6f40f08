import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { app, protocol, session } from 'electron'
import { bundlePath } from '../bundle'
import { isInside } from '../games/walk'

/** The page is served under a custom scheme, because a page loaded from `file:` could read any file. */
export const PAGE_URL = 'trigo://workbench/index.html'

const MIME_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}
const PERMISSIONS = ['clipboard-read', 'clipboard-sanitized-write']

/** Registers the scheme and blocks navigation. Electron requires this call before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'trigo', privileges: { standard: true, secure: true } }])
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
  })
}

export function servePage(): void {
  const root = bundlePath('../renderer')
  protocol.handle('trigo', async (request) => {
    const path = join(root, new URL(request.url).pathname)
    const body = isInside(root, path) ? await readFile(path).catch(() => null) : null
    return new Response(body, {
      status: body ? 200 : 404,
      headers: { 'Content-Type': MIME_TYPES[extname(path)] ?? 'text/plain' },
    })
  })
  session.defaultSession.setPermissionRequestHandler((_contents, name, answer) =>
    answer(PERMISSIONS.includes(name)),
  )
  session.defaultSession.setPermissionCheckHandler((_contents, name) => PERMISSIONS.includes(name))
  // The spell checker would fetch dictionaries, and the app never uses the network by itself.
  session.defaultSession.setSpellCheckerEnabled(false)
  session.defaultSession.setSpellCheckerLanguages([])
}
