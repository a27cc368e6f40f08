import { join, resolve } from 'node:path'
import { Cancelled, messageOf, UserError } from '../../shared/errors'
import type { SlowGame } from '../../shared/generation/generator'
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
import { olderPlayersOf } from '../../shared/players/revisions'
import { attempt } from '../files/faults'
import { RECORDS_FOLDER } from '../files/names'
import { ScratchFolder } from '../files/scratch'
import { keepSearchLine } from '../files/search-file'
import { inOrder, ranges, stopwatch, throttled } from '../jobs/flow'
import { type JobContext, Pool } from '../jobs/pool'
import { identified } from '../players/identity'
import { lanesFor } from '../players/lanes'
import { checkPlayers, preparePlayers, tryPlayers } from '../players/prepare'
import { planChunks, threadsFor } from './chunking'
import { Claim } from './claim'
import { type Destination, DUPLICATES, findFiled, WRITTEN } from './game-files'
import { GapWriter } from './gap-writer'
import { Journal } from './journal'
import { journalPathOf, seatBatch } from './key'
import { makePackName, type PackedGames } from './pack-names'
import { PackWriter } from './packs'
import type { ChunkOrder, PlayedChunk } from './play-task'
import { RunRecord } from './records'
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

/** Takes chunks in their order, since it leaves out each game that repeats an earlier one. */
interface OrderedWriter {
  add(chunk: PlayedChunk, isNew: Uint8Array): void | Promise<void>
  finish(): void | Promise<void>
  close?(): void
}

class BatchRun {
  private readonly elapsed = stopwatch()
  private readonly tally = new Tally()
  private readonly options: BatchOptions
  private readonly key: string
  private readonly to: Destination
  private readonly scratch: ScratchFolder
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
  private journal: Journal | undefined
  private submitter: RemoteWorkers | undefined

  constructor(
    private readonly fields: BatchFields,
    given: BatchOptions,
    private readonly job: JobContext<BatchProgress>,
    private readonly connect: Connect | undefined,
  ) {
    const output = resolve(given.output)
    const {
      key,
      players: [black, white],
      lineup,
    } = attempt(`write to ${output}`, () => seatBatch(given))
    const options = { ...given, black, white }
    this.options = options
    this.scratch = attempt(`write to ${output}`, () => new ScratchFolder(join(output, RECORDS_FOLDER)))
    this.key = key
    this.claim = new Claim(this.scratch, {
      key: this.key,
      ...gameRange(options),
      isPacked: options.gamesPerFile > 1,
    })
    this.record = new RunRecord(output, { key: this.key, options: fields, lineup })
    this.to = {
      output,
      scratch: this.scratch.path,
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
      this.scratch.remove()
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
      olderPlayers: olderPlayersOf([this.options.black, this.options.white]),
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
    const writer = this.writerFor(packed, pool, signal)
    try {
      if (this.connect) this.submitter = await this.connect(signal, (notice) => this.report(notice))
      else await preparePlayers([options.black, options.white], options.board.flat(), pool, signal)
      if (!isFastBatch(options)) {
        this.journal = await Journal.open(journalPathOf(this.to.output, this.key))
      }
      // Slow games differ widely in length, so more of them may run ahead of the oldest.
      const ahead = (): number =>
        (this.journal ? Math.max(16, 4 * pool.lanes) : 3) * (this.submitter?.capacity ?? pool.size)
      const { size, isDrafted } = planChunks(options, end - first, pool.size, hasGameFiles)
      const handling: Handling = {
        isDrafted,
        to: writer ? undefined : this.to,
        lookIn: options.gamesPerFile > 1 && hasGameFiles ? this.to : undefined,
      }
      const play = (range: [number, number]): Promise<PlayedChunk> => this.play(range, handling, pool, signal)
      for await (const chunk of inOrder(ranges(first, end, size), ahead, play)) {
        if (writer) await this.write(chunk, writer, packed)
        this.reportProgress()
      }
      await writer?.finish()
      this.report()
    } finally {
      writer?.close?.()
      await this.submitter?.close()
    }
  }

  /** There is none where each worker can write its own games, which is a file a game in a folder without packs. */
  private writerFor(packed: PackedGames, pool: Pool, signal: AbortSignal): OrderedWriter | undefined {
    const { gamesPerFile } = this.options
    if (gamesPerFile > 1) return new PackWriter(this.to, this.key, gamesPerFile, packed)
    return packed.isEmpty ? undefined : new GapWriter(this.to, packed, pool, signal)
  }

  private async write(chunk: PlayedChunk, writer: OrderedWriter, packed: PackedGames): Promise<void> {
    const isNew = this.tally.add(chunk)
    // A game that an earlier run packed may lack its search.
    const pack = isNew[0] ? packed.spanOf(chunk.first) : undefined
    if (pack && chunk.searchLine)
      keepSearchLine(join(this.to.output, makePackName(this.key, pack)), chunk.searchLine)
    await writer.add(chunk, isNew)
  }

  private async play(
    [first, end]: [number, number],
    { isDrafted, to, lookIn }: Handling,
    pool: Pool,
    signal: AbortSignal,
  ): Promise<PlayedChunk> {
    const { submitter } = this
    const known = this.journal?.take(first)
    const order: ChunkOrder = {
      fields: this.fields,
      date: this.date,
      first,
      end,
      players: [this.options.black, this.options.white],
    }
    const isRemote = submitter && !known
    const draft = isDrafted ? join(this.to.scratch, `${first}.tmp`) : undefined
    const chunk = await (isRemote
      ? submitter.play(order)
      : pool.run('playChunk', { ...order, known, to, draft, lookIn }, signal))
    if (chunk.slowGame) this.noteSlowGame(chunk, chunk.slowGame, known)
    if (isRemote && to) await pool.run('saveChunk', { chunk, to }, signal)
    if (isRemote && lookIn) chunk.isFiled = findFiled(chunk, lookIn)
    // Games that are on disk count at once, so that a cancelled run's figures have those that overtook another.
    if (to) this.tally.add(chunk)
    this.finished += end - first
    if (this.journal && !signal.aborted) this.reportProgress()
    return chunk
  }

  /** `known` is the same game as the journal has it. A forfeit stays out of the journal, to be played again. */
  private noteSlowGame({ first, searchLine }: PlayedChunk, game: SlowGame, known?: SlowGame): void {
    const { extras } = this
    if (known) extras.resumed++
    if (game.illegal !== undefined) this.illegalShares.push(game.illegal)
    if (this.options.recordSearch && !searchLine) extras.unrecorded = (extras.unrecorded ?? 0) + 1
    if (game.forfeit) {
      extras.forfeits++
      extras.lastForfeit = game.forfeit
    } else if (!known || known.search !== game.search) this.journal?.add(first, game)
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
