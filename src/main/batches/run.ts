import { join, resolve } from 'node:path'
import { Cancelled, messageOf, UserError } from '../../shared/errors'
import {
  type BatchFields,
  type BatchOptions,
  gameRange,
  isFastBatch,
  parseBatchOptions,
} from '../../shared/generation/options'
import { type BatchProgress, type BatchSummary, Tally } from '../../shared/generation/tally'
import { meanOf } from '../../shared/mean'
import { makeDate } from '../../shared/notation/write'
import { isModel, withRuntime } from '../../shared/players/names'
import { createFolder, removeFolder } from '../files/atomic'
import { attempt } from '../files/faults'
import { RECORDS_FOLDER } from '../files/names'
import { createScratchFolder } from '../files/scratch'
import { keepSearchLine } from '../files/search-file'
import { inOrder, ranges, stopwatch, throttled } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { identified } from '../players/identity'
import { lanesFor } from '../players/lanes'
import { checkPlayers, preparePlayers, tryPlayers } from '../players/prepare'
import { wantsReleasedSearch } from '../players/search-choice'
import { planChunks, threadsFor } from './chunking'
import { Claim } from './claim'
import { type Destination, DUPLICATES, findFiled, WRITTEN } from './game-files'
import { GapWriter } from './gap-writer'
import { Journal } from './journal'
import { batchKeyOf, journalPathOf } from './key'
import { makePackName } from './pack-names'
import { PackWriter } from './packs'
import type { ChunkOrder, PlayedChunk } from './play-task'
import { RunRecord, releasedRangesIn } from './records'
import { surveyFolder } from './survey'

const PROGRESS_MS = 100
const WAITING = 'Waiting for another run that is writing the same games to this folder.'
const CLAIM_LOST = 'Another run took over these games while this one stood still, or its folder was removed.'

/** Other machines that play chunks. */
export interface RemoteWorkers {
  /** How many chunks they can play at once. */
  capacity: number
  play(order: ChunkOrder): Promise<PlayedChunk>
  close(): Promise<void>
}

type Connect = (signal: AbortSignal, notify: (notice: string) => void) => Promise<RemoteWorkers>

/** What a worker does with a chunk once it has played it. */
interface Handling extends Pick<ChunkOrder, 'to' | 'lookIn'> {
  isDrafted: boolean
}

class BatchRun {
  private readonly elapsed = stopwatch()
  private readonly tally = new Tally()
  private readonly key: string
  private readonly to: Destination
  private readonly claim: Claim
  private readonly date = makeDate(new Date())
  private readonly record: RunRecord
  private readonly extras: Pick<BatchSummary, 'resumed' | 'unrecorded' | 'forfeits' | 'lastForfeit'> = {
    resumed: 0,
    forfeits: 0,
  }
  /** Games that have been played, though the tally may still be waiting for an earlier one. */
  private finished = 0
  private readonly illegalShares: number[] = []
  private readonly reportProgress = throttled(PROGRESS_MS, () => this.report())
  private readonly isReleased = wantsReleasedSearch()
  private released: { first: number; end: number }[] = []
  private journal: Journal | undefined
  private submitter: RemoteWorkers | undefined

  constructor(
    private readonly fields: BatchFields,
    private readonly options: BatchOptions,
    private readonly job: JobContext<BatchProgress>,
    private readonly connect: Connect | undefined,
  ) {
    const output = resolve(options.output)
    const scratch = attempt(`write to ${output}`, () => {
      createFolder(output)
      return createScratchFolder(join(output, RECORDS_FOLDER))
    })
    this.key = batchKeyOf(options)
    this.claim = new Claim(scratch, {
      key: this.key,
      ...gameRange(options),
      isPacked: options.gamesPerFile > 1,
    })
    this.record = new RunRecord(output, { key: this.key, options: fields, isReleased: this.isReleased })
    this.to = {
      output,
      scratch,
      counts: new Int32Array(new SharedArrayBuffer(8)),
      names: this.record.namesPath,
    }
  }

  async run(size: { threads: number; lanes: number }): Promise<BatchSummary> {
    let ending: Pick<BatchSummary, 'status' | 'error'> = { status: 'finished' }
    try {
      // Written first as well, so that the seed of a killed run is not lost.
      this.record.write({ status: 'running' })
      await Pool.use(size, this.job.signal, (pool, signal) => this.playAll(pool, signal))
    } catch (error) {
      if (error instanceof Cancelled) ending = { status: 'cancelled' }
      else if (error instanceof UserError)
        ending = { status: 'failed', error: this.claim.isLost ? CLAIM_LOST : error.message }
      else throw error
    } finally {
      this.claim.close()
      removeFolder(this.to.scratch)
    }
    const { counts, output } = this.to
    const [written, duplicates] = [counts[WRITTEN], counts[DUPLICATES]]
    const totals = {
      played: written + duplicates,
      written,
      duplicates,
      seed: this.options.seed,
      seconds: this.elapsed(),
      illegalShare: meanOf(this.illegalShares),
    }
    const summary = { ...totals, ...ending, output, key: this.key, ...this.tally.figures(), ...this.extras }
    try {
      const { lengthBins, scoreBins, output: _, key, ...results } = summary
      this.record.write(results)
    } catch (error) {
      if (summary.status === 'finished') return { ...summary, status: 'failed', error: messageOf(error) }
    }
    return summary
  }

