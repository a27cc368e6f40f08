// `--moves`, with which `solve` and `analyze` take a position without a file.

import { messageOf } from '../../shared/errors'
import { parseMoves } from '../../shared/notation/coordinates'
import { type Option, OptionError } from '../../shared/options'
import type { Move } from '../../shared/rules/moves'
import type { Shape } from '../../shared/rules/shape'

export const MOVES_OPTION = {
  describe: 'The moves that lead to the position (default: the empty board)',
  example: '00 a0',
  hasOptionalValue: true,
  parse: String,
} satisfies Option<string>

/** The moves can be read only once the board is known. */
export function parseMovesOption(shape: Shape, text = ''): Move[] {
  try {
    return parseMoves(shape, text)
  } catch (error) {
    throw new OptionError('moves', `cannot be played. ${messageOf(error)}`)
  }
}
