import { inEnglish, type Message, msg, type Translatable, withEnglish } from './messages'

/** An error whose text can be translated. `message` holds its English, and `msg` the value that it was made from. */
export class MessageError extends Error {
  declare msg: Translatable

  constructor(text: Translatable = '', options?: ErrorOptions) {
    // The package exports the subclasses, and a program may pass them anything that `Error` takes.
    const value = typeof text === 'object' && text?.template !== undefined ? text : String(text)
    super(inEnglish(value), options)
    // Like `message`, this property is left out when the error is copied or printed.
    Object.defineProperty(this, 'msg', { value, writable: true, configurable: true })
  }
}

/** A failure that the user can understand and fix. Its message is shown without a stack trace. */
export class UserError extends MessageError {
  override name = 'UserError'
}

/** A bad option or argument, found before any work began. */
export class UsageError extends UserError {
  override name = 'UsageError'
}

/** Long work throws this error once it has been asked to stop. */
export class Cancelled extends MessageError {
  override name = 'Cancelled'

  constructor() {
    super(msg('job.cancelled', 'Cancelled.'))
  }
}

/** Long synchronous work calls this function often. It throws `Cancelled` to stop that work. */
export type CancelCheck = () => void

export const neverCancelled: CancelCheck = () => {}

/** The English text of anything that was thrown, for the command line, logs and programs. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The text of anything that was thrown, in a form that can still be translated or nested in another message. */
export function msgOf(error: unknown): Translatable {
  return error instanceof MessageError ? error.msg : messageOf(error)
}

/** How a job or an answer reports a failure: in English for programs, and as a message for the window. */
export interface ErrorFields {
  error: string
  errorMsg?: Message
}

export function errorFields(error: unknown): ErrorFields {
  return withEnglish('error', msgOf(error))
}

/** How some work ended that returns its results so far, even if it was cancelled or failed. */
export interface WorkEnding extends Partial<ErrorFields> {
  status: 'finished' | 'cancelled' | 'failed'
}

/** Returns the ending that an error gave such work. Any error but a `UserError` or a cancellation is thrown again. */
export function endingOf(error: unknown): WorkEnding {
  if (error instanceof Cancelled) return { status: 'cancelled' }
  if (error instanceof UserError) return { status: 'failed', ...errorFields(error) }
  throw error
}
