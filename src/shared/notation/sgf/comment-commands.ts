// TGN can attach only a comment to a move, so an SGF node's other properties become commands in that comment, one on
// each line, such as `[%name Wrong]` and `[%label b0:A]`. PGN's embedded commands have the same form. Points are
// written in TGN's coordinates.

import type { Shape } from '../../rules/shape'
import { makeMove, readMove } from '../coordinates'
import { FILE_KEYS, joinLines, makeSgfPoint, PLAY_KEYS, readSgfPoint, splitLines } from './properties'

/** A `flag` has no value, and an `emphasis` is 1 or 2. A list of `points` may also hold pairs, as in `aa:cc`. */
type Form = 'text' | 'flag' | 'emphasis' | 'points' | 'labels'

const COMMANDS: [key: string, name: string, form: Form][] = [
  ['N', 'name', 'text'],
  ['TE', 'good-move', 'emphasis'],
  ['BM', 'bad-move', 'emphasis'],
  ['DO', 'doubtful-move', 'flag'],
  ['IT', 'interesting-move', 'flag'],
  ['GB', 'good-for-black', 'emphasis'],
  ['GW', 'good-for-white', 'emphasis'],
  ['DM', 'even', 'emphasis'],
  ['UC', 'unclear', 'emphasis'],
  ['HO', 'hotspot', 'emphasis'],
  ['V', 'value', 'text'],
  ['MN', 'move-number', 'text'],
  ['BL', 'black-time', 'text'],
  ['WL', 'white-time', 'text'],
  ['OB', 'black-overtime', 'text'],
  ['OW', 'white-overtime', 'text'],
  ['LB', 'label', 'labels'],
  ['TR', 'triangle', 'points'],
  ['SQ', 'square', 'points'],
  ['CR', 'circle', 'points'],
  ['MA', 'cross', 'points'],
  ['SL', 'selected', 'points'],
  ['AR', 'arrow', 'points'],
  ['LN', 'line', 'points'],
  ['DD', 'dimmed', 'points'],
  ['VW', 'view', 'points'],
  ['TB', 'black-territory', 'points'],
  ['TW', 'white-territory', 'points'],
]
const BY_KEY = new Map(COMMANDS.map(([key, name, form]) => [key, { name, form }]))
const BY_NAME = new Map(COMMANDS.map(([key, name, form]) => [name, { key, form }]))
/** For these properties an empty value has a meaning. */
const MAY_BE_EMPTY = new Set(['DD', 'VW', 'FG', 'KO'])
const COMMAND = /^\[%([a-z-]+)(?: (.*))?\]$/s
const LABEL = /^[a-z0]{1,2}:/

export function hasCommand(key: string): boolean {
  return BY_KEY.has(key)
}

/** Rewrites the points of a value: both ends of a pair, or the one before a label's text. */
function convert(value: string, form: Form, point: (text: string) => string | undefined): string | undefined {
  const [first, ...rest] = value.split(':')
  const isLabel = form === 'labels'
  if (isLabel ? rest.length === 0 : rest.length > 1) return undefined
  const parts = [point(first.trim()), ...(isLabel ? rest : rest.map((text) => point(text.trim())))]
  return parts.includes(undefined) ? undefined : parts.join(':')
}

function makeCommand(name: string, argument: string): string {
  return argument === '' ? `[%${name}]` : `[%${name} ${joinLines(argument)}]`
}

/** The comment lines that stand for a property. `[%sgf KEY value]` holds a value that no other command can. */
export function commentCommandsOf(shape: Shape, key: string, values: string[]): string[] {
  const verbatim = (value: string): string[] =>
    value.trim() !== '' || MAY_BE_EMPTY.has(key) ? [makeCommand('sgf', `${key} ${value}`.trim())] : []
  const command = BY_KEY.get(key)
  if (!command) return values.flatMap(verbatim)
  const { name, form } = command
  if (form === 'text') return values.filter((value) => value.trim()).map((value) => makeCommand(name, value))
  if (form === 'flag' || form === 'emphasis')
    return values.map((value) => makeCommand(name, value.trim() === '1' ? '' : value.trim()))
  const listed: string[] = []
  const others = values.flatMap((value) => {
    const item = convert(value, form, (text) => {
      const point = readSgfPoint(shape, text)
      return point === undefined ? undefined : makeMove(shape, point)
    })
    if (item === undefined) return verbatim(value)
    // Spaces separate the items of a list, so a label that contains a space gets a command of its own.
    if (/\s/.test(item)) return makeCommand(name, item)
    listed.push(item)
    return []
  })
  return listed.length > 0 ? [makeCommand(name, listed.join(' ')), ...others] : others
}

export interface Property {
  key: string
  values: string[]
  /** Whether the property may have further values in the same node. */
  isList: boolean
}

/**
 * The property that a line of a comment stands for, if the line is a command. `height` is the height of the SGF board.
 */
export function propertyOf(shape: Shape, height: number, line: string): Property | undefined {
  const [, name, joined = ''] = COMMAND.exec(line) ?? []
  const argument = splitLines(joined)
  if (name === 'sgf') {
    const [, key, value = ''] = /^([A-Z]+)(?: (.*))?$/s.exec(argument) ?? []
    // A comment must not be able to change the game.
    return key && !PLAY_KEYS.has(key) && !FILE_KEYS.has(key)
      ? { key, values: [value], isList: true }
      : undefined
  }
  const command = BY_NAME.get(name)
  if (!command) return undefined
  const { key, form } = command
  if (form !== 'points' && form !== 'labels')
    return { key, values: [argument || (form === 'emphasis' ? '1' : '')], isList: false }
  const words = argument.split(' ')
  const items = form === 'points' || words.every((word) => LABEL.test(word)) ? words : [argument]
  const values = items.map((item) =>
    convert(item, form, (text) => {
      const { move = -1 } = readMove(shape, text)
      return move < 0 ? undefined : makeSgfPoint(move, height)
    }),
  )
  return values.every((value) => value !== undefined) ? { key, values, isList: true } : undefined
}
