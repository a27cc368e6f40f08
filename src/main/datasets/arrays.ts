import type { Extra } from '../../shared/datasets/options'

interface ArraySpec {
  type: 'uint8' | 'int8' | 'int16' | 'int32' | 'int64' | 'float32'
  /** Of one position's row. P counts the points. */
  row: '' | 'X, Y, Z' | '3, X, Y, Z' | 'P + 1'
  meaning: string
  /** Without one, every export has the array. */
  extra?: Extra
}

/** The arrays of a shard. */
const ARRAYS = {
  planes: {
    type: 'uint8',
    row: '3, X, Y, Z',
    meaning: 'Before the move: black stones, white stones, and the point banned by ko',
  },
  player: { type: 'int8', row: '', meaning: 'Who is to move: -1 for Black, 1 for White' },
  move: { type: 'int16', row: '', meaning: 'The move played: (x * Y + y) * Z + z, or X * Y * Z for a pass' },
  score: { type: 'int16', row: '', meaning: "The game's final score, White minus Black" },
  winner: {
    type: 'int8',
    row: '',
    meaning:
      '-1 for Black, 1 for White, 0 for a draw. Komi, a resignation or a stated result can part it from the score',
  },
  ownership: {
    type: 'int8',
    row: 'X, Y, Z',
    meaning: 'The final owner of each point: -1 for Black, 1 for White, 0 for neutral',
  },
  ply: {
    type: 'int32',
    row: '',
    meaning: 'Moves made before this position. At 0 a game starts, which may have setup stones',
  },
  game: { type: 'int64', row: '', meaning: "The game's number, as in the tables of the other formats" },
  komi: { type: 'float32', row: '', meaning: "Added to White's area" },
  finished: { type: 'uint8', row: '', meaning: '0 for a game in progress, whose winner is only the leader' },
  policy: {
    extra: 'search',
    type: 'float32',
    row: 'P + 1',
    meaning:
      "Each move's share of the search's visits, with the pass last. Without a search, 1 for the move played",
  },
  search_value: {
    extra: 'search',
    type: 'float32',
    row: '',
    meaning: "The search's estimate, from -1 if Black wins to 1 if White does. Without a search, 0",
  },
  has_search: { extra: 'search', type: 'uint8', row: '', meaning: '1 if a recorded search chose the move' },
  passed: { extra: 'features', type: 'uint8', row: '', meaning: '1 if the last move was a pass' },
  liberties: {
    extra: 'features',
    type: 'uint8',
    row: 'X, Y, Z',
    meaning: 'Of the group at each point, at most 255, and 0 where it is empty',
  },
  groups: {
    extra: 'features',
    type: 'int16',
    row: 'X, Y, Z',
    meaning: 'The least point of the group, or of the empty region, that holds each point',
  },
} satisfies Record<string, ArraySpec>

export type ArrayName = keyof typeof ARRAYS

export function arraysWith(extras: readonly Extra[] = []): [ArrayName, ArraySpec][] {
  return (Object.entries(ARRAYS) as [ArrayName, ArraySpec][]).filter(
    ([, { extra }]) => !extra || extras.includes(extra),
  )
}

/** For people. N counts the positions. */
export function showArrays(extras?: readonly Extra[]): [name: string, type: string, meaning: string][] {
  return arraysWith(extras).map(([name, { type, row, meaning }]) => [
    name,
    `${type} (N,${row && ` ${row}`})`,
    meaning,
  ])
}
