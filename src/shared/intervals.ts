// Confidence intervals for small samples of bounded values, such as win rates and scores.
//
//   wilsonInterval(53, 56, criticalValue(0.05))  // { mean: 0.946, low: 0.854, high: 0.982 }

/** A sample's mean, with a confidence interval that need not be symmetric. */
export interface MeanInterval {
  mean: number
  low: number
  high: number
}

/** The critical value of a 95% interval under the normal distribution. */
export const Z_95 = 1.96
/** Beyond this many degrees of freedom, Student's critical values are within about 1% of the normal ones. */
const MAX_DEGREES = 300
/**
 * The squared deviation that is added to every sample, on a scale from 0 to 1. It is that of one value which lies a
 * third of the range from the mean, and stands for the rare outcomes that a small sample has missed.
 */
const PRIOR_DEVIATION = 1 / 9

/** Returns P(|Z| < z) for a standard normal Z, by its power series. */
function normalCoverage(z: number): number {
  if (z > 8) return 1
  let sum = 0
  for (let term = z, odd = 3; term > 1e-17 * sum; term *= (z * z) / odd, odd += 2) sum += term
  return sum * Math.sqrt(2 / Math.PI) * Math.exp((-z * z) / 2)
}

/** Returns P(|T| < t) for Student's T, by the finite series for whole degrees of freedom. */
function studentCoverage(t: number, degrees: number): number {
  const angle = Math.atan(t / Math.sqrt(degrees))
  const cosine = Math.cos(angle)
  const isOdd = degrees % 2 === 1
  let sum = 0
  let term = isOdd ? cosine : 1
  for (let power = Number(isOdd); power < degrees; power += 2) {
    sum += term
    term *= (cosine * cosine * (power + 1)) / (power + 2)
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum
}

/** Returns the two-sided critical value of Student's t, or of the normal distribution if `degrees` is left out. */
export function criticalValue(significance: number, degrees = Infinity): number {
  let low = 0
  let high = 1e6
  while (high - low > 1e-6) {
    const middle = (low + high) / 2
    const coverage = degrees > MAX_DEGREES ? normalCoverage(middle) : studentCoverage(middle, degrees)
    if (coverage < 1 - significance) low = middle
    else high = middle
  }
  return high
}

/** Wilson's score interval for a share. Neither count has to be whole. */
export function wilsonInterval(successes: number, trials: number, z: number): MeanInterval {
  const mean = successes / trials
  const weight = (z * z) / trials
  const centre = (mean + weight / 2) / (1 + weight)
  const radius = Math.sqrt(weight * mean * (1 - mean) + (weight * weight) / 4) / (1 + weight)
  return { mean, low: mean <= 0 ? 0 : centre - radius, high: mean >= 1 ? 1 : centre + radius }
}

/**
 * An interval for the mean of `count` values from −`limit` to `limit`. `variance` is their mean squared deviation.
 *
 * It is Wilson's interval with a quasi-binomial dispersion, which is the variance as a share of the most that this mean
 * allows. For a large sample it equals Student's. Unlike that, it stays inside the range, and does not shrink to a
 * point when every value so far is the same.
 */
export function boundedMeanInterval(
  { mean, variance, count }: { mean: number; variance: number; count: number },
  limit: number,
  significance: number,
): MeanInterval {
  if (count < 2) return { mean, low: -limit, high: limit }
  const range = 2 * limit
  const share = (mean + limit) / range
  const dispersion =
    ((count * variance) / range ** 2 + PRIOR_DEVIATION) / (count * share * (1 - share) + PRIOR_DEVIATION)
  const trials = count / dispersion
  const { low, high } = wilsonInterval(share * trials, trials, criticalValue(significance, count - 1))
  return { mean, low: low * range - limit, high: high * range - limit }
}

/** The interval of `a` minus `b` for independent samples, by Newcombe's method of adding their errors in squares. */
export function differenceInterval(a: MeanInterval, b: MeanInterval): MeanInterval {
  const mean = a.mean - b.mean
  return {
    mean,
    low: mean - Math.hypot(a.mean - a.low, b.high - b.mean),
    high: mean + Math.hypot(a.high - a.mean, b.mean - b.low),
  }
}
