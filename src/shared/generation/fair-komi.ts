// Finds the komi at which two players win equally often, by letting them play.

import { BLACK_POINTS, winnerOf } from '../rules/result'
import { type BatchOptions, isFastBatch } from './options'

/**
 * Plays the pilot's games from `first` up to `end`, and gives White's lead on the board in each. A game that was not
 * won on points has an infinite one.
 */
export type PlayRound = (komi: number, first: number, end: number) => Promise<number[]>

/** In sixteenths of the pilot. A scouting round only says where the next one looks. The others count together. */
const ROUNDS = { coarse: [1, 1, 1, 1], fine: [2, 2, 4, 4] }
/** A scouting round that is this far from even may be further off than its scores say. */
const LOPSIDED = 0.25

/**
 * For each board, and 0 without a pilot. By default, Black's share of the wins is then known to some 3 points in a
 * hundred, or for the kernel's players to under 1.
 */
export function pilotGamesOf(options: BatchOptions): number {
  if (options.komi?.kind !== 'fair') return 0
  return options.komi.games ?? (isFastBatch(options) ? 8000 : 400)
}

function blackLeadAt(komi: number, scores: number[]): number {
  return scores.reduce((sum, score) => sum + BLACK_POINTS[winnerOf(score + komi)], 0) / scores.length - 0.5
}

/** The half or whole point that splits these scores most evenly, and of several, the nearest to `near`. */
function evenKomi(scores: number[], points: number, near: number): number {
  const middle = [...scores].sort((a, b) => a - b).slice((scores.length - 1) >> 1, (scores.length >> 1) + 1)
  const [best] = [near, ...middle.flatMap((score) => [-score - 0.5, 0 - score, -score + 0.5])]
    .map((komi) => Math.max(-points, Math.min(points, komi)))
    .map((komi) => ({ komi, imbalance: Math.abs(blackLeadAt(komi, scores)) }))
    .sort((a, b) => a.imbalance - b.imbalance || Math.abs(a.komi - near) - Math.abs(b.komi - near))
  return best.komi
}

/** A player that counts komi wins by no more than it must, so while one side keeps winning, the steps double. */
async function findRoughKomi(
  points: number,
  playNext: (komi: number, share: number) => Promise<number[]>,
): Promise<number> {
  let komi = 0
  let lastStep = 0
  for (const share of ROUNDS.coarse) {
    const scores = await playNext(komi, share)
    const step = evenKomi(scores, points, komi) - komi
    const hasUndershot = Math.abs(blackLeadAt(komi, scores)) >= LOPSIDED && step * lastStep > 0
    lastStep = hasUndershot ? Math.sign(step) * Math.max(Math.abs(step), 2 * Math.abs(lastStep)) : step
    komi = Math.max(-points, Math.min(points, komi + lastStep))
  }
  return komi
}

/** Each round is played at the komi that would have evened the games before it. */
export async function findFairKomi(points: number, games: number, play: PlayRound): Promise<number> {
  let sixteenths = 0
  const playNext = (komi: number, share: number): Promise<number[]> => {
    const first = Math.floor((games * sixteenths) / 16)
    sixteenths += share
    return play(komi, first, Math.floor((games * sixteenths) / 16))
  }
  let komi = await findRoughKomi(points, playNext)
  let scores: number[] = []
  for (const share of ROUNDS.fine) {
    scores = scores.concat(await playNext(komi, share))
    komi = evenKomi(scores, points, komi)
  }
  // Where most games are wipe-outs, it takes a huge komi to undo a lead that is only chance.
  const standardError = 0.5 / Math.sqrt(scores.length)
  return Math.abs(blackLeadAt(0, scores)) <= standardError ? 0 : komi
}
