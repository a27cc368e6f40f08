import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, IncomingMessage, STATUS_CODES } from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import express, { type ErrorRequestHandler, type Express, type Router } from 'express'
import { type WebSocket, WebSocketServer } from 'ws'
import { UserError } from '../../shared/errors'
import { VERSION } from '../../shared/product'
import { bundlePath } from '../bundle'
import { explainIoError } from '../files/io-errors'
import { RateLimiter } from './rate-limiter'
import { checkHostAndOrigin, checkSecret, type Denial, urlOf } from './request-checks'

export interface ServerSettings {
  host: string
  port: number
  /** The host names besides `localhost` by which clients may address this server. */
  hostNames: string[]
  /** The query parameter that authorizes a request. If it has no value, a random one is made for this launch. */
  secret: { name: string; value?: string }
  /** Returns why the server cannot work just now, in which case `/health` answers 503. */
  outageCause?(): string | undefined
  routes?: Router
  socket: { path: string; maxBytes: number; serve(socket: WebSocket): void }
}

export interface RunningServer {
  /** The server's address, including the secret. */
  url: string
  close(): Promise<void>
}

const MAX_SOCKETS = 5000
const PING_MS = 15_000
const HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
}

/**
 * Node sends every request with an Upgrade header to the `upgrade` listener, including the h2c offer of `curl --http2`.
 * This class limits that to WebSockets, so that other requests get an ordinary HTTP/1.1 answer. It stands in for the
 * `shouldUpgradeCallback` option, which Node 18 and 20 lack.
 */
class WebSocketOnlyUpgrades extends IncomingMessage {
  private asksToUpgrade = false

  get upgrade(): boolean {
    return this.asksToUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket'
  }

  set upgrade(asks: boolean) {
    this.asksToUpgrade = asks
  }
}

const sendError: ErrorRequestHandler = (error, _request, response, _next) => {
  const status = error instanceof UserError ? 400 : (error.status ?? 500)
  if (status === 500) console.error(error)
  response.status(status).json({ error: error instanceof UserError ? error.message : STATUS_CODES[status] })
}

/** The health check and the page's static assets hold nothing private, so they are served without the secret. */
function createApp(
  { routes, secret, outageCause }: ServerSettings,
  hostNames: string[],
  value: string,
): Express {
  const rateLimiter = new RateLimiter(200, 1000)
  const app = express().disable('x-powered-by')
  const deny = (response: express.Response, { status, error }: Denial): unknown =>
    response.status(status).json({ error })
  app.use((request, response, next) => {
    const denial = checkHostAndOrigin(request, hostNames)
    response.set(HEADERS)
    return denial ? deny(response, denial) : next()
  })
  app.get('/health', (_request, response) => {
    const cause = outageCause?.()
    response.status(cause ? 503 : 200).json({ status: cause ? 'paused' : 'ok', version: VERSION, cause })
  })
  app.use('/assets', express.static(bundlePath('../renderer/assets')))
  app.use((request, response, next) => {
    const denial =
      checkSecret(request, secret.name, value) ??
      (rateLimiter.take() ? undefined : { status: 429, error: 'Too many requests.' })
    return denial ? deny(response, denial) : next()
  })
  app.get('/', (_request, response) =>
    response.type('html').send(readFileSync(bundlePath('../renderer/index.html'))),
  )
  if (routes) app.use(routes)
  app.use((_request, response) => deny(response, { status: 404, error: 'There is nothing at this address.' }))
  return app.use(sendError)
}

/** Pings every socket at an interval, and drops those that did not answer the previous ping. */
function dropDeadSockets(sockets: WebSocketServer): NodeJS.Timeout {
  const silent = new WeakSet<WebSocket>()
  return setInterval(() => {
    for (const socket of sockets.clients) {
      if (silent.has(socket)) socket.terminate()
      silent.add(socket.once('pong', () => silent.delete(socket)))
      socket.ping()
    }
  }, PING_MS)
}

/** Serves the renderer and one WebSocket path, behind the checks that the workbench and the arena share. */
export async function listen(settings: ServerSettings): Promise<RunningServer> {
  const { host, port, secret, socket } = settings
  const value = secret.value ?? randomBytes(18).toString('base64url')
  const hostNames = [host, ...settings.hostNames]
  const server = createServer({ IncomingMessage: WebSocketOnlyUpgrades }, createApp(settings, hostNames, value))
  const sockets = new WebSocketServer({ noServer: true, maxPayload: socket.maxBytes })
  server.on('upgrade', (request, stream, head) => {
    const denial = checkHostAndOrigin(request, hostNames) ?? checkSecret(request, secret.name, value)
    const status =
      denial?.status ??
      (urlOf(request).pathname !== socket.path ? 404 : sockets.clients.size >= MAX_SOCKETS ? 503 : 0)
    stream.on('error', () => {})
    if (status) stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`)
    else
      sockets.handleUpgrade(request, stream, head, (accepted) => socket.serve(accepted.on('error', () => {})))
  })
  await once(server.listen(port, host), 'listening').catch((error) => {
    throw explainIoError('listen on', `${host}:${port}`, error)
  })
  const pings = dropDeadSockets(sockets)
  const shown = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : isIPv6(host) ? `[${host}]` : host
  return {
    url: `http://${shown}:${(server.address() as AddressInfo).port}/?${secret.name}=${value}`,
    async close() {
      clearInterval(pings)
      for (const client of sockets.clients) client.terminate()
      // In Electron 25's Node, `close` does not return the server.
      server.close()
      server.closeAllConnections()
      await once(server, 'close')
    },
  }
}
