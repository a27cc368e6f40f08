// What the descriptors share to put an order into words.
import { FORMATS, showFormat } from '../../datasets/options'
import { excerpt } from '../../format'
import type { OptionTable } from '../../options'
import { showPlayer } from '../../players/names'
import { showBoardText } from '../../rules/shape'
import type { Fact } from './kind'

/** Shown on their own, or not at all. */
const UNLISTED = ['seed', 'output', 'to', 'arenaFolder', 'name']

export function showBoards(text: string): string {
  return text === 'random' ? 'the named boards' : showBoardText(text)
}

export function showPlayers(names: string[]): string {
  const shown = [...new Set(names.map(showPlayer))]
  return shown.length > 3 ? `${names.length} players` : shown.join(' v ')
}

function showOption(name: string, text: string): string {
  if (name === 'queue') return text.replace(/\/\/.*@/, '//…@')
  if (name === 'from' || name === 'position') return excerpt(text, 200)
  if (name === 'board') return showBoardText(text)
  if (name === 'format' && Object.hasOwn(FORMATS, text)) return showFormat(text)
  return name === 'black' || name === 'white'
    ? showPlayer(text)
    : text.replace(/^true$/, 'yes').replace(/^false$/, 'no')
}

/** Those that were given, and the defaults of the ones named in `always`. */
export function factsOf(
  table: OptionTable,
  fields: Record<string, string | undefined>,
  always: string[] = [],
): Fact[] {
  return Object.entries(table).flatMap(([name, { fallback }]): Fact[] => {
    const text = fields[name]?.trim() || (always.includes(name) && fallback)
    const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    return text && !UNLISTED.includes(name)
      ? [[words[0].toUpperCase() + words.slice(1), showOption(name, text)]]
      : []
  })
}
