import { messageOf, UserError } from '../../shared/errors'
import { msg, t } from '../../shared/messages'
import { hasRawBytes } from './raw-names'

const CAUSES: Record<string, string> = {
  EACCES: msg('permission is denied'),
  EPERM: msg('permission is denied'),
  EROFS: msg('the disk is read-only'),
  ENOSPC: msg('the disk is full'),
  EDQUOT: msg('the disk quota is used up'),
  EFBIG: msg('the file would be larger than the system allows'),
  ENOENT: msg('it does not exist'),
  ENOTDIR: msg('a part of the path is a file, not a folder'),
  EEXIST: msg('a file of that name is in the way'),
  EISDIR: msg('it is a folder'),
  ENOTEMPTY: msg('the folder is not empty'),
  ENAMETOOLONG: msg('the name is too long'),
  EBUSY: msg('another program is using it'),
  ELOOP: msg('its links go round in a circle'),
  EADDRINUSE: msg('the port is in use'),
  EADDRNOTAVAIL: msg('this machine has no such address'),
  ECONNREFUSED: msg('nothing is listening there'),
  ENOTFOUND: msg('the host is unknown'),
}

const NOT_UTF8_NAME = msg(
  'a name in its path is not UTF-8. Rename it, or for a game, open the folder above that name',
)

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

type Facts = { path: string; cause: string }

const ACTIONS = {
  read: (facts: Facts) => t('Cannot read {path}: {cause}.', facts),
  write: (facts: Facts) => t('Cannot write {path}: {cause}.', facts),
  'write to': (facts: Facts) => t('Cannot write to {path}: {cause}.', facts),
  'export to': (facts: Facts) => t('Cannot export to {path}: {cause}.', facts),
  'set aside': (facts: Facts) => t('Cannot set aside {path}: {cause}.', facts),
  'set aside the damaged': (facts: Facts) => t('Cannot set aside the damaged {path}: {cause}.', facts),
  'take over from the stopped run in': (facts: Facts) =>
    t('Cannot take over from the stopped run in {path}: {cause}.', facts),
  'listen on': (facts: Facts) => t('Cannot listen on {path}: {cause}.', facts),
  reach: (facts: Facts) => t('Cannot reach {path}: {cause}.', facts),
  'reach Redis at': (facts: Facts) => t('Cannot reach Redis at {path}: {cause}.', facts),
  'keep a copy of the open game': (facts: Facts) => t('Cannot keep a copy of the open game: {cause}.', facts),
  'keep the pasted text': (facts: Facts) => t('Cannot keep the pasted text: {cause}.', facts),
  'write the export': (facts: Facts) => t('Cannot write the export: {cause}.', facts),
  'write the games': (facts: Facts) => t('Cannot write the games: {cause}.', facts),
}

/** `path` is what the action was done to, be that an address. It is empty for an action that names its object. */
export function createIoError(action: keyof typeof ACTIONS, path: string, cause: string): UserError {
  return new UserError(ACTIONS[action]({ path, cause }))
}

/** Puts a system error into words, as in `Cannot write to games: the disk is full.` Others pass through. */
export function explainFault(action: keyof typeof ACTIONS, path: string, error: unknown): unknown {
  const code = codeOf(error)
  if (typeof code !== 'string') return error
  const isOddName = code === 'ENOENT' && hasRawBytes(String((error as NodeJS.ErrnoException).path))
  return createIoError(action, path, isOddName ? NOT_UTF8_NAME : (CAUSES[code] ?? messageOf(error)))
}

export function attempt<T>(action: keyof typeof ACTIONS, path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw explainFault(action, path, error)
  }
}
