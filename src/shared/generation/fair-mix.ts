// Finds the mix of two neighbouring half points at which two players win equally often, for `--komi fair-mix`.
//
// After the coarse rounds of `fair`, each round plays at both half points beside the estimate. Players who know the komi
// play to it, so a game that is counted again at another komi only helps to choose that pair. The shares come from the
// games that were played at the two half points themselves.

import { findRoughKomi, needsNoKomi, type PlayRound } from './fair-komi'
import { halfPointsBeside, MAX_MIX } from './komi'
import { createCurve, evenInterval, evenPoint, type Pilot, rescoredCurve, trialAt } from './komi-curve'

/** The size of each fine round, in 32nds of the pilot. The coarse rounds take the first four. */
const FINE_ROUNDS = [2, 2, 2, 4, 4, 14]
const PARTS = 32
/** A round plays in the shares of the mix, which measures it best, but gives each half point at least this share. */
const MIN_SHARE = 0.2

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value))
}

/** If the players ignore the komi, every game counts at both half points. `games` must be at least 32. */
export async function findFairMix(
  points: number,
  games: number,
  play: PlayRound,
  { ignoresKomi }: { ignoresKomi: boolean },
): Promise<Pilot> {
  const limit = Math.min(points, MAX_MIX)
  let parts = 0
  const nextRange = (share: number): [first: number, end: number] => {
    const first = Math.floor((games * parts) / PARTS)
    parts += share
    return [first, Math.floor((games * parts) / PARTS)]
  }
  const playedAt = new Map<number, number[]>()
  let all: number[] = []
  let estimate = await findRoughKomi(limit, (komi, share) => play(komi, ...nextRange(share)))
  let pair = halfPointsBeside(estimate)
  /** Beyond the pair, the games of the nearer half point are counted again. */
  const scoresAt = (halfPoint: number): number[] =>
    ignoresKomi ? all : (playedAt.get(clamp(halfPoint, pair.lower, pair.upper)) ?? [])
  const curve = createCurve(scoresAt)

  for (const share of FINE_ROUNDS) {
    pair = halfPointsBeside(estimate)
    const [first, end] = nextRange(share)
    const atUpper = Math.round((end - first) * clamp(pair.upperShare, MIN_SHARE, 1 - MIN_SHARE))
    const middle = clamp(end - atUpper, first + 1, end - 1)
    for (const [komi, from, to] of [
      [pair.lower, first, middle],
      [pair.upper, middle, end],
    ]) {
      const scores = await play(komi, from, to)
      playedAt.set(komi, (playedAt.get(komi) ?? []).concat(scores))
      all = all.concat(scores)
    }
    // All the games give the steadier estimate, but it may not stray over a standard error from what the pair measured.
    const pooled = evenPoint(rescoredCurve(all), limit) ?? 0
    estimate = needsNoKomi(all) ? 0 : clamp(pooled, ...(evenInterval(curve, limit, 1) ?? [pooled, pooled]))
  }

  if (ignoresKomi) pair = halfPointsBeside(estimate)
  const { lower, upper } = pair
  const komi = ignoresKomi ? estimate : clamp(evenPoint(curve, limit) ?? estimate, lower, upper)
  const trials = [lower, upper].map((halfPoint) => trialAt(halfPoint, scoresAt(halfPoint)))
  const counted = ignoresKomi ? all.length : trials[0].games + trials[1].games
  return { komi, interval: evenInterval(curve, limit), games: counted, trials, played: trials }
}
