import { MessageError } from '../errors'
import { excerpt } from '../format'
import { msg } from '../messages'
import { backwardsRangeError } from '../options'
import type { Random } from '../random'
import { checkShape, MAX_AXIS, NAMED_SHAPES, pointCount, type Shape, TIMES } from '../rules/shape'

/** The entries of a `--board` list, each with all the shapes that it covers. */
export type BoardChoice = Shape[][]

function parseEntry(entry: string): Shape[] {
  const ranges = entry.split(TIMES).map((size) => /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(size))
  if (ranges.length < 2 || ranges.length > 3 || ranges.includes(null))
    throw new MessageError(
      msg('boards.badEntry', '"{entry}" is not a board. Write it as 5*5*5, 5x5x5, 9x9 or 2-5x2-5x2-5.', {
        entry: excerpt(entry),
      }),
    )
  const [xs, ys, zs = [1]] = (ranges as RegExpExecArray[]).map(([text, low, high = low]) => {
    const from = Number(low)
    const to = Number(high)
    if (from < 1 || to > MAX_AXIS)
      throw new MessageError(
        msg('boards.axisTooLong', '"{entry}" is not a board: an axis has 1 to {maxAxis} points.', {
          entry,
          maxAxis: MAX_AXIS,
        }),
      )
    if (from > to) throw backwardsRangeError(text)
    return Array.from({ length: to - from + 1 }, (_, i) => from + i)
  })
  const shapes = xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Shape => [x, y, z])))
  return shapes.length === 1 ? [checkShape(shapes[0])] : shapes.filter((shape) => pointCount(shape) > 1)
}

/** Reads `random`, one board, or a list with ranges such as `2-13x2-13,2-5x2-5x2-5`. */
export function parseBoardChoice(text: string): BoardChoice {
  const entries = text
    .normalize('NFKC')
    .trim()
    .split(/\s*,\s*/)
  return entries.map((entry) => (entry.toLowerCase() === 'random' ? [...NAMED_SHAPES] : parseEntry(entry)))
}

/** Draws an entry uniformly and then one of its shapes, so that a wide range does not crowd out the other entries. */
export function drawShape(choice: BoardChoice, random: Random): Shape {
  return random.pick(random.pick(choice))
}
