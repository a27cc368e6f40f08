// Measures the interval of a fair komi for players who know the komi.
//
// Such players win by no more than they must, so counting their games again at another komi gives too narrow an
// interval. Here each end rests on games that were played beyond it. Where the pilot has none, more are played.

import { Z_95 } from '../intervals'
import type { PlayRound } from './fair-komi'
import { MAX_MIX } from './komi'
import { evenInterval, leadOf, measuredCurve, type Pilot, type PilotResult, trialAt } from './komi-curve'

/** The distance of each probe from the komi, as a multiple of the distance to that end of the rescored interval. */
const PROBE_DISTANCES = [3, 9, 27]
/** That distance counts as at least this many points, because it is tiny if every game is close. */
const MIN_REACH = 0.15
const PROBE_SHARE = 1 / 8
const MIN_PROBE_GAMES = 8

/** The pilot has played `games` games. An end that no probe confirms is the size of the board, `points`. */
export async function probeInterval(
  { komi, interval, played }: Pilot,
  points: number,
  games: number,
  play: PlayRound,
): Promise<PilotResult['interval']> {
  if (!interval) return null
  const size = Math.max(MIN_PROBE_GAMES, Math.floor(games * PROBE_SHARE))
  const trials = [...played]
  let first = games
  for (const [side, end] of [
    [-1, interval[0]],
    [1, interval[1]],
  ])
    for (const distance of PROBE_DISTANCES) {
      if (trials.some((trial) => -side * leadOf(trial) > Z_95)) break
      // These are measured outwards, so that both sides are alike.
      const outermost = Math.max(...trials.map((trial) => side * trial.komi))
      const wanted = Math.max(
        outermost + 0.5,
        side * komi + distance * Math.max(MIN_REACH, Math.abs(end - komi)),
      )
      const halfPoint = Math.min(Math.ceil(wanted - 0.5) + 0.5, Math.min(points, MAX_MIX) - 0.5)
      if (halfPoint <= outermost) break
      trials.push(trialAt(side * halfPoint, await play(side * halfPoint, first, first + size)))
      first += size
    }
  return evenInterval(measuredCurve(trials), points)
}
