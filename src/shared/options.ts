// An option table declares the options of a command: their help, defaults and parsers. Options arrive as text, from the
// command line or from a form, and the same parsers validate both.

import { MessageError, msgOf, UsageError } from './errors'
import { excerpt } from './format'
import { flagOf, msg, optionName, type Translatable, translatable, translate } from './messages'
import { toHalfWidth } from './notation/full-width'

export interface Option<T> {
  describe: Translatable
  alias?: string
  /** The default, as text. An option that has no default and is not given has the value undefined. */
  fallback?: string
  /** A valid value, which an error message offers as an example. */
  example: string
  /** Whether the flag takes no value. The option's text is then `true` or `false`. */
  isSwitch?: boolean
  /** Whether the flag may be given without a value, in which case the option's text is empty. */
  hasOptionalValue?: boolean
  /** Whether the value is a comma-separated list, to which each repetition of the flag adds. */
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

/** Parses every option of a table. It throws an `OptionError` for the first one that is invalid. */
export function parseOptions<Table extends OptionTable>(table: Table, fields: Fields<Table>): Values<Table> {
  const values = Object.entries(table).map(([name, option]) => [name, parseOption(name, option, fields[name])])
  return Object.fromEntries(values)
}

/** Returns an error text for each invalid field of a form. `parseAll` adds the checks that span several fields. */
export function validateFields<Table extends OptionTable>(
  table: Table,
  fields: Fields<Table>,
  parseAll?: (fields: Fields<Table>) => unknown,
): Fields<Table> {
  const errors: Record<string, string> = {}
  const checks = Object.keys(table).map((name) => () => parseOption(name, table[name], fields[name]))
  for (const check of [...checks, () => parseAll?.(fields)]) {
    try {
      check()
    } catch (error) {
      if (!(error instanceof OptionError)) throw error
      const reason = translate(error.reason)
      errors[error.option] ??= reason[0].toUpperCase() + reason.slice(1)
    }
  }
  return errors as Fields<Table>
}

/** Returns the fields that contain more than white space. */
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

/** Returns the command-line flags for these fields. Fields that have their default value are left out. */
export function makeFlags<Table extends OptionTable>(table: Table, fields: Fields<Table>): string[] {
  return Object.entries(table).flatMap(([name, option]) => {
    const text = fields[name]?.trim()
    if (!text || text === option.fallback) return []
    if (option.isSwitch) return [text === 'true' ? flagOf(name) : flagOf(name).replace('--', '--no-')]
    return [`${flagOf(name)}${text.startsWith('-') ? '=' : ' '}${quoteForShell(text)}`]
  })
}

/** Converts the full-width digits, signs and dashes of East Asian keyboards and word processors to ASCII. */
export function normalizeNumbers(text: string): string {
  return toHalfWidth(text)
    .replace(/[−–ー]/g, '-')
    .replace('〜', '~')
    .replaceAll('\u3000', ' ')
}

/** Returns a parser of whole numbers, which accepts `10000`, `10,000`, `10_000` and `1e4`. */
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

export function backwardsRangeError(text: string): MessageError {
  return new MessageError(
    msg('option.rangeBackwards', '"{text}" runs backwards. Put the smaller number first.', { text }),
  )
}

/** Returns a parser of ranges, which accepts `30`, `20-80` and `20..80`. */
export function wholeRange(least: number, most: number): (text: string) => Range {
  return (text) => {
    const [, low = text, high = low] = /^(.+?)\s*(?:\.\.|[-~])\s*(.+)$/.exec(normalizeNumbers(text)) ?? []
    const [from, to] = [low, high].map(wholeNumber(least, most))
    if (from > to) throw backwardsRangeError(text)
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
  describe: translatable(
    'The random seed. The same seed and options give the same games (default: a random one)',
  ),
  example: '42',
  parse: wholeNumber(0, Number.MAX_SAFE_INTEGER),
} satisfies Option<number>

export const WORKERS_OPTION = {
  describe: translatable('Worker threads (default: all cores)'),
  example: '4',
  parse: wholeNumber(1, 256),
} satisfies Option<number>
