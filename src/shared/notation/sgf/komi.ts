import { PRODUCT } from '../../product'
import { readPoints } from '../statement'

// Some servers write komi in hundredths, or in the stones of Chinese counting, or both: 375 is 3.75 stones, or 7.5 points.

/** The usual komi of 5 to 8 points falls in this range when it is given in stones. */
function isInStones(komi: number): boolean {
  return komi >= 2.5 && komi <= 4
}

/**
 * The komi in points that a `KM` value stands for, or undefined if the value is already in points. `application` is the
 * game's `AP`.
 */
export function rescaledKomi(text: string, application = ''): { points: number; isSure: boolean } | undefined {
  const komi = readPoints(text)
  if (!komi || application.startsWith(PRODUCT)) return undefined
  const isSure = /fox/i.test(application)
  if (komi % 25 === 0 && (isSure || (komi >= 250 && komi <= 1000)))
    return { points: (komi / 100) * (isInStones(komi / 100) ? 2 : 1), isSure }
  return komi % 0.5 === 0.25 && isInStones(komi) ? { points: 2 * komi, isSure } : undefined
}
