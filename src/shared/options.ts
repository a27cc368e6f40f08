// Options arrive as text, from a command line or a form, and are checked by the same code for both.

import { MessageError, msgOf, UsageError } from './errors'
import { excerpt } from './format'
import { flagOf, msg, optionName, type Translatable, translatable, translate } from './messages'
import { toHalfWidth } from './notation/full-width'

export interface Option<T> {
  describe: Translatable
  alias?: string
  /** The text that stands in when none is given. Without one, the option's value is then undefined. */
  fallback?: string
  /** A right value, shown when a wrong one is given. */
  example: string
  /** A flag that takes no value. Its text is `true` or `false`. */
  isSwitch?: boolean
  /** A flag whose value may be left out. Its text is then empty. */
  hasOptionalValue?: boolean
  /** Its value is a list with commas, which repeating the flag adds to. */
  accumulates?: boolean
  /** Whether this text, even half typed, may hold a password or a key. */
  isSecret?(text: string): boolean
  /** Throws an error whose message completes the sentence `--name …`. */
  parse(text: string): T
}

export type OptionTable = Record<string, Option<unknown>>
export type Fields<Table> = Partial<Record<keyof Table, string>>
export type Values<Table extends OptionTable> = {
  [Name in keyof Table]:
    | ReturnType<Table[Name]['parse']>
    | (Table[Name] extends { fallback: string } ? never : undefined)
}

/** A usage error that a form can show beside the field it concerns. */
export class OptionError extends UsageError {
  constructor(
    readonly option: string,
    readonly reason: Translatable,
    example?: string,
  ) {
    super(
      example
        ? msg('option.invalidWithExample', '{option} {reason} Example: {example}', {
            option: optionName(option),
            reason,
            example: optionName(option, quoteForShell(example)),
          })
        : msg('option.invalid', '{option} {reason}', { option: optionName(option), reason }),
    )
  }
}

function parseOption(name: string, option: Option<unknown>, given: string | undefined): unknown {
  const text = given?.trim() || option.fallback
  try {
    return text === undefined ? undefined : option.parse(text)
  } catch (error) {
    throw new OptionError(name, msgOf(error), option.example)
  }
}

/** Throws an `OptionError` for the first option that is wrong. */
export function parseOptions<Table extends OptionTable>(table: Table, fields: Fields<Table>): Values<Table> {
  const values = Object.entries(table).map(([name, option]) => [name, parseOption(name, option, fields[name])])
  return Object.fromEntries(values)
}

/** What is wrong with each field of a form. `parseAll` adds the checks that span several fields. */
export function validateFields<Table extends OptionTable>(
  table: Table,
  fields: Fields<Table>,
  parseAll?: (fields: Fields<Table>) => unknown,
): Fields<Table> {
  const faults: Record<string, string> = {}
  const checks = Object.keys(table).map((name) => () => parseOption(name, table[name], fields[name]))
  for (const check of [...checks, () => parseAll?.(fields)]) {
    try {
      check()
    } catch (error) {
      if (!(error instanceof OptionError)) throw error
      const reason = translate(error.reason)
      faults[error.option] ??= reason[0].toUpperCase() + reason.slice(1)
    }
  }
  return faults as Fields<Table>
}

/** Without the fields that are blank. */
export function nonBlankFields<Given extends Record<string, string | undefined>>(
  fields: Given,
): Partial<Given> {
  return Object.fromEntries(Object.entries(fields).filter(([, text]) => text?.trim())) as Partial<Given>
}

export function quoteForShell(text: string): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text
  // Double quotes work in every shell, Windows' included, as long as nothing in them is expanded.
  return /["$`!]|\\\\|\\$/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`
}

/** The flags that would give these fields, without those left at their default. */
export function makeFlags<Table extends OptionTable>(table: Table, fields: Fields<Table>): string[] {
  return Object.entries(table).flatMap(([name, option]) => {
    const text = fields[name]?.trim()
    if (!text || text === option.fallback) return []
    if (option.isSwitch) return [text === 'true' ? flagOf(name) : flagOf(name).replace('--', '--no-')]
    return [`${flagOf(name)}${text.startsWith('-') ? '=' : ' '}${quoteForShell(text)}`]
  })
}

