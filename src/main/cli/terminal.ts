// All that the command line prints goes through here, since names, tags and bots' words must not reach a terminal
// as control codes. It loads nothing, so that `--help` can use it too.

function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')
}

/** JSON escapes the low control codes by itself, but not DEL and the high ones, such as U+009B. */
export function makeJson(value: unknown): string {
  return JSON.stringify(value).replace(/[\u007f-\u009f]/g, (code) => `\\u00${code.charCodeAt(0).toString(16)}`)
}

/** A line of the result, on standard output. */
export function printResult(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}

/** A line for the user, on standard error. */
export function printNotice(text: string): void {
  process.stderr.write(`${printable(text)}\n`)
}
