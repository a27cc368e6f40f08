// All the options of `trigo generate`: those of the batch, and the filters for the games that it starts from.

import { MessageError } from '../errors'
import { excerpt } from '../format'
import { BATCH_OPTIONS, type BatchOptions, parseBatchOptions } from '../generation/options'
import { isGameText } from '../generation/starts'
import { msg, optionName, translatable } from '../messages'
import { ENCODING_OPTION } from '../notation/encodings'
import { type Fields, OptionError } from '../options'
import { FILTER_OPTIONS, parseFilter } from './filter'

/** The name of a saved selection is its number of games, followed by a hash of them. */
export const SELECTION_NAME = /^\d{1,9}-[0-9a-f]{12}$/

export function sizeOfSelection(name: string): number {
  return Number.parseInt(name, 10)
}

function parseSelectionName(text: string): string {
  if (SELECTION_NAME.test(text)) return text
  throw new MessageError(
    msg('filter.badSelectionName', '"{text}" is not the name of a saved selection.', { text: excerpt(text) }),
  )
}

export const SOURCE_OPTIONS = {
  ...FILTER_OPTIONS,
  selection: {
    describe: translatable(
      'Only the games in this saved selection, which Generate from these creates in the Library',
    ),
    example: '3-5f2c9a01be47',
    parse: parseSelectionName,
  },
  encoding: ENCODING_OPTION,
}
export const GENERATE_OPTIONS = { ...BATCH_OPTIONS, ...SOURCE_OPTIONS }

export type GenerateFields = Fields<typeof GENERATE_OPTIONS>

const SOURCE_NAMES = Object.keys(SOURCE_OPTIONS) as (keyof typeof SOURCE_OPTIONS)[]

/** The field values that reset a form, so that its games start on an empty board again. */
export const NO_STARTS: GenerateFields = Object.fromEntries(
  ['from', 'at', ...SOURCE_NAMES].map((name) => [name, '']),
)

export function parseGenerateOptions(fields: GenerateFields): BatchOptions {
  const options = parseBatchOptions(fields)
  const given = SOURCE_NAMES.find((name) => fields[name]?.trim())
  if (given && (!options.from || isGameText(options.from)))
    throw new OptionError(
      given,
      msg(
        'filter.needsStartsFolder',
        'chooses among the games to start from, so it needs {from} with a path.',
        { from: optionName('from') },
      ),
    )
  parseFilter(fields)
  return options
}
