// Functions that the job descriptors share to describe an order to the user.

import { FORMATS, showFormat } from '../../datasets/options'
import { excerpt } from '../../format'
import { OPTION_LABELS } from '../../languages/option-labels'
import { sizeOfSelection } from '../../library/generate-options'
import { flagOf, t, translatable, translate } from '../../messages'
import type { OptionTable } from '../../options'
import { showPlayer } from '../../players/names'
import { showBoardText } from '../../rules/shape'
import type { LabelledValue } from './kind'

/** These options are left out of a job's list of options. Most are shown elsewhere in its details. */
const UNLISTED = ['seed', 'output', 'to', 'arenaFolder', 'name']

export function showBoards(text: string): string {
  return text === 'random' ? t('the named boards') : showBoardText(text)
}

export function showSelected(count: number): string {
  return count === 1 ? t('The selected game') : t('The {count, number} selected games', { count })
}

export function showPlayers(names: string[]): string {
  const shown = [...new Set(names.map(showPlayer))]
  return shown.length > 3
    ? t('{count} players', { count: names.length })
    : shown.reduce((first, second) => t('{first} v {second}', { first, second }))
}

/** The labels of the options that have a fixed set of values, as the forms show them. */
const CHOICES: Record<string, Record<string, string>> = {
  format: { 'round-robin': translatable('Round robin'), knockout: translatable('Knockout') },
  style: { full: translatable('Full'), compact: translatable('Compact') },
  until: { settled: translatable('Settled'), quiet: translatable('Quiet'), passes: translatable('Two passes') },
}

function showOption(name: string, text: string): string {
  if (name === 'queue') return text.replace(/\/\/.*@/, '//…@')
  if (name === 'from' || name === 'position') return excerpt(text, 200)
  if (name === 'selection') return showSelected(sizeOfSelection(text))
  if (name === 'board') return showBoardText(text)
  if (name === 'format' && Object.hasOwn(FORMATS, text)) return showFormat(text)
  if (Object.hasOwn(CHOICES[name] ?? {}, text)) return translate(CHOICES[name][text])
  return name === 'black' || name === 'white'
    ? showPlayer(text)
    : text.replace(/^true$/, t('yes')).replace(/^false$/, t('no'))
}

/** Lists the options that were given, and the defaults of those named in `always`. */
export function showOptions(
  table: OptionTable,
  fields: Record<string, string | undefined>,
  always: string[] = [],
): LabelledValue[] {
  return Object.entries(table).flatMap(([name, { fallback }]): LabelledValue[] => {
    const text = fields[name]?.trim() || (always.includes(name) && fallback)

    return text && !UNLISTED.includes(name)
      ? [[translate(OPTION_LABELS[name]) ?? flagOf(name), showOption(name, text)]]
      : []
  })
}