  private async playAll(pool: Pool, signal: AbortSignal): Promise<void> {
    const { options } = this
    const { first, end } = gameRange(options)
    await this.claim.take(signal, () => this.report(WAITING))
    this.report()
    const { packed, hasGameFiles } = await surveyFolder(this.to.output, this.key, { first, end }, signal)
    this.to.hadGameFiles = hasGameFiles
    const packs =
      options.gamesPerFile > 1 ? new PackWriter(this.to, this.key, options.gamesPerFile, packed) : undefined
    const gaps = packs || packed.isEmpty ? undefined : new GapWriter(this.to, packed, pool, signal)
    try {
      if (this.connect) this.submitter = await this.connect(signal, (notice) => this.report(notice))
      else await preparePlayers([options.black, options.white], options.board.flat(), pool, signal)
      if (!isFastBatch(options)) {
        this.journal = await Journal.open(journalPathOf(this.to.output, this.key))
        this.released = this.isReleased ? [{ first, end }] : releasedRangesIn(this.to.output, this.key)
      }
      // Slow games differ widely in length, so more of them may run ahead of the oldest.
      const ahead = (): number =>
        (this.journal ? Math.max(16, 4 * pool.lanes) : 3) * (this.submitter?.capacity ?? pool.size)
      const { size, isDrafted } = planChunks(options, end - first, pool.size, hasGameFiles)
      const handling: Handling = {
        isDrafted,
        to: packs || gaps ? undefined : this.to,
        lookIn: packs && hasGameFiles ? this.to : undefined,
      }
      for await (const chunk of inOrder(ranges(first, end, size), ahead, (range) =>
        this.play(range, handling, pool, signal),
      )) {
        const isNew = this.tally.add(chunk)
        const span = chunk.searchLine && isNew[0] ? packed.spanOf(chunk.first) : undefined
        if (span) keepSearchLine(join(this.to.output, makePackName(this.key, span)), chunk.searchLine as string)
        packs?.add(chunk, isNew)
        await gaps?.add(chunk, isNew)
        this.reportProgress()
      }
      packs?.finish()
      await gaps?.finish()
      this.report()
    } finally {
      packs?.close()
      await this.submitter?.close()
    }
  }

  private async play(
    [first, end]: [number, number],
    { isDrafted, to, lookIn }: Handling,
    pool: Pool,
    signal: AbortSignal,
  ): Promise<PlayedChunk> {
    const { submitter, extras } = this
    const known = this.journal?.take(first)
    const order: ChunkOrder = {
      fields: this.fields,
      date: this.date,
      first,
      end,
      players: [this.options.black, this.options.white],
    }
    if (this.released.some((range) => range.first <= first && first < range.end)) order.isReleased = true
    const isRemote = submitter && !known
    const draft = isDrafted ? join(this.to.scratch, `${first}.tmp`) : undefined
    const chunk = await (isRemote
      ? submitter.play(order)
      : pool.run('playChunk', { ...order, known, to, draft, lookIn }, signal))
    if (known) extras.resumed++
    if (chunk.slowGame?.illegal !== undefined) this.illegalShares.push(chunk.slowGame.illegal)
    if (this.options.recordSearch && !chunk.searchLine) extras.unrecorded = (extras.unrecorded ?? 0) + 1
    if (chunk.slowGame?.forfeit) {
      extras.forfeits++
      extras.lastForfeit = chunk.slowGame.forfeit
    } else if (chunk.slowGame && (!known || known.search !== chunk.slowGame.search))
      this.journal?.add(first, chunk.slowGame)
    if (isRemote && to) await pool.run('saveChunk', { chunk, to }, signal)
    if (isRemote && lookIn) chunk.isFiled = findFiled(chunk, lookIn)
    this.finished += end - first
    if (this.journal && !signal.aborted) this.reportProgress()
    return chunk
  }

  private report(notice?: string): void {
    const { first, end } = gameRange(this.options)
    this.job.report({
      ...this.tally.figures(),
      done: this.journal ? this.finished : this.tally.played,
      total: end - first,
      seconds: this.elapsed(),
      notice,
    })
  }
}

/** Bad options and an unwritable folder throw. Any later fault comes back in the summary, with a true count. */
export async function runBatch(
  fields: BatchFields,
  job: JobContext<BatchProgress>,
  connect?: Connect,
): Promise<BatchSummary> {
  const given = parseBatchOptions(fields)
  if (!connect) checkPlayers([given.black, given.white])
  const [black, white] = [given.black, given.white].map(identified)
  const options = { ...given, black, white }
  const here = [black, white].map((spec) => withRuntime(spec, connect ? 'wasm' : options.runtime))
  const { first, end } = gameRange(options)
  const isBatched = await tryPlayers(connect ? here.filter(isModel) : here, options.board.flat(), {
    signal: job.signal,
    report: (notice) =>
      job.report({ ...new Tally().figures(), done: 0, total: end - first, seconds: 0, notice }),
  })
  const threads = threadsFor(options)
  const lanes = isBatched ? lanesFor(here, options.board.flat(), (end - first) / threads) : 1
  // The queue's address may hold a password, and neither it nor the folder is any business of a worker or a record.
  const { queue, output, ...portable } = fields
  return new BatchRun({ ...portable, seed: String(options.seed) }, options, job, connect).run({
    threads,
    lanes,
  })
}
