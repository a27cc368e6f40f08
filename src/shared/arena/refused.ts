import type { ErrorCode } from './protocol'

/** Thrown to answer a message with an error. Nothing has changed when it is. */
export class Refused extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message)
  }
}
