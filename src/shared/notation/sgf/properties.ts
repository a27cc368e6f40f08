// The SGF properties that correspond to parts of a record, and SGF's coordinates.

import { coordinatesOf, type Point, pointAt, type Shape } from '../../rules/shape'

const LETTERS = 'abcdefghijklmnopqrstuvwxyzA'

/** The SGF property of each tag that has one. */
export const SGF_TAGS: Record<string, string> = {
  Event: 'EV',
  Site: 'PC',
  Date: 'DT',
  Round: 'RO',
  Black: 'PB',
  White: 'PW',
  BlackRank: 'BR',
  WhiteRank: 'WR',
  Name: 'GN',
  Rules: 'RU',
  Handicap: 'HA',
  Komi: 'KM',
  Result: 'RE',
  BlackTeam: 'BT',
  WhiteTeam: 'WT',
  TimeLimit: 'TM',
  Overtime: 'OT',
  Opening: 'ON',
  GameComment: 'GC',
  Annotator: 'AN',
  Transcriber: 'US',
  Source: 'SO',
  Copyright: 'CP',
}
export const TAG_KEYS: ReadonlySet<string> = new Set(Object.values(SGF_TAGS))
/** The tag for a program's private property in a game's first node, such as `SGF-TC`. */
export const PRIVATE_TAG = /^SGF-([A-Z]{1,20})$/
/** Our own private property, for the tags that SGF has no property for: `XT[Termination:two passes]`. */
export const OTHER_TAG_KEY = 'XT'
/** These properties become a record's moves, setup and comments. */
export const PLAY_KEYS: ReadonlySet<string> = new Set(['B', 'W', 'AB', 'AW', 'AE', 'C'])
/** These properties describe the file and its board, so an export writes its own values for them. */
export const FILE_KEYS: ReadonlySet<string> = new Set(['FF', 'GM', 'CA', 'AP', 'SZ'])

/** A tag or a command takes one line, so a pilcrow stands for each line break in it. */
export function joinLines(text: string): string {
  return text.replaceAll('\n', ' ¶ ')
}

export function splitLines(text: string): string {
  return text.replaceAll(' ¶ ', '\n')
}

/**
 * The properties that the Cyberoro server writes in a game's root node in place of standard ones. `KO` and `TE` mean
 * other things on a move.
 */
export const CYBERORO_KEYS: Record<string, { key: string; form: RegExp }> = {
  KM: { key: 'KO', form: /\d/ },
  EV: { key: 'TE', form: /[^\s12]/ },
  DT: { key: 'RD', form: /\d/ },
}

export function makeSgfPoint(point: Point, height: number): string {
  return LETTERS[Math.floor(point / height)] + LETTERS[point % height]
}

/**
 * Reads a point. In SGF, capital letters continue after `z`, so on a board that is too small for them they are read as
 * lower case.
 */
export function readSgfPoint(shape: Shape, text: string): Point | undefined {
  const [width, height] = shape
  const letters = Math.max(width, height) < LETTERS.length ? text.toLowerCase() : text
  const x = LETTERS.indexOf(letters[0])
  const y = LETTERS.indexOf(letters[1])
  return letters.length === 2 && x >= 0 && x < width && y >= 0 && y < height
    ? pointAt(shape, [x, y, 0])
    : undefined
}

/** Reads one point, or a rectangle of points such as `aa:cc`. */
export function readSgfPoints(shape: Shape, text: string): Point[] | undefined {
  const corners = text.split(':').map((corner) => readSgfPoint(shape, corner.trim()))
  if (corners.length > 2 || corners.includes(undefined)) return undefined
  const span = (values: number[]): number[] =>
    Array.from({ length: Math.max(...values) - Math.min(...values) + 1 }, (_, i) => Math.min(...values) + i)
  const places = (corners as Point[]).map((corner) => coordinatesOf(shape, corner))
  const rows = span(places.map(([, y]) => y))
  return span(places.map(([x]) => x)).flatMap((x) => rows.map((y) => pointAt(shape, [x, y, 0])))
}
