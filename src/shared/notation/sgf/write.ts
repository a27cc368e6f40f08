import { PRODUCT, VERSION } from '../../product'
import { BLACK, type Colour, PASS, playerAfter, RESIGN } from '../../rules/moves'
import type { Result } from '../../rules/result'
import type { Line } from '../../rules/tree'
import { type GameRecord, type Tag, tagValue } from '../record'
import { makeGoResult, readKomi, readStatedResult } from '../result-text'
import { hasEnded } from '../targets'
import { propertyOf } from './comment-commands'
import {
  FILE_KEYS,
  makeSgfPoint,
  OTHER_TAG_KEY,
  PLAY_KEYS,
  PRIVATE_TAG,
  SGF_TAGS,
  splitLines,
} from './properties'

/** A node's properties, in the order in which they are written. */
type Properties = Map<string, string[]>

const STANDARD_RESULT = /^(?:[BW]\+(?:\d+(?:\.\d{1,9})?|R|Resign|T|Time|F|Forfeit)?|0|Draw|Void|\?)$/
const DOTTED_DATE = /^[\d?]{4}\.[\d?]{1,2}(?:\.[\d?]{1,2})?$/

/**
 * The value of RE. The record's own text is kept if it is standard SGF, or if we cannot understand it. A game that has
 * not ended has no result.
 */
function makeResult(record: GameRecord, result: Result): string | undefined {
  const stated = tagValue(record, 'Result')?.trim()
  if (stated && (STANDARD_RESULT.test(stated) || !readStatedResult(stated))) return stated
  return hasEnded(record, result) ? makeGoResult(result) : undefined
}

function makeValue([name, value]: Tag): string {
  if (name === 'Date' && DOTTED_DATE.test(value)) return value.replaceAll('.', '-')
  if (name === 'Komi') return String(readKomi(value) ?? value)
  return name === 'GameComment' ? splitLines(value) : value
}

function append(properties: Properties, key: string, values: string[]): void {
  const all = properties.get(key) ?? []
  properties.set(key, all)
  for (const value of values) all.push(value)
}

/**
 * Writes each tag as its standard property if it has one that is still unused, and otherwise as a value of
 * `OTHER_TAG_KEY`.
 */
function addTags(root: Properties, record: GameRecord, result: Result): void {
  const others: string[] = []
  for (const tag of record.tags) {
    const [name, value] = tag
    if (value === '') continue
    const key = Object.hasOwn(SGF_TAGS, name) ? SGF_TAGS[name] : PRIVATE_TAG.exec(name)?.[1]
    if (key && !root.has(key) && !PLAY_KEYS.has(key) && !FILE_KEYS.has(key)) root.set(key, [makeValue(tag)])
    else others.push(`${name}:${value}`)
  }
  const stated = makeResult(record, result)
  root.delete('RE')
  if (stated) root.set('RE', [stated])
  if (others.length > 0) append(root, OTHER_TAG_KEY, others)
}

function letterOf(colour: Colour): string {
  return colour === BLACK ? 'B' : 'W'
}

function makeNode(properties: Properties): string {
  let text = ';'
  for (const [key, values] of properties)
    if (values.length > 0) text += key + values.map((value) => `[${value.replace(/[\\\]]/g, '\\$&')}]`).join('')
  return text
}

/**
 * Writes a game as SGF. The board must have an axis of size 1, and its other two axes become the column and the row.
 */
export function makeSgf(record: GameRecord, result: Result): string {
  const { shape, setup, line: main } = record
  const [width, height] = shape.filter((_, axis) => axis !== shape.lastIndexOf(1))

  /**
   * Writes a node, with its comment's commands converted to properties. A command whose property is already in use
   * stays in the comment.
   */
  function annotated(properties: Properties, comment = ''): string {
    const given = new Set(properties.keys())
    const lines = comment.split('\n').filter((line) => {
      const property = propertyOf(shape, height, line)
      if (!property || (property.isList ? given : properties).has(property.key)) return true
      append(properties, property.key, property.values)
      return false
    })
    const text = lines.join('\n').trim()
    return makeNode(text ? properties.set('C', [text]) : properties)
  }

  function makeLine({ moves, comments, variations }: Line, firstPly: number, isMain = false): string {
    let text = ''
    let closing = ''
    moves.forEach((move, index) => {
      const ply = firstPly + index
      const comment = comments[index + 1]
      const siblings = variations[index]
      if (siblings) {
        text += '\n('
        closing = `)${siblings.map((sibling) => `\n(${makeLine(sibling, ply)})`).join('')}${closing}`
      }
      if (move !== RESIGN) {
        const key = letterOf(playerAfter(ply, setup?.player))
        const point = move === PASS ? '' : makeSgfPoint(move, height)
        text += comment ? annotated(new Map([[key, [point]]]), comment) : `;${key}[${point}]`
      }
      // SGF has no move for a resignation. On the main line, the result records it.
      else if (!isMain) text += annotated(new Map(), `Resign\n${comment ?? ''}`)
      else if (comment || siblings) text += annotated(new Map(), comment)
    })
    return text + closing
  }

  const root: Properties = new Map([
    ['FF', ['4']],
    ['GM', ['1']],
    ['CA', ['UTF-8']],
    ['AP', [`${PRODUCT}:${VERSION}`]],
    ['SZ', [width === height ? `${width}` : `${width}:${height}`]],
  ])
  addTags(root, record, result)
  if (setup) {
    const list = (points: readonly number[]): string[] => points.map((point) => makeSgfPoint(point, height))
    root
      .set('AB', list(setup.black))
      .set('AW', list(setup.white))
      .set('PL', [letterOf(setup.player)])
  }
  return `(${annotated(root, main.comments[0])}\n${makeLine(main, 0, true)})\n`
}
