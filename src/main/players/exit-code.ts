import { constants } from 'node:os'

/** As in a shell, death by a signal is reported as 128 plus the signal's number. */
export function exitCodeOf(code: number | null, signal: NodeJS.Signals | null): number {
  return signal ? 128 + constants.signals[signal] : (code ?? 1)
}

/** Returns the signal that an exit code stands for, if any. */
export function signalOf(code: number): string | undefined {
  return Object.entries(constants.signals).find(([, number]) => 128 + number === code)?.[0]
}
