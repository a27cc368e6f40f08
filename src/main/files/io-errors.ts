// Turns the operating system's errors into messages that name the action, the path and the cause.

import { msgOf, UserError } from '../../shared/errors'
import { type Message, msg, type Translatable } from '../../shared/messages'
import { hasRawBytes } from './raw-names'

const CAUSES: Record<string, Message> = {
  EACCES: msg('system.permissionDenied', 'permission is denied'),
  EPERM: msg('system.permissionDenied', 'permission is denied'),
  EROFS: msg('system.readOnlyDisk', 'the disk is read-only'),
  ENOSPC: msg('system.diskFull', 'the disk is full'),
  EDQUOT: msg('system.quotaExceeded', 'the disk quota is used up'),
  EFBIG: msg('system.fileTooLarge', 'the file would be larger than the system allows'),
  ENOENT: msg('system.notFound', 'it does not exist'),
  ENOTDIR: msg('system.notAFolder', 'a part of the path is a file, not a folder'),
  EEXIST: msg('system.fileExists', 'a file of that name is in the way'),
  EISDIR: msg('system.isAFolder', 'it is a folder'),
  ENOTEMPTY: msg('system.folderNotEmpty', 'the folder is not empty'),
  ENAMETOOLONG: msg('system.nameTooLong', 'the name is too long'),
  EBUSY: msg('system.busy', 'another program is using it'),
  ELOOP: msg('system.linkLoop', 'its symbolic links form a loop'),
  EADDRINUSE: msg('system.portInUse', 'the port is in use'),
  EADDRNOTAVAIL: msg('system.addressUnavailable', 'this machine has no such address'),
  ECONNREFUSED: msg('system.connectionRefused', 'nothing is listening there'),
  ENOTFOUND: msg('system.unknownHost', 'the host is unknown'),
}

const NOT_UTF8_NAME = msg(
  'system.nameNotUtf8',
  'a name in its path is not UTF-8. Rename it, or for a game, open the folder above that name',
)

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

type Facts = { path: string; cause: Translatable }

const ACTIONS = {
  read: (facts: Facts) => msg('cannot.read', 'Cannot read {path}: {cause}.', facts),
  write: (facts: Facts) => msg('cannot.write', 'Cannot write {path}: {cause}.', facts),
  'write to': (facts: Facts) => msg('cannot.writeTo', 'Cannot write to {path}: {cause}.', facts),
  'export to': (facts: Facts) => msg('cannot.exportTo', 'Cannot export to {path}: {cause}.', facts),
  'set aside': (facts: Facts) => msg('cannot.setAside', 'Cannot set aside {path}: {cause}.', facts),
  'set aside the damaged': (facts: Facts) =>
    msg('cannot.setAsideDamaged', 'Cannot set aside the damaged {path}: {cause}.', facts),
  'take over from the stopped run in': (facts: Facts) =>
    msg('cannot.takeOver', 'Cannot take over from the stopped run in {path}: {cause}.', facts),
  'listen on': (facts: Facts) => msg('cannot.listen', 'Cannot listen on {path}: {cause}.', facts),
  reach: (facts: Facts) => msg('cannot.reach', 'Cannot reach {path}: {cause}.', facts),
  'reach Redis at': (facts: Facts) => msg('cannot.reachRedis', 'Cannot reach Redis at {path}: {cause}.', facts),
  'keep a copy of the open game': (facts: Facts) =>
    msg('cannot.keepDraft', 'Cannot keep a copy of the open game: {cause}.', facts),
  'keep the pasted text': (facts: Facts) =>
    msg('cannot.keepPastedText', 'Cannot keep the pasted text: {cause}.', facts),
  'write the export': (facts: Facts) => msg('cannot.writeExport', 'Cannot write the export: {cause}.', facts),
  'write the games': (facts: Facts) => msg('cannot.writeGames', 'Cannot write the games: {cause}.', facts),
}

/**
 * `path` is the file or the network address that the action was applied to. It is empty if the action's own name says
 * what it applies to.
 */
export function createIoError(action: keyof typeof ACTIONS, path: string, cause: Translatable): UserError {
  return new UserError(ACTIONS[action]({ path, cause }))
}

/**
 * Turns a system error into a `UserError` such as `Cannot write to games: the disk is full.` Any other error is
 * returned as it is.
 */
export function explainIoError(action: keyof typeof ACTIONS, path: string, error: unknown): unknown {
  const code = codeOf(error)
  if (typeof code !== 'string') return error
  const isOddName = code === 'ENOENT' && hasRawBytes(String((error as NodeJS.ErrnoException).path))
  return createIoError(action, path, isOddName ? NOT_UTF8_NAME : (CAUSES[code] ?? msgOf(error)))
}

/** Runs `work`, and turns any system error that it throws into a `UserError`. */
export function withIoErrors<T>(action: keyof typeof ACTIONS, path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw explainIoError(action, path, error)
  }
}
