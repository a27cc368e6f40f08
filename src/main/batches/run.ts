// Runs a batch of generated games.
//
// Game i of a batch depends only on the seed, the options and i. A run splits its range of games into chunks, and gets
// each chunk from a `ChunkSource`: local threads, a queue's workers, or the journal of an earlier run. It passes the
// chunks in order to a `Sink`, which writes a file per game or packs of many games. Games that the output folder
// already holds are not written again, so running the same command again resumes a batch.

import { join, resolve } from 'node:path'
import { Cancelled, endingOf, errorFields, UserError, type WorkEnding } from '../../shared/errors'
import { variesKomi } from '../../shared/generation/komi'
import { type BatchOptions, fieldsForPlay, gameRange, isFastBatch } from '../../shared/generation/options'
import type { FairKomis } from '../../shared/generation/pilot-report'
import { BatchCounter, type BatchProgress, type BatchSummary } from '../../shared/generation/tally'
import type { GenerateFields } from '../../shared/library/generate-options'
import { msg, omitMessages, type Translatable, withEnglish } from '../../shared/messages'
import { makeDate } from '../../shared/notation/write'
import { isModel, withRuntime } from '../../shared/players/names'
import { olderPlayersOf } from '../../shared/players/revisions'
import { withIoErrors } from '../files/io-errors'
import { RECORDS_FOLDER } from '../files/names'
import { ScratchFolder } from '../files/scratch'
import { mapInOrder, ranges, stopwatch, throttle } from '../jobs/flow'
import type { PoolOptions } from '../jobs/pool'
import { type JobContext, Pool } from '../jobs/pool'
import { identifyPlayers } from '../players/identity'
import { lanesFor } from '../players/lanes'
import { checkPlayers, preparePlayers, tryPlayers } from '../players/prepare'
import { planChunks, threadCountFor } from './chunking'
import { Claim } from './claim'
import { inspectOutput } from './existing-files'
import { COUNTER_COUNT, type Destination, DUPLICATES, OTHER_KOMI, OTHER_STYLE, WRITTEN } from './game-files'
import { Journal } from './journal'
import { runPilot } from './pilot'
import type { BatchRequest, PlayedChunk } from './play-task'
import { prepareBatch } from './prepare'
import { BatchRecord, fairKomisIn } from './records'
import { journalPathOf, refuseChangedInputs, resolveBatchPlayers } from './resume'
import { createSink } from './sinks'
import type { ChunkSource, ChunkSources, RemoteWorkers } from './sources'
import { JournalSource, queueSource, slowSource, threadSource } from './sources'
import type { PreparedBatch } from './starts'

const PROGRESS_MS = 100
const WAITING = msg(
  'batch.waitingForOtherRun',
  'Waiting for another run that is writing the same games to this folder.',
)
const CLAIM_LOST = msg(
  'batch.takenOver',
  'Another run took over these games while this one was unresponsive, or its folder was removed.',
)

type Connect = (signal: AbortSignal, notify: (notice: Translatable) => void) => Promise<RemoteWorkers>

export interface BatchSettings {
  connect?: Connect
  /** Symbolic links that lead out of this folder are not followed. */
  boundary?: string
  /** If this is set, the run must continue the batch that these options began, and may not start a different one. */
  isResume?: boolean
}

class BatchRun {
  private readonly elapsed = stopwatch()
  private preludeSeconds = 0
  private readonly tally: BatchCounter
  private readonly options: BatchOptions
  private readonly key: string
  private readonly to: Destination
  private readonly scratch: ScratchFolder
  private readonly claim: Claim
  private readonly date = makeDate(new Date())
  private readonly record: BatchRecord
  private readonly reportProgress = throttle(PROGRESS_MS, () => this.report())
  private players: JournalSource | undefined
  private workers: RemoteWorkers | undefined
  private fairKomis: FairKomis | undefined

