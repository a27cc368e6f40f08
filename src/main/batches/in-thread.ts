// Plays a batch in the calling thread and writes nothing, for a program that wants the games as values.

import { neverCancelled } from '../../shared/errors'
import { Generator, type PlayerSource } from '../../shared/generation/generator'
import { parseKomiChoice } from '../../shared/generation/komi'
import { type BatchOptions, fieldsForPlay, gameRange, isFastBatch } from '../../shared/generation/options'
import type { GenerateFields } from '../../shared/library/generate-options'
import { komiTags } from '../../shared/notation/outcome'
import type { GameRecord } from '../../shared/notation/record'
import { recordOf } from '../../shared/notation/write'
import { isExternal } from '../../shared/players/names'
import type { GameSearches } from '../../shared/players/stored-search'
import { withDefaultRevision } from '../players/identity'
import { runPilot } from './pilot'
import { playChunk } from './play-task'
import { prepareBatch } from './prepare'
import type { ChunkSource } from './sources'
import type { PreparedBatch } from './starts'

const THIS_THREAD: ChunkSource = {
  maxInFlight: () => 1,
  play: (request) => playChunk(request, { check: neverCancelled, report() {} }),
}

async function withResolvedKomi({ fields, options, sampler }: PreparedBatch): Promise<BatchOptions> {
  const players = [options.black, options.white]
  // The batch's first game will refuse an external player, so the pilot games must not start one before that.
  if (options.komi?.kind !== 'fair' || players.some(isExternal)) return options
  const request = { fields: fieldsForPlay(fields), date: '', players }
  const komi = await runPilot({ options, request, sampler, source: THIS_THREAD })
  return { ...options, komi: komi ? parseKomiChoice(komi) : undefined }
}

export async function* playInThisThread(
  fields: GenerateFields,
  playerFor: PlayerSource,
): AsyncGenerator<GameRecord & { searches?: GameSearches }> {
  const batch = await prepareBatch(fields, { signal: new AbortController().signal, report() {} })
  const given = batch.options
  const black = withDefaultRevision(given.black)
  const white = withDefaultRevision(given.white)
  const options = await withResolvedKomi({ ...batch, options: { ...given, black, white } })
  const generator = new Generator(options)
  const { first, end } = gameRange(options)
  for (let index = first; index < end; index++) {
    const start = batch.sampler?.draw(options.seed, index)
    const game = isFastBatch(options)
      ? generator.playFast(index, neverCancelled, start)
      : await generator.playSlow(index, playerFor, neverCancelled, start)
    const record = recordOf(game.shape, Array.from(game.moves), komiTags(generator.komiOf(index, game.shape)))
    yield options.recordSearch && 'searches' in game ? { ...record, searches: game.searches } : record
  }
}
