// The requests of the two environments. A process serves one environment, which its first request opens.

import type { NumpyArrays } from '../../shared/datasets/numpy'
import { showBoard } from '../../shared/notation/diagram'
import { parseOptions, SEED_OPTION, wholeNumber } from '../../shared/options'
import { freshSeed } from '../../shared/random'
import { pointCount } from '../../shared/rules/shape'
import { type EpisodeFields, parseEpisodeOptions } from './episode'
import { OpponentEnvironment, type OpponentFields } from './opponent-environment'
import type { Handlers } from './serve'
import { VectorEnvironment } from './vector-environment'

/** This limit on the board points of all the games keeps a step's arrays under 1 GB. */
const MAX_POINTS = 50_000_000

interface SeedFields {
  seed?: string
}

function seedOf(fields: SeedFields): number | undefined {
  return parseOptions({ seed: SEED_OPTION }, fields).seed
}

export function createEnvironmentHandlers(): { handlers: Handlers; close(): Promise<void> } {
  let vector: VectorEnvironment
  let single: OpponentEnvironment
  const handlers = {
    'vector.open'({ fields }: { fields: EpisodeFields & SeedFields & { numEnvs?: string } }) {
      const options = parseEpisodeOptions(fields)
      const parse = wholeNumber(1, Math.floor(MAX_POINTS / pointCount(options.board)))
      const { numEnvs } = parseOptions(
        { numEnvs: { describe: '', fallback: '1', example: '64', parse } },
        fields,
      )
      vector = new VectorEnvironment(options, numEnvs, seedOf(fields) ?? freshSeed())
      return { result: { shape: options.board, size: numEnvs } }
    },
    'vector.reset': ({ fields }: { fields: SeedFields }) => ({ arrays: vector.reset(seedOf(fields)) }),
    'vector.step': ({ arrays }: { arrays: NumpyArrays }) => ({
      arrays: vector.step(arrays.actions.data as Int32Array),
    }),
    async 'opponent.open'({ fields }: { fields: EpisodeFields & OpponentFields }, signal: AbortSignal) {
      const options = parseEpisodeOptions(fields)
      single = await OpponentEnvironment.open(options, fields, signal)
      return { result: { shape: options.board } }
    },
    'opponent.reset': ({ seed }: { seed: number }, signal: AbortSignal) => single.reset(seed, signal),
    'opponent.step': ({ action }: { action: number }, signal: AbortSignal) => single.step(action, signal),
    'environment.tgn': ({ game }: { game: number }) => ({ result: (vector ?? single).episodeAt(game).toTgn() }),
    'environment.diagram': ({ game }: { game: number }) => ({
      result: showBoard((vector ?? single).episodeAt(game).board),
    }),
    'environment.flush': () => ({ result: (vector ?? single).files.flush() }),
  }
  return { handlers, close: async () => single?.close() }
}
