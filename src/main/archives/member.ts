// What the readers of zip and tar have in common: a member, the limit on its size, and the errors that they give.

import { gunzipSync } from 'node:zlib'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { codeOf } from '../files/io-errors'

/** A file in an archive. */
export interface Member {
  /** The name as text, or as raw bytes if it is not UTF-8 and the archive does not say what it is. */
  name: string | Buffer
  /** The unpacked size in bytes, as the archive states it. */
  size: number
  /** Unpacks the member, or throws a `UserError` that says why it cannot. */
  read(): Buffer
}

/** The most memory that one archive or one member may take. */
export const MAX_UNPACKED_BYTES = 256 * 2 ** 20

export function tooLarge(): UserError {
  return new UserError(
    msg('archive.memberTooLarge', 'It holds more than {megabytes} MB. Unpack it, and open what comes out.', {
      megabytes: MAX_UNPACKED_BYTES / 2 ** 20,
    }),
  )
}

export function damaged(): UserError {
  return new UserError(msg('archive.damaged', 'Its compressed data is damaged or truncated.'))
}

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b
}

export function gunzip(bytes: Uint8Array): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES })
  } catch (error) {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : damaged()
  }
}
