// Reads a subcommand's arguments with Node's `parseArgs`, and writes its `--help`. Both follow its option table.

import { parseArgs } from 'node:util'
import { UsageError } from '../../shared/errors'
import { flagOf, inEnglish } from '../../shared/messages'
import type { Option } from '../../shared/options'
import type { Invocation, Subcommand } from './command'
import { printNotice } from './terminal'

type Parsed = Omit<Invocation<Subcommand['options']>, 'signal'>
type Flag = Pick<
  Option<unknown>,
  'describe' | 'alias' | 'fallback' | 'isSwitch' | 'hasOptionalValue' | 'accumulates'
> & {
  key: string
  example?: string
}

const HELP_FLAG: Flag = { key: 'help', alias: 'h', describe: 'Show this help', isSwitch: true }

function flagsOf({ options, repeatable = {} }: Subcommand): Map<string, Flag> {
  const flags = [
    ...Object.entries(options).map(([key, option]) => ({ ...option, key })),
    ...Object.entries(repeatable).map(([key, describe]) => ({
      key,
      describe: `${describe}. This flag may be repeated`,
    })),
    HELP_FLAG,
  ]
  return new Map(flags.map((flag) => [flagOf(flag.key).slice(2), flag]))
}

/** The column in which the descriptions of the options begin. It leaves room for the longest flag. */
const DESCRIPTION_COLUMN = 28

function showFlag(name: string, { alias, describe, fallback, isSwitch }: Flag): string {
  const width = Math.max(30, Math.min(110, process.stdout.columns ?? 110) - DESCRIPTION_COLUMN - 2)
  const text =
    fallback === undefined || isSwitch ? inEnglish(describe) : `${inEnglish(describe)} (default: ${fallback})`
  const lines = text.match(new RegExp(`\\S.{0,${width}}(?=\\s|$)|\\S+`, 'g')) ?? []
  const head = `  ${alias ? `-${alias},` : '   '} --${name}  `
  return head.padEnd(DESCRIPTION_COLUMN) + lines.join(`\n${' '.repeat(DESCRIPTION_COLUMN)}`)
}

export function showHelp(name: string, summary: string, command: Subcommand): string {
  const shown = new Map([...flagsOf(command)].map(([flag, each]) => [each.key, showFlag(flag, each)]))
  const grouped = Object.values(command.groups).flat()
  const groups = { ...command.groups, General: [...shown.keys()].filter((key) => !grouped.includes(key)) }
  const sections = Object.entries(groups).map(([heading, keys]) =>
    [`${heading}:`, ...keys.map((key) => shown.get(key))].join('\n'),
  )
  const usage = ['Usage: trigo', name, command.positionals?.usage, '[options]'].filter(Boolean).join(' ')
  return [usage, `${summary}.`, ...sections, `Example: trigo ${name} ${command.example}`].join('\n\n')
}

/** Returns undefined if the user asked for help. The values stay text, which the option tables parse later. */
export function parseArguments(name: string, command: Subcommand, args: string[]): Parsed | undefined {
  const refuse = (message: string): never => {
    throw new UsageError(
      `${message}\nExample: trigo ${name} ${command.example}\nTo see all the options, run: trigo ${name} --help`,
    )
  }
  const flags = flagsOf(command)
  const isBare = (arg: string, next = '-'): boolean =>
    arg.startsWith('--') && Boolean(flags.get(arg.slice(2))?.hasOptionalValue) && next.startsWith('-')
  const types = [...flags].map(([flag, { isSwitch, alias }]) => [
    flag,
    { type: isSwitch ? 'boolean' : 'string', ...(alias && { short: alias }) },
  ])
  // Strict parsing would reject `--min-score -5`, and its errors would not say how to correct the command.
  const { tokens } = parseArgs({
    args: args.map((arg, i) => (isBare(arg, args[i + 1]) ? `${arg}=` : arg)),
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  })
  if (tokens.some((token) => token.kind === 'option' && token.name === 'help')) return undefined
  const fields: Record<string, string> = {}
  const repeatable = Object.fromEntries(
    Object.keys(command.repeatable ?? {}).map((key): [string, string[]] => [key, []]),
  )
  const positionals: string[] = []
  const spellings = new Map<string, string>()
  for (const token of tokens) {
    if (token.kind === 'positional') positionals.push(token.value)
    if (token.kind !== 'option') continue
    const negated = token.name.startsWith('no-') ? flags.get(token.name.slice(3)) : undefined
    const flag =
      (negated?.isSwitch ? negated : flags.get(token.name)) ??
      refuse(`${token.rawName} is not an option of trigo ${name}.`)
    const value = flag.isSwitch ? (token.value ?? String(!negated)) : (token.value ?? '')
    if ((value.trim() === '' && !flag.hasOptionalValue) || (!token.inlineValue && /^--[a-z]/.test(value)))
      refuse(`${token.rawName} needs a value${flag.example ? `, as in ${token.rawName} ${flag.example}` : ''}.`)
    spellings.set(flag.key, token.rawName)
    if (flag.key in repeatable) repeatable[flag.key].push(value)
    else fields[flag.key] = flag.accumulates && flag.key in fields ? `${fields[flag.key]},${value}` : value
  }
  const { usage = '', min = 0, max = command.positionals ? Infinity : 0 } = command.positionals ?? {}
  if (positionals.length < min) refuse(`trigo ${name} needs ${usage}.`)
  if (positionals.length > max) refuse(`"${positionals[max]}" was not expected.`)
  for (const { names, when, reason, isRefused } of command.unused ?? []) {
    const given = names.find((key) => spellings.has(key))
    if (!given || !when(fields)) continue
    const report = isRefused ? refuse : printNotice
    report(`${spellings.get(given)} has no effect ${reason}.`)
  }
  const { json, ...others } = fields
  return { fields: others, positionals, repeatable, json: json === 'true' }
}