  constructor(
    private readonly batch: PreparedBatch,
    private readonly job: JobContext<BatchProgress>,
    private readonly settings: BatchSettings,
  ) {
    const given = batch.options
    const output = resolve(given.output)
    const {
      key,
      players: [black, white],
      lineup,
    } = withIoErrors('write to', output, () => resolveBatchPlayers(given))
    withIoErrors('read', output, () => refuseChangedInputs(batch, key, settings.isResume ?? false))
    const options = { ...given, black, white }
    const range = gameRange(options)
    this.options = options
    this.tally = new BatchCounter(range.end - range.first)
    this.scratch = withIoErrors('write to', output, () => new ScratchFolder(join(output, RECORDS_FOLDER)))
    this.key = key
    this.claim = new Claim(this.scratch, {
      key: this.key,
      ...range,
      isPacked: options.gamesPerFile > 1,
    })
    // The queue's address is not recorded, because it may hold a password.
    const { queue, output: _, ...recorded } = batch.fields
    this.record = new BatchRecord(output, { key: this.key, options: recorded, lineup })
    this.to = {
      output,
      scratch: this.scratch.path,
      counts: new Int32Array(new SharedArrayBuffer(COUNTER_COUNT * Int32Array.BYTES_PER_ELEMENT)),
      drawsKomi: variesKomi(options.komi),
      names: this.record.namesPath,
    }
  }

  async run(size: PoolOptions): Promise<BatchSummary> {
    let ending: WorkEnding = { status: 'finished' }
    try {
      // The record is also written before any game is played, so that the seed of a killed run is not lost.
      this.record.write({ status: 'running' })
      await Pool.use(size, this.job.signal, (pool, signal) => this.playAll(pool, signal))
    } catch (error) {
      ending = endingOf(error)
      if (ending.status === 'failed' && this.claim.isLost) ending = endingOf(new UserError(CLAIM_LOST))
    } finally {
      this.scratch.remove()
    }
    const { counts, output } = this.to
    const written = counts[WRITTEN]
    const duplicates = counts[DUPLICATES]
    const totals = {
      played: written + duplicates,
      written,
      duplicates,
      kept: Math.max(0, duplicates - this.tally.repeats),
      seed: this.options.seed,
      seconds: this.elapsed(),
      ...(counts[OTHER_KOMI] > 0 && { hasOtherKomi: true }),
      ...(counts[OTHER_STYLE] > 0 && { hasOtherStyle: true }),
      ...this.fairKomis,
      ...withEnglish('startsNote', this.batch.startsNote),
      olderPlayers: olderPlayersOf([this.options.black, this.options.white]),
    }
    const summary = {
      ...totals,
      ...ending,
      output,
      key: this.key,
      ...this.tally.statistics(),
      ...(this.players?.stats ?? { resumed: 0, forfeits: 0 }),
    }
    try {
      const { lengthBins, scoreBins, output: _, key, ...results } = summary
      this.record.write(JSON.parse(JSON.stringify(results, omitMessages)))
    } catch (error) {
      if (summary.status === 'finished') return { ...summary, status: 'failed', ...errorFields(error) }
    }
    return summary
  }

  private async playAll(pool: Pool, signal: AbortSignal): Promise<void> {
    const { options, to, key } = this
    const { first, end } = gameRange(options)
    await this.claim.take(signal, () => this.report(withEnglish('notice', WAITING)))
    this.report()
    const { packed, hasGameFiles, packStyles } = await inspectOutput(to.output, key, { first, end }, signal)
    to.hadGameFiles = hasGameFiles
    to.counts[OTHER_STYLE] = Number([...packStyles].some((style) => style !== options.style))
    const { size, stagesPacks } = planChunks(options, end - first, pool.size, hasGameFiles)
    // A slow game counts in the progress as soon as it is played, because the sink may wait a long time for an earlier
    // game. The sink then needs a separate tally to detect duplicates in order.
    const tally = isFastBatch(options) ? this.tally : new BatchCounter()
    const sink = createSink(
      { to, key, gamesPerFile: options.gamesPerFile, packed, stagesPacks, tally },
      pool,
      signal,
    )
    try {
      const sources = await this.openSources(pool, signal)
      const request = await this.buildRequest(sources.fresh)
      const source = isFastBatch(options) ? sources.fresh : await this.openJournal(sources)
      const play = async ([first, end]: [number, number]): Promise<PlayedChunk> => {
        const starts = this.batch.sampler?.drawAll(options.seed, first, end)
        const chunk = await source.play({ ...request, first, end, starts, delivery: sink.deliveryOf(first) })
        sink.onPlayed?.(chunk)
        if (tally !== this.tally) {
          this.tally.add(chunk)
          if (!signal.aborted) this.reportProgress()
        }
        if (chunk.stopped) throw chunk.stopped.error ? new UserError(chunk.stopped.error) : new Cancelled()
        return chunk
      }
      for await (const chunk of mapInOrder(ranges(first, end, size), () => source.maxInFlight(), play)) {
        await sink.add?.(chunk)
        this.reportProgress()
      }
      await sink.finish?.()
      this.report()
    } finally {
      sink.close?.()
      await this.workers?.close()
    }
  }

