// Formats a message in English, for main and the command line: the first use of `Intl` would cost a short command a tenth
// of its run time. It knows the part of ICU's syntax that our messages use, and a test holds it to Lingui on all of them.

type Values = Record<string, unknown>

export const CHOICE = /\{(\w+), (plural|select), ((?:\w+ \{(?:[^{}]|\{[^{}]*\})*\} ?)+)\}/g
export const BRANCH = /(\w+) \{((?:[^{}]|\{[^{}]*\})*)\}/g
export const VALUE = /\{(\w+)(, number)?\}/g
/** It tells two meanings of one English word apart, as in `Train|verb`. */
const CONTEXT = /\|\w+$/

export function withoutContext(id: string): string {
  return id.replace(CONTEXT, '')
}

export function groupDigits(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',')
}

function choose(value: unknown, kind: string, branches: string): string {
  const texts = new Map([...branches.matchAll(BRANCH)].map(([, key, text]) => [key, text]))
  if (kind === 'select') return texts.get(String(value)) ?? texts.get('other') ?? ''
  const text = (value === 1 && texts.get('one')) || texts.get('other') || ''
  return text.replace('#', groupDigits(Number(value)))
}

export function inEnglish(id: string, values?: Values): string {
  if (!values) return withoutContext(id)
  return withoutContext(id)
    .replace(CHOICE, (_, name, kind, branches) => choose(values[name], kind, branches))
    .replace(VALUE, (_, name, isNumber) =>
      isNumber ? groupDigits(Number(values[name])) : String(values[name] ?? ''),
    )
}
