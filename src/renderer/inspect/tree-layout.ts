import type { Line, PathStep } from '../../shared/rules/tree'

/** A line of the tree, drawn straight down one column, a move a row. */
export interface Branch {
  line: Line
  path: readonly PathStep[]
  /** The moves of the game before its first. */
  before: number
  column: number
  /** The column that it turns off from. */
  from: number
}

/** Gives each line the leftmost column in which it, and the stroke that leads to it, touch nothing. */
export function layOutTree(root: Line): Branch[] {
  const branches: Branch[] = []
  /** For each column, the first row that is taken. Later turnings are placed first, so columns fill upward. */
  const tops: number[] = []
  function addBranch(line: Line, path: readonly PathStep[], before: number, from: number): void {
    const column = tops.findLastIndex((top) => top <= before + line.moves.length + 1) + 1
    for (let each = from + 1; each <= column; each++) tops[each] = before + 1
    branches.push({ line, path, before, column, from })
    for (const at of Object.keys(line.variations).map(Number).reverse())
      for (const [variation, branch] of line.variations[at].entries())
        addBranch(branch, [...path, { at, variation }], before + at, column)
  }
  addBranch(root, [], 0, -1)
  return branches
}
