// The `--komi` of a batch, and the komi that it gives each game.

import { MessageError } from '../errors'
import { excerpt } from '../format'
import { msg } from '../messages'
import { backwardsRangeError, decimal, normalizeNumbers, wholeNumber } from '../options'
import { Random } from '../random'
import { roundPoints } from '../rules/result'
import { makeShape, parseShape, type Shape } from '../rules/shape'

/** A komi for each board, keyed as in `5x5x5`. */
export type BoardKomis = Record<string, number>

/**
 * Gives each game one of the two half points beside `mean`, in the shares that average to it. Scores are whole numbers,
 * so no game is drawn.
 */
export interface KomiMix {
  kind: 'mix'
  mean: number
}

/** The `--komi` that gives each board a komi or a mix of its own. */
export interface BoardsChoice {
  kind: 'boards'
  komis: Record<string, number | KomiMix>
}

/**
 * A parsed `--komi`, whose JSON is part of a batch's key. Before a batch plays, its pilot replaces `fair` with `boards`.
 */
export type KomiChoice =
  | { kind: 'range'; least: number; step: number; values: number }
  | KomiMix
  | BoardsChoice
  | { kind: 'fair'; games?: number; isMixed?: true }

/** The `--komi` whose pilot finds a mix. */
export const FAIR_MIX = 'fair-mix'

const parsePoints = decimal(-1000, 1000)
/** The largest mean of a mix, whose half points are then valid komis too. */
export const MAX_MIX = 999
/**
 * Komi is drawn from random streams of its own, so that it changes only the games of players who take it into account.
 */
const FIRST_STREAM = 2 ** 44

function parseRange(text: string): KomiChoice | undefined {
  const [, low = text, high = low] = /^(.+?)\s*(?:\.\.|[-~])\s*(.+)$/.exec(text) ?? []
  if (![low, high].every((end) => /^[+-]?[\d.,]+$/.test(end)))
    throw new MessageError(
      msg(
        'komi.badValue',
        '"{text}" is not a number, a range such as 5.5-8.5, a mix such as mix:0.8, fair or fair-mix.',
        { text: excerpt(text) },
      ),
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

function parseMix(text: string): KomiMix | undefined {
  const mix = /^mix\s*:\s*(.*)$/i.exec(text)
  return mix ? { kind: 'mix', mean: decimal(-MAX_MIX, MAX_MIX)(mix[1]) } : undefined
}

function parseBoardKomis(text: string): BoardsChoice['komis'] {
  const entries = text.split(/\s*,\s*/).map((entry) => {
    const [board, komi, ...rest] = entry.split(/\s*=\s*/)
    if (komi === undefined || rest.length > 0)
      throw new MessageError(
        msg('komi.badBoardEntry', '"{entry}" is not a board with its komi, as in 5x5x5=6.5.', {
          entry: excerpt(entry),
        }),
      )
    return [makeShape(parseShape(board)), parseMix(komi) ?? parsePoints(komi)]
  })
  return Object.fromEntries(entries)
}

/** Parses `--komi`. Returns undefined for a komi of 0. */
export function parseKomiChoice(text: string): KomiChoice | undefined {
  const plain = normalizeNumbers(text)
  const [fair, mix, count] = /^fair(-mix)?(?:\s*:\s*(.+))?$/i.exec(plain) ?? []
  if (fair) {
    const games = count ? wholeNumber(mix ? 32 : 16, 1_000_000)(count) : undefined
    return { kind: 'fair', games, ...(mix && { isMixed: true }) }
  }
  if (plain.includes('=')) return { kind: 'boards', komis: parseBoardKomis(plain) }
  return parseMix(plain) ?? parseRange(plain)
}

/** Writes the komis in the form that `--komi` accepts. With `isMixed`, each is the mean of a mix. */
export function makeBoardKomis(komis: BoardKomis, isMixed = false): string {
  return Object.entries(komis)
    .map(([board, komi]) => `${board}=${isMixed ? 'mix:' : ''}${komi}`)
    .join(',')
}

/** Returns the half points beside a komi, and the share of the upper one in the mix that averages to that komi. */
export function halfPointsBeside(komi: number): { lower: number; upper: number; upperShare: number } {
  const lower = Math.floor(komi - 0.5) + 0.5
  return { lower, upper: lower + 1, upperShare: roundPoints(komi - lower) }
}

/** Whether games on one board may get different komis. */
export function variesKomi(choice: KomiChoice | undefined): boolean {
  if (choice?.kind === 'range') return choice.values > 1
  if (choice?.kind === 'boards') return Object.values(choice.komis).some((komi) => typeof komi !== 'number')
  return choice?.kind === 'fair' ? Boolean(choice.isMixed) : choice !== undefined
}

export function drawKomi(choice: KomiChoice, shape: Shape, seed: number, index: number): number {
  if (choice.kind === 'fair')
    throw new MessageError(msg('komi.pilotUnfinished', 'The trial games have not found a fair komi yet.'))
  if (choice.kind === 'boards') {
    const komi = choice.komis[makeShape(shape)] ?? 0
    return typeof komi === 'number' ? komi : drawKomi(komi, shape, seed, index)
  }
  if (choice.kind === 'mix') {
    const { lower, upper, upperShare } = halfPointsBeside(choice.mean)
    return new Random(seed, FIRST_STREAM + index).fraction() < upperShare ? upper : lower
  }
  const { least, step, values } = choice
  return values === 1 ? least : roundPoints(least + step * new Random(seed, FIRST_STREAM + index).below(values))
}
