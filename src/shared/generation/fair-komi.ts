// Finds the komi at which two players win equally often, from trial games that are called the pilot. Coarse rounds
// first search for the right region. Fine rounds then pool their scores, and take the komi that best cancels the
// median.

import { blackScoreAt, evenInterval, type Pilot, rescoredCurve, trialAt } from './komi-curve'
import { type BatchOptions, isFastBatch } from './options'

/**
 * Plays the pilot's games from `first` up to `end`, and returns White's lead on the board in each. The lead is infinite
 * in a game that was not won on points.
 */
export type PlayRound = (komi: number, first: number, end: number) => Promise<number[]>

/** The size of each round, in sixteenths of the pilot. A coarse round only sets the komi of the next round. */
const ROUNDS = { coarse: [1, 1, 1, 1], fine: [2, 2, 4, 4] }
/**
 * If Black's win rate in a coarse round is this far from 50%, the scores may understate the distance to a fair komi.
 */
const LOPSIDED = 0.25

/**
 * Returns the number of pilot games for each board, or 0 without a pilot. The defaults measure Black's win rate to
 * about 3 percentage points, or to under 1 for the kernel's players. A mix gets twice the games, because any error in
 * that rate goes straight into its shares.
 */
export function pilotGamesOf(options: BatchOptions): number {
  if (options.komi?.kind !== 'fair') return 0
  return options.komi.games ?? (isFastBatch(options) ? 8000 : options.komi.isMixed ? 800 : 400)
}

function blackLeadAt(komi: number, scores: number[]): number {
  return blackScoreAt(komi, scores) - 0.5
}

/**
 * Whether the games are even without komi, to within a standard error. If most games are wipe-outs, cancelling a chance
 * imbalance takes a huge komi, so such games get none.
 */
export function needsNoKomi(scores: number[]): boolean {
  return Math.abs(blackLeadAt(0, scores)) <= 0.5 / Math.sqrt(scores.length)
}

/** Returns the multiple of 0.5 that splits these scores most evenly. A tie goes to the komi nearest to `near`. */
function evenKomi(scores: number[], points: number, near: number): number {
  const middle = [...scores].sort((a, b) => a - b).slice((scores.length - 1) >> 1, (scores.length >> 1) + 1)
  const [best] = [near, ...middle.flatMap((score) => [-score - 0.5, 0 - score, -score + 0.5])]
    .map((komi) => Math.max(-points, Math.min(points, komi)))
    .map((komi) => ({ komi, imbalance: Math.abs(blackLeadAt(komi, scores)) }))
    .sort((a, b) => a.imbalance - b.imbalance || Math.abs(a.komi - near) - Math.abs(b.komi - near))
  return best.komi
}

/**
 * Plays the coarse rounds. A player that knows the komi wins by no more than it must, so the step doubles while the
 * same side keeps winning.
 */
export async function findRoughKomi(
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

/** Plays the pilot. Each fine round uses the komi that would have balanced the games before it. */
export async function findFairKomi(points: number, games: number, play: PlayRound): Promise<Pilot> {
  let sixteenths = 0
  const playNext = (komi: number, share: number): Promise<number[]> => {
    const first = Math.floor((games * sixteenths) / 16)
    sixteenths += share
    return play(komi, first, Math.floor((games * sixteenths) / 16))
  }
  let komi = await findRoughKomi(points, playNext)
  let scores: number[] = []
  const playedAt = new Map<number, number[]>()
  for (const share of ROUNDS.fine) {
    const round = await playNext(komi, share)
    playedAt.set(komi, (playedAt.get(komi) ?? []).concat(round))
    scores = scores.concat(round)
    komi = evenKomi(scores, points, komi)
  }
  if (needsNoKomi(scores)) komi = 0
  const [mostPlayed] = [...playedAt].sort(([, a], [, b]) => b.length - a.length)
  return {
    komi,
    interval: evenInterval(rescoredCurve(scores), points),
    games: scores.length,
    played: [trialAt(...mostPlayed)],
    trials: [trialAt(komi, scores)],
  }
}
