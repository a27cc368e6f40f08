import type { WebSocket } from 'ws'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { keyOf } from '../files/names'
import { listen, type RunningServer } from '../net/listen'
import { RateLimiter } from '../net/rate-limiter'
import { PathAccess } from '../services/access'
import type { Host } from '../services/host'
import { Services } from '../services/services'
import { Session } from '../services/session'
import { Settings } from '../services/settings'

export interface WorkbenchSettings {
  host: string
  port: number
  hostNames: string[]
  root: string
  /** The external players that the page may run, spelled exactly as the page must name them. */
  allowedPlayers: string[]
}

/** This is enough for a pasted game of the largest size, encoded as base64. */
const MAX_MESSAGE_BYTES = 32 * 2 ** 20

/** Serves the workbench to browsers, which can reach only the files under `root`. */
export async function serveWorkbench({
  root,
  allowedPlayers,
  ...address
}: WorkbenchSettings): Promise<RunningServer> {
  const access = new PathAccess(root, async (path) => {
    throw new UserError(
      msg(
        'server.outsideRoot',
        '{path} is outside {home}, the folder that this server was started in. See --root.',
        {
          path,
          home: access.home,
        },
      ),
    )
  })
  const host: Host = {
    access,
    boundary: access.home,
    settings: new Settings(undefined, keyOf(access.home)),
    async allowPlayer(name) {
      if (!allowedPlayers.includes(name))
        throw new UserError(
          msg(
            'server.programNotAllowed',
            'A page may not start programs. To run this one, start the server with --allow-player "{name}".',
            {
              name,
            },
          ),
        )
    },
  }
  const services = new Services(host)
  const sessions = new Set<Session>()

  function serve(socket: WebSocket): void {
    const session = new Session(services, (response) => socket.send(JSON.stringify(response)))
    const rateLimiter = new RateLimiter(300, 1000)
    sessions.add(session)
    socket.on('message', (data) => {
      if (!rateLimiter.take()) return socket.close(1008, 'Too many messages')
      try {
        session.receive(JSON.parse(String(data)))
      } catch {
        socket.close(1007, 'Malformed message')
      }
    })
    socket.on('close', () => session.close().then(() => sessions.delete(session)))
  }

  const server = await listen({
    ...address,
    secret: { name: 'token' },
    socket: { path: '/api', maxBytes: MAX_MESSAGE_BYTES, serve },
  }).catch(async (error) => {
    await services.close()
    throw error
  })
  return {
    url: server.url,
    async close() {
      services.drafts.keepAll()
      await services.close([server, ...sessions])
    },
  }
}