/** Numbers and their signs in ASCII, however an East Asian keyboard or a word processor gave them. */
export function normalizeNumbers(text: string): string {
  return toHalfWidth(text)
    .replace(/[−–ー]/g, '-')
    .replace('〜', '~')
    .replaceAll('\u3000', ' ')
}

/** Takes `10000`, `10,000`, `10_000` and `1e4`. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const plain = normalizeNumbers(text)
    const digits = /^-?\d{1,3}([,_ ]\d{3})+$/.test(plain) ? plain.replace(/[,_ ]/g, '') : plain
    const value = /^[+-]?\d+(e\d+)?$/i.test(digits) ? Number(digits) : Number.NaN
    if (value >= least && value <= most) return value
    throw new MessageError(
      msg('option.notWholeNumber', '"{text}" is not a whole number from {least, number} to {most, number}.', {
        text: excerpt(text),
        least,
        most,
      }),
    )
  }
}

export function decimal(least: number, most: number): (text: string) => number {
  return (text) => {
    const plain = normalizeNumbers(text)
    const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e-?\d+)?$/i.test(plain)
      ? Number(plain.replace(',', '.'))
      : Number.NaN
    if (value >= least && value <= most) return value
    throw new MessageError(
      msg('option.notNumber', '"{text}" is not a number from {least} to {most}.', {
        text: excerpt(text),
        least,
        most,
      }),
    )
  }
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((each) => each === toHalfWidth(text).toLowerCase())
    if (choice === undefined)
      throw new MessageError(
        msg('option.notAChoice', '"{text}" is not one of: {choices}.', {
          text: excerpt(text),
          choices: choices.join(', '),
        }),
      )
    return choice
  }
}

export type Range = readonly [least: number, most: number]

/** Takes `30`, `20-80` or `20..80`. */
export function wholeRange(least: number, most: number): (text: string) => Range {
  return (text) => {
    const [, low = text, high = low] = /^(.+?)\s*(?:\.\.|[-~])\s*(.+)$/.exec(normalizeNumbers(text)) ?? []
    const [from, to] = [low, high].map(wholeNumber(least, most))
    if (from > to)
      throw new MessageError(
        msg('option.rangeBackwards', '"{text}" runs backwards. Put the smaller number first.', { text }),
      )
    return [from, to]
  }
}

const MAX_SHARDS = 999_999

export function parseShard(text: string): { index: number; count: number } {
  const [index, count] = (/^(\d+)\s*\/\s*(\d+)$/.exec(normalizeNumbers(text)) ?? []).slice(1).map(Number)
  if (!(index >= 1 && index <= count))
    throw new MessageError(
      msg('option.badShard', '"{text}" is not a shard. Write I/N, with I from 1 to N.', {
        text: excerpt(text),
      }),
    )
  if (count > MAX_SHARDS)
    throw new MessageError(
      msg('option.tooManyShards', '"{text}" has too many shards. The most is {maxShards, number}.', {
        text: excerpt(text),
        maxShards: MAX_SHARDS,
      }),
    )
  return { index, count }
}

export function anyText(text: string): string {
  return text
}

export function switchOption(describe: Translatable, fallback = false): Option<boolean> & { fallback: string } {
  const parse = (text: string): boolean => oneOf(['true', 'false'])(text) === 'true'
  return { describe, fallback: String(fallback), example: '', isSwitch: true, parse }
}

export const SEED_OPTION = {
  describe: translatable('The same seed and options give the same games (default: a fresh one)'),
  example: '42',
  parse: wholeNumber(0, Number.MAX_SAFE_INTEGER),
} satisfies Option<number>

export const WORKERS_OPTION = {
  describe: translatable('Worker threads (default: all cores)'),
  example: '4',
  parse: wholeNumber(1, 256),
} satisfies Option<number>
