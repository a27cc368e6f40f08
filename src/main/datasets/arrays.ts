// The schema of an `npz` export: the name, type, shape and meaning of each array.

import type { ExportOptions, Extra } from '../../shared/datasets/options'
import { translatable } from '../../shared/messages'

interface ArraySpec {
  type: 'uint8' | 'int8' | 'int16' | 'int32' | 'int64' | 'float32'
  /** The shape of one position's row. P is the number of points. */
  row: '' | 'X, Y, Z' | '3, X, Y, Z' | 'P + 1'
  meaning: string
  /** The option that adds this array. If there is none, every export has the array. */
  extra?: Extra | 'distinct'
}

const ARRAYS = {
  planes: {
    type: 'uint8',
    row: '3, X, Y, Z',
    meaning: translatable('Before the move: black stones, white stones, and the point banned by ko'),
  },
  player: { type: 'int8', row: '', meaning: translatable('Who is to move: -1 for Black, 1 for White') },
  move: {
    type: 'int16',
    row: '',
    meaning: translatable('The move played: (x * Y + y) * Z + z, or X * Y * Z for a pass'),
  },
  score: {
    type: 'int16',
    row: '',
    meaning: translatable('The score of the final position, White minus Black. Mask it with the scored array'),
  },
  winner: {
    type: 'int8',
    row: '',
    meaning: translatable(
      '-1 for Black, 1 for White, 0 for a draw. It can disagree with the score because of komi, a resignation or a stated result',
    ),
  },
  ownership: {
    type: 'int8',
    row: 'X, Y, Z',
    meaning: translatable(
      'The final owner of each point: -1 for Black, 1 for White, 0 for neutral. Mask it with the scored array',
    ),
  },
  ply: {
    type: 'int32',
    row: '',
    meaning: translatable(
      'The number of moves before this position. It is 0 at the start of a game, which may have setup stones',
    ),
  },
  game: {
    type: 'int64',
    row: '',
    meaning: translatable("The game's number, as in the tables of the other formats"),
  },
  komi: { type: 'float32', row: '', meaning: translatable("Points added to White's area") },
  finished: {
    type: 'uint8',
    row: '',
    meaning: translatable('0 for an unfinished game, where winner only says who is ahead'),
  },
  scored: {
    type: 'uint8',
    row: '',
    meaning: translatable(
      '0 if the final position does not show the result, as with dead stones or an early resignation',
    ),
  },
  count: {
    extra: 'distinct',
    type: 'int32',
    row: '',
    meaning: translatable("How often the position occurs in its split's games"),
  },
  policy: {
    extra: 'search',
    type: 'float32',
    row: 'P + 1',
    meaning: translatable(
      "Each move's share of the search's visits, with the pass last. Without a search, 1 for the move played",
    ),
  },
  search_value: {
    extra: 'search',
    type: 'float32',
    row: '',
    meaning: translatable(
      "The search's estimate, from -1 if Black wins to 1 if White does. Without a search, 0",
    ),
  },
  has_search: {
    extra: 'search',
    type: 'uint8',
    row: '',
    meaning: translatable('1 if a recorded search chose the move'),
  },
  passed: { extra: 'features', type: 'uint8', row: '', meaning: translatable('1 if the last move was a pass') },
  liberties: {
    extra: 'features',
    type: 'uint8',
    row: 'X, Y, Z',
    meaning: translatable(
      'The liberties of the group at each point, capped at 255, or 0 if the point is empty',
    ),
  },
  groups: {
    extra: 'features',
    type: 'int16',
    row: 'X, Y, Z',
    meaning: translatable('The lowest point index in the group, or the empty region, that contains each point'),
  },
} satisfies Record<string, ArraySpec>

export type ArrayName = keyof typeof ARRAYS

/** Overrides for a deduplicated export, in which one row averages all the occurrences of its position. */
const AVERAGED: { [Name in ArrayName]?: Partial<ArraySpec> } = {
  move: {
    meaning: translatable('The move played in the first game: (x * Y + y) * Z + z, or X * Y * Z for a pass'),
  },
  score: { type: 'float32', meaning: translatable("The mean of the games' final scores, White minus Black") },
  winner: {
    type: 'float32',
    meaning: translatable("The mean of the games' winners: -1 for Black, 1 for White, 0 for a draw"),
  },
  ownership: {
    type: 'float32',
    meaning: translatable('The mean final owner of each point, from -1 for Black to 1 for White'),
  },
  game: { meaning: translatable("The first game's number, as in the tables of the other formats") },
  komi: { meaning: translatable("The mean of the games' komi, which is added to White's area") },
  finished: {
    meaning: translatable(
      '1 if any of the games is finished. The winner and komi average only the finished games',
    ),
  },
  scored: {
    meaning: translatable(
      '1 if the final position of any of the games shows its result. The score and ownership average only those games',
    ),
  },
  policy: {
    extra: 'distinct',
    meaning: translatable(
      "Each move's mean share of the search visits, or of the moves played if no game has a search. The pass is last",
    ),
  },
  search_value: {
    meaning: translatable("The searches' mean estimate, from -1 for Black to 1 for White. Without any, 0"),
  },
  has_search: { meaning: translatable('1 if any of the games has a recorded search for this position') },
}

/** The options that decide which arrays an export has. */
export interface ArrayLayout {
  extras: readonly Extra[]
  isDistinct: boolean
}

export function layoutOf({ with: extras = [], distinctPositions }: ExportOptions): ArrayLayout {
  return { extras, isDistinct: distinctPositions }
}

export function arraysOf({ extras, isDistinct }: ArrayLayout): [ArrayName, ArraySpec][] {
  return (Object.keys(ARRAYS) as ArrayName[])
    .map((name): [ArrayName, ArraySpec] => [name, { ...ARRAYS[name], ...(isDistinct && AVERAGED[name]) }])
    .filter(([, { extra }]) => !extra || (extra === 'distinct' ? isDistinct : extras.includes(extra)))
}

/** Describes the arrays for the dataset card and the preview. N is the number of positions. */
export function showArrays(layout: ArrayLayout): [name: string, type: string, meaning: string][] {
  return arraysOf(layout).map(([name, { type, row, meaning }]) => [
    name,
    `${type} (N,${row && ` ${row}`})`,
    meaning,
  ])
}
