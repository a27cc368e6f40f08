import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { sha256 } from '../files/names'

export interface Denial {
  status: number
  error: string
}

function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text)
  } catch {
    return undefined
  }
}

export function urlOf(request: IncomingMessage): URL {
  return parseUrl(`http://server${request.url}`) ?? new URL('http://server/unreadable')
}

/**
 * Guards against DNS rebinding and cross-site requests. A site that points its own name at this machine sends that
 * name as Host, so only IP addresses and known names are accepted. Any other site is recognized by its Origin. The
 * port in Host is not checked, so that tunnels work.
 */
export function checkHostAndOrigin({ headers }: IncomingMessage, hostNames: string[]): Denial | undefined {
  const host = parseUrl(`http://${headers.host}`)
  const name = host?.hostname.replace(/^\[|\]$/g, '') ?? ''
  if (!isIP(name) && !['localhost', ...hostNames].some((known) => known.toLowerCase() === name))
    return { status: 403, error: 'This server does not answer to that host name. See --allow-host.' }
  const origin = headers.origin === undefined ? undefined : parseUrl(headers.origin)
  const expected = origin && parseUrl(`${origin.protocol}//${headers.host}`)
  if (headers.origin !== undefined && (!origin?.host || origin.host !== expected?.host))
    return { status: 403, error: 'Pages of other sites may not use this server.' }
  return undefined
}

/** Accepts the secret as a query parameter or as a bearer token. */
export function checkSecret(request: IncomingMessage, name: string, secret: string): Denial | undefined {
  const given =
    urlOf(request).searchParams.get(name) ?? request.headers.authorization?.replace(/^Bearer /i, '') ?? ''
  if (timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(secret)))) return undefined
  return {
    status: 401,
    error: `The ${name} is missing or wrong. Use the whole address that the server printed.`,
  }
}
