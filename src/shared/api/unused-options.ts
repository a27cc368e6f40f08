// Options that have no effect in some modes of a command, such as the filters of `evaluate` when it reads no games.
//
// The command line refuses such a flag if ignoring it would give a misleading result. It only warns of the others,
// because scripts written for earlier releases pass them and get the right result. A form keeps the values of all its
// modes, so calls and stored jobs may hold them, and the form leaves them out of the command that it shows.
//
// `--move-time`, `--runtime` and `--workers` are never reported. They apply to whichever players and work need them,
// and scripts pass them to every command alike.

import { FILTER_OPTIONS } from '../library/filter'
import { toHalfWidth } from '../notation/full-width'

type Texts = Record<string, string | undefined>

export interface UnusedOptions {
  names: readonly string[]
  when(fields: Texts): boolean
  /** Completes the sentence "--flag has no effect …". */
  reason: string
  /** Whether the command ends with an error. Otherwise it prints a warning and continues. */
  isRefused?: boolean
}

/** Whether an option's text is this word, in any of the spellings that the option tables accept. */
export function isSetTo(text: string | undefined, word: string): boolean {
  return (
    toHalfWidth(text ?? '')
      .trim()
      .toLowerCase() === word
  )
}

export function isBlank(text: string | undefined): boolean {
  return !text?.trim()
}

export const UNUSED_IN_GENERATE: UnusedOptions[] = [
  {
    names: ['queueWait'],
    when: ({ queue }) => isBlank(queue),
    reason: "without --queue: it limits the wait for a queue's workers",
  },
]

export const UNUSED_IN_EXPORT: UnusedOptions[] = [
  {
    names: ['style'],
    when: ({ format }) => !isBlank(format) && !isSetTo(format, 'tgn'),
    reason: 'in this format: only --format tgn has styles',
  },
  {
    names: ['seed'],
    when: ({ sample }) => isBlank(sample) || isSetTo(sample, '1'),
    reason: "without a --sample below 1: it seeds the sample, and a game's split depends on its moves alone",
  },
]

export const UNUSED_IN_EVALUATE: UnusedOptions[] = [
  {
    names: [...Object.keys(FILTER_OPTIONS), 'at'],
    when: ({ on }) => isBlank(on),
    reason: 'without --on: it filters the games that are read, and does not apply to the games of the ladder',
    isRefused: true,
  },
  {
    names: ['split', 'sample', 'exact', 'encoding'],
    when: ({ on }) => isBlank(on),
    reason: 'without --on: it applies to the games that are read, and not to the games of the ladder',
  },
  {
    names: ['board', 'games', 'komi', 'output'],
    when: ({ ladder }) => !isSetTo(ladder, 'true'),
    reason: 'without --ladder: it applies to the games of the ladder, and not to the games that are read',
  },
]

export function withoutUnused<Given extends Texts>(rules: UnusedOptions[], fields: Given): Partial<Given> {
  const unused = rules.filter((rule) => rule.when(fields)).flatMap((rule) => rule.names)
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !unused.includes(name))) as Partial<Given>
}
