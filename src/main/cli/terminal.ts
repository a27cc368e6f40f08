// Everything that the command line prints goes through this module, which replaces control codes, so that file names,
// tags and the output of bots cannot send escape sequences to a terminal. It imports nothing, which keeps `--help`
// fast.

import { inEnglish, omitMessages, type Translatable } from '../../shared/messages'

function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')
}

/** `JSON.stringify` escapes the C0 control codes, but not DEL or the C1 codes, such as U+009B, so this adds those. */
export function makeJson(value: unknown): string {
  return JSON.stringify(value, omitMessages).replace(
    /[\u007f-\u009f]/g,
    (code) => `\\u00${code.charCodeAt(0).toString(16)}`,
  )
}

let captured: string[] | undefined

/** Prints a line of the result on standard output. */
export function printResult(text: string): void {
  if (captured) captured.push(text)
  else process.stdout.write(`${printable(text)}\n`)
}

/** Runs a command, and returns the lines of its result instead of printing them. */
export async function captureResult(run: () => Promise<unknown>): Promise<string[]> {
  const lines: string[] = []
  captured = lines
  try {
    await run()
    return lines
  } finally {
    captured = undefined
  }
}

/** Prints a warning, an error or a progress line on standard error. */
export function printNotice(text: Translatable): void {
  process.stderr.write(`${printable(inEnglish(text))}\n`)
}
