// Checks that Redis is set up as an arena needs, and explains its errors.

import type { Redis } from 'ioredis'
import { messageOf, UserError } from '../../shared/errors'
import { isFromReplica } from '../queue/redis'

export const UNREACHABLE = 'Redis is out of reach.'
export const READ_ONLY = 'Redis is a read-only replica.'

/** The explanation names no address, because it is shown by `/health`, which needs no key. */
export function explainOutage(error: unknown): string {
  const message = messageOf(error)
  if (error instanceof UserError) return message
  if (isFromReplica(error)) return READ_ONLY
  if (/\bOOM\b/.test(message)) return 'Redis is out of memory.'
  if (message.startsWith('OTHER')) return 'A running server of this arena has another --arena-key.'
  if (message.startsWith('LATER')) return 'This arena was written by a later release.'
  if (/^NOPERM .*channel/.test(message))
    return "The Redis user may not use the arena's channels. Add &trigo:arena:* to its ACL."
  if (/^NOPERM |user executing the script|ACL failure/.test(message))
    return "The Redis user lacks a key or a command that the arena needs. Redis's ACL LOG names it."
  return (error as Error).name === 'ReplyError'
    ? `Redis refuses a command, with ${message.split(' ')[0]}.`
    : UNREACHABLE
}

/**
 * An `allkeys` policy deletes rooms and ratings silently when memory runs short. A `volatile` policy is safe, since the
 * only key with an expiry is rewritten at every heartbeat. This asks INFO because hosted Redis often forbids CONFIG.
 */
export async function checkEviction(redis: Redis): Promise<void> {
  const info = await redis.info('memory').catch(() => '')
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1]
  if (policy === undefined)
    console.error('Redis does not report its maxmemory-policy. Make sure that it is noeviction.')
  if (!policy?.startsWith('allkeys')) return
  const risk = `Redis has maxmemory-policy ${policy}, which deletes games and ratings when maxmemory is reached. Set it to noeviction.`
  // Without a limit nothing is evicted yet.
  if (/^maxmemory:0\s/m.test(info)) console.error(risk)
  else throw new UserError(risk)
}
