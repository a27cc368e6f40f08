// The `--komi` of a batch, and the komi that it gives each game.

import { MessageError } from '../errors'
import { excerpt, showList } from '../format'
import { msg, t } from '../messages'
import { backwardsRangeError, decimal, normalizeNumbers, wholeNumber } from '../options'
import { Random } from '../random'
import { roundPoints } from '../rules/result'
import { makeShape, parseShape, type Shape, showBoardText } from '../rules/shape'

/** A komi for each board, keyed as in `5x5x5`. */
export type BoardKomis = Record<string, number>

/** A parsed `--komi`. Before a batch plays, its pilot replaces `fair` with a komi for each board (`boards`). */
export type KomiChoice =
  | { kind: 'range'; least: number; step: number; values: number }
  | { kind: 'boards'; komis: BoardKomis }
  | { kind: 'fair'; games?: number }

const parsePoints = decimal(-1000, 1000)
/**
 * Komi is drawn from random streams of its own, so that it changes only the games of players who take it into account.
 */
const FIRST_STREAM = 2 ** 44

function parseRange(text: string): KomiChoice | undefined {
  const [, low = text, high = low] = /^(.+?)\s*(?:\.\.|[-~])\s*(.+)$/.exec(text) ?? []
  if (![low, high].every((end) => /^[+-]?[\d.,]+$/.test(end)))
    throw new MessageError(
      msg('komi.badValue', '"{text}" is not a number, a range such as 5.5-8.5, or fair.', {
        text: excerpt(text),
      }),
    )
  const least = parsePoints(low)
  const most = parsePoints(high)
  const span = roundPoints(most - least)
  if (span < 0) throw backwardsRangeError(text)
  const step = [1, 0.5].find((each) => span % each === 0)
  if (!step)
    throw new MessageError(
      msg('komi.badRangeEnds', '"{text}" needs ends that are whole or half points apart.', { text }),
    )
  return least === 0 && most === 0 ? undefined : { kind: 'range', least, step, values: span / step + 1 }
}

function parseBoardKomis(text: string): BoardKomis {
  const entries = text.split(/\s*,\s*/).map((entry) => {
    const [board, komi, ...rest] = entry.split(/\s*=\s*/)
    if (komi === undefined || rest.length > 0)
      throw new MessageError(
        msg('komi.badBoardEntry', '"{entry}" is not a board with its komi, as in 5x5x5=6.5.', {
          entry: excerpt(entry),
        }),
      )
    return [makeShape(parseShape(board)), parsePoints(komi)]
  })
  return Object.fromEntries(entries)
}

/** Parses `--komi`. Returns undefined for a komi of 0. */
export function parseKomiChoice(text: string): KomiChoice | undefined {
  const plain = normalizeNumbers(text)
  const fair = /^fair(?:\s*:\s*(.+))?$/i.exec(plain)
  if (fair) return { kind: 'fair', games: fair[1] ? wholeNumber(16, 1_000_000)(fair[1]) : undefined }
  return plain.includes('=') ? { kind: 'boards', komis: parseBoardKomis(plain) } : parseRange(plain)
}

/** Writes the komis in the form that `--komi` accepts. */
export function makeBoardKomis(komis: BoardKomis): string {
  return Object.entries(komis)
    .map(([board, komi]) => `${board}=${komi}`)
    .join(',')
}

export function showBoardKomis(komis: BoardKomis): string {
  return showList(
    Object.entries(komis).map(([board, komi]) => t('{komi} on {board}', { komi, board: showBoardText(board) })),
  )
}

export function drawKomi(choice: KomiChoice, shape: Shape, seed: number, index: number): number {
  if (choice.kind === 'fair')
    throw new MessageError(msg('komi.pilotUnfinished', 'The trial games have not found a fair komi yet.'))
  if (choice.kind === 'boards') return choice.komis[makeShape(shape)] ?? 0
  const { least, step, values } = choice
  return values === 1 ? least : roundPoints(least + step * new Random(seed, FIRST_STREAM + index).below(values))
}
