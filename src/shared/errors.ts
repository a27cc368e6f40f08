import { msg } from './messages'

/** A failure that the user can understand and mend. Its message is shown as it is, without a stack. */
export class UserError extends Error {
  override name = 'UserError'
}

/** A bad option or argument, found before any work began. */
export class UsageError extends UserError {
  override name = 'UsageError'
}

/** Thrown out of long work that was asked to stop. */
export class Cancelled extends Error {
  override name = 'Cancelled'
  override message = msg('Cancelled.')
}

/** Called often by long synchronous work. It throws `Cancelled` to stop that work. */
export type CancelCheck = () => void

export const neverCancelled: CancelCheck = () => {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
