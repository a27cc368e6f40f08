// An immutable game tree with comments and variations. An edit returns a new root that shares all unchanged lines, so
// undo is cheap.
import type { Move } from './moves'

/**
 * A sequence of moves with its comments and variations. Lines nest only at variations, so a game of a million moves is
 * not a million objects deep.
 */
export interface Line {
  readonly moves: readonly Move[]
  /** The comments, keyed by the number of this line's moves that come before each. */
  readonly comments: Readonly<Record<number, string>>
  /**
   * The variations, keyed by the index of the move that they replace. A variation's first move has none, because the
   * alternatives to it are the variation's siblings.
   */
  readonly variations: Readonly<Record<number, readonly Line[]>>
}

export const MAX_VARIATION_DEPTH = 200

/** A step from a line into one of its variations. */
export interface PathStep {
  readonly at: number
  readonly variation: number
}

/** A position in the tree: the path to a line, and how many of that line's own moves have been played. */
export interface Cursor {
  readonly path: readonly PathStep[]
  readonly played: number
}

export function lineOf(moves: readonly Move[]): Line {
  return { moves, comments: {}, variations: {} }
}

export function lineAt(root: Line, path: readonly PathStep[]): Line {
  return path.reduce((line, { at, variation }) => line.variations[at][variation], root)
}

/** All the moves from the empty board to the end of the line at `path`. */
export function movesAlong(root: Line, path: readonly PathStep[]): readonly Move[] {
  let moves: Move[] = []
  let line = root
  for (const { at, variation } of path) {
    moves = moves.concat(line.moves.slice(0, at))
    line = line.variations[at][variation]
  }
  return path.length === 0 ? root.moves : moves.concat(line.moves)
}

/** Returns the number of moves from the start of the game to a cursor. */
export function plyOf({ path, played }: Cursor): number {
  return path.reduce((sum, step) => sum + step.at, played)
}

/** The cursor after `ply` moves along a path, on the line that holds the last of those moves. */
export function cursorAt(path: readonly PathStep[], ply: number): Cursor {
  let depth = 0
  let played = ply
  while (depth < path.length && played > path[depth].at) played -= path[depth++].at
  return { path: path.slice(0, depth), played }
}

function update(line: Line, path: readonly PathStep[], change: (line: Line) => Line): Line {
  if (path.length === 0) return change(line)
  const { at, variation } = path[0]
  const siblings = line.variations[at].map((each, i) =>
    i === variation ? update(each, path.slice(1), change) : each,
  )
  return { ...line, variations: { ...line.variations, [at]: siblings } }
}

/** Lists the cursors one move after this one: on its own line first, and then in each variation. */
export function continuations(root: Line, { path, played }: Cursor): Cursor[] {
  const line = lineAt(root, path)
  if (played >= line.moves.length) return []
  const others = (line.variations[played] ?? []).map((_, variation) => ({
    path: [...path, { at: played, variation }],
    played: 1,
  }))
  return [{ path, played: played + 1 }, ...others]
}

/** Follows the move if the tree has it. Otherwise adds it: to the line's end, or as a new variation. */
export function addMove(root: Line, cursor: Cursor, move: Move): { root: Line; cursor: Cursor } {
  const { path, played } = cursor
  const known = continuations(root, cursor)
  const existing = known.find((next) => lineAt(root, next.path).moves[next.played - 1] === move)
  if (existing) return { root, cursor: existing }
  const grown = update(root, path, (line) => {
    if (known.length === 0) return { ...line, moves: [...line.moves, move] }
    const siblings = [...(line.variations[played] ?? []), lineOf([move])]
    return { ...line, variations: { ...line.variations, [played]: siblings } }
  })
  return { root: grown, cursor: continuations(grown, cursor)[known.length] }
}

export function commentAt(root: Line, { path, played }: Cursor): string {
  return lineAt(root, path).comments[played] ?? ''
}

/** Sets the comment at a cursor. An empty text removes it. */
export function setComment(root: Line, { path, played }: Cursor, text: string): Line {
  return update(root, path, (line) => {
    const { [played]: _old, ...others } = line.comments
    return { ...line, comments: text === '' ? others : { ...others, [played]: text } }
  })
}

function keepBelow<T>(notes: Readonly<Record<number, T>>, limit: number): Record<number, T> {
  return Object.fromEntries(Object.entries(notes).filter(([at]) => Number(at) < limit))
}

function keepAbove<T>(notes: Readonly<Record<number, T>>, limit: number): Record<number, T> {
  return Object.fromEntries(Object.entries(notes).filter(([at]) => Number(at) > limit))
}

function shiftBy<T>(notes: Readonly<Record<number, T>>, offset: number): Record<number, T> {
  return Object.fromEntries(Object.entries(notes).map(([at, note]) => [Number(at) + offset, note]))
}

function withSiblings(line: Line, at: number, siblings: readonly Line[]): Line {
  const { [at]: _old, ...others } = line.variations
  return { ...line, variations: siblings.length === 0 ? others : { ...others, [at]: siblings } }
}

/** Replaces a line's moves from index `at` on with `replacement`, and its variations there with `siblings`. */
function replaceFrom(line: Line, at: number, replacement: Line, siblings: readonly Line[]): Line {
  const joined: Line = {
    moves: [...line.moves.slice(0, at), ...replacement.moves],
    comments: { ...shiftBy(replacement.comments, at), ...keepBelow(line.comments, at + 1) },
    variations: { ...keepBelow(line.variations, at), ...shiftBy(replacement.variations, at) },
  }
  return withSiblings(joined, at, siblings)
}

/** Removes the move before the cursor and all that follows it. A variation of that move takes its place. */
export function removeMove(root: Line, { path, played }: Cursor): Line {
  const last = path.at(-1)
  if (last && played === 1) {
    return update(root, path.slice(0, -1), (line) =>
      withSiblings(
        line,
        last.at,
        line.variations[last.at].filter((_, i) => i !== last.variation),
      ),
    )
  }
  return update(root, path, (line) => {
    const at = played - 1
    const [replacement = lineOf([]), ...siblings] = line.variations[at] ?? []
    return replaceFrom(line, at, replacement, siblings)
  })
}

/** Makes the line at `path` the main line. At each branch, the line that it replaces becomes the first variation. */
export function promote(line: Line, path: readonly PathStep[]): Line {
  if (path.length === 0) return line
  const [{ at, variation }, ...rest] = path
  const replacement = promote(line.variations[at][variation], rest)
  const demoted: Line = {
    moves: line.moves.slice(at),
    comments: shiftBy(keepAbove(line.comments, at), -at),
    variations: shiftBy(keepAbove(line.variations, at), -at),
  }
  return replaceFrom(line, at, replacement, [demoted, ...line.variations[at].filter((_, i) => i !== variation)])
}