  private async openSources(pool: Pool, signal: AbortSignal): Promise<ChunkSources> {
    const { options } = this
    const { connect } = this.settings
    if (connect) this.workers = await connect(signal, (notice) => this.report(withEnglish('notice', notice)))
    else await preparePlayers([options.black, options.white], options.board.flat(), pool, signal)
    const local = threadSource(pool, signal)
    const fresh = this.workers ? queueSource(this.workers, pool, signal) : local
    return { local, fresh: isFastBatch(options) ? fresh : slowSource(fresh, pool.lanes) }
  }

  private async openJournal(sources: ChunkSources): Promise<ChunkSource> {
    const journal = await Journal.open(journalPathOf(this.to.output, this.key))
    this.players = new JournalSource(journal, sources, this.options.recordSearch)
    return this.players
  }

  /** Builds the part of the request that all chunks share. For a fair komi, it first runs the pilot. */
  private async buildRequest(source: ChunkSource): Promise<BatchRequest> {
    const { options, date } = this
    const fields = fieldsForPlay(this.batch.fields)
    const request = { fields, date, players: [options.black, options.white] }
    if (options.komi?.kind !== 'fair') return request
    const komi = await runPilot({
      options,
      request,
      source,
      sampler: this.batch.sampler,
      known: fairKomisIn(this.to.output, this.key),
      report: (prelude) => this.report({ prelude }),
      onFound: (found) => {
        this.fairKomis = found
        this.record.write({ status: 'running', ...found })
      },
    })
    this.preludeSeconds = this.elapsed()
    this.report()
    return { ...request, fields: { ...fields, komi } }
  }

  private report(state?: Pick<BatchProgress, 'notice' | 'noticeMsg' | 'prelude'>): void {
    const { first, end } = gameRange(this.options)
    this.job.report({
      ...this.tally.statistics(),
      done: this.tally.played,
      total: end - first,
      seconds: this.elapsed() - this.preludeSeconds,
      ...state,
    })
  }
}

/** Throws for bad options or an unwritable folder. A later failure is returned in the summary, with accurate counts. */
export async function runBatch(
  fields: GenerateFields,
  job: JobContext<BatchProgress>,
  settings: BatchSettings = {},
): Promise<BatchSummary> {
  const { connect, boundary } = settings
  const { signal } = job
  const nothingYet = { ...new BatchCounter().statistics(), done: 0, total: 0, seconds: 0 }
  const batch = await prepareBatch(
    fields,
    { signal, report: (prelude) => job.report({ ...nothingYet, prelude }) },
    boundary,
  )
  const given = batch.options
  if (!connect) checkPlayers([given.black, given.white])
  const [black, white] = await identifyPlayers([given.black, given.white], given.board[0][0])
  const options = { ...given, black, white }
  const here = [black, white].map((spec) => withRuntime(spec, connect ? 'wasm' : options.runtime))
  const { first, end } = gameRange(options)
  const isBatched = await tryPlayers(connect ? here.filter(isModel) : here, options.board.flat(), {
    signal,
    report: (notice) => job.report({ ...nothingYet, total: end - first, ...withEnglish('notice', notice) }),
  })
  const threads = threadCountFor(options)
  const lanes = isBatched ? lanesFor(here, options.board.flat(), (end - first) / threads, threads) : 1
  return new BatchRun({ ...batch, options }, job, settings).run({
    threads,
    lanes,
    runsModels: here.some(isModel),
  })
}
