// The seeded sample of a game's positions that `label` and `export` take with `--sample`.

import { MessageError } from '../errors'
import { excerpt } from '../format'
import { msg, translatable } from '../messages'
import { decimal, normalizeNumbers, type Option, SEED_OPTION } from '../options'
import { Random } from '../random'

export interface Sampling {
  sample: number
  seed: number
}

/** Parses a share written as `0.1` or `10%`. */
function parseShare(text: string): number {
  const [, digits, percent] = /^(.*?)\s*(%?)$/.exec(normalizeNumbers(text)) as RegExpExecArray
  try {
    const share = percent ? decimal(0, 100)(digits) / 100 : decimal(0, 1)(digits)
    if (share > 0) return share
  } catch {}
  throw new MessageError(
    msg('option.badShare', '"{text}" is not a share above 0 and up to 1, such as 0.1 or 10%.', {
      text: excerpt(text),
    }),
  )
}

export function sampleOption(describe: string): Option<number> & { fallback: string } {
  return { describe, fallback: '1', example: '0.1', parse: parseShare }
}

export const SAMPLE_SEED_OPTION = {
  ...SEED_OPTION,
  describe: translatable('The seed of the sample'),
  fallback: '0',
}

/** Returns a 1 for each sampled position of a game. With the same seed, a larger sample contains every smaller one. */
export function sampleMask(fingerprint: number, positions: number, { sample, seed }: Sampling): Uint8Array {
  const random = new Random(seed, fingerprint >>> 0)
  return new Uint8Array(positions).map(() => Number(random.fraction() < sample))
}
