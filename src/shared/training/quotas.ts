// Parses the training options that take a value for each of several boards: game counts and komi ranges.

import { MessageError } from '../errors'
import { excerpt } from '../format'
import { parseKomiChoice } from '../generation/komi'
import { msg } from '../messages'
import { normalizeNumbers, wholeNumber } from '../options'
import { makeShape, parseShape, type Shape } from '../rules/shape'

/** A number of games to play on one board. */
export interface GameQuota {
  board: Shape
  count: number
}

/** Parses `100` or `5x5x5:100,9x9:50`. A count inside a list cannot have thousands separators. */
export function parseQuotas(text: string, least = 1): Partial<GameQuota>[] {
  const plain = normalizeNumbers(text)
  const count = wholeNumber(least, 100_000_000)
  if (!plain.includes(':')) return [{ count: count(plain) }]
  return plain
    .replace(/\s*:\s*/g, ':')
    .split(/[\s,]+/)
    .map((part) => {
      const [board, games, ...more] = part.split(':')
      if (games === undefined || more.length > 0)
        throw new MessageError(
          msg('run.badBoardCount', '"{part}" is not BOARD:COUNT.', { part: excerpt(part) }),
        )
      return { board: parseShape(board), count: count(games) }
    })
}

export function scaleQuotas(quotas: GameQuota[], factor: number): GameQuota[] {
  return quotas.map(({ board, count }) => ({ board, count: Math.round(count * factor) }))
}

/** The value of a batch's `--komi` for each board, keyed as in `5x5x5`. The empty key applies to all other boards. */
export type KomiRanges = Record<string, string>

/** Reads `0-3.5` or `5x5x5=0-3.5,9x9=5-9`. */
export function parseKomiRanges(text: string): KomiRanges {
  const entries = normalizeNumbers(text)
    .split(/\s*,\s*(?=[^,]*=)/)
    .map((entry) => {
      const [, board = '', range] = /^(?:([^=]*?)\s*=\s*)?(.*)$/s.exec(entry) ?? []
      if (parseKomiChoice(range)?.kind === 'boards')
        throw new MessageError(
          msg('komi.badBoardEntry', '"{entry}" is not a board with its komi, as in 5x5x5=6.5.', {
            entry: excerpt(entry),
          }),
        )
      return [board && makeShape(parseShape(board)), range]
    })
  return Object.fromEntries(entries)
}
