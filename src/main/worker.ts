// The entry point of every worker thread. To add a task, write a function `(input, context) => result` and list it in
// `TASKS`. `Pool.run` then accepts its name, with the types of its input and result.

import { move, transferableSymbol, valueSymbol } from 'piscina'
import { Cancelled } from '../shared/errors'
import { type TaskContext, type TaskReply, type TaskRequest, toTaskError } from './jobs/task'

/**
 * All the tasks that a worker thread can run. Each module is imported on first use, so that a thread starts quickly.
 */
const TASKS = {
  playChunk: async () => (await import('./batches/play-task')).playChunk,
  deliverChunk: async () => (await import('./batches/play-task')).deliverChunk,
  saveChunk: async () => (await import('./batches/game-files')).saveChunk,
  playOutGame: async () => (await import('./batches/play-out-task')).playOutGame,
  measureUnitTimes: async () => (await import('./batches/benchmark-task')).measureUnitTimes,
  listFiles: async () => (await import('./library/scan-task')).listFiles,
  scanFiles: async () => (await import('./library/scan-task')).scanFiles,
  compareSnapshot: async () => (await import('./library/snapshot')).compareSnapshot,
  hashPositions: async () => (await import('./library/position-task')).hashPositions,
  sumOwnership: async () => (await import('./library/stored-games')).sumOwnership,
  findPosition: async () => (await import('./library/stored-games')).findPosition,
  readMoves: async () => (await import('./library/stored-games')).readMoves,
  exportPart: async () => (await import('./datasets/export-task')).exportPart,
  mergeDuplicates: async () => (await import('./datasets/deduplication')).mergeDuplicates,
  completeShard: async () => (await import('./runs/shard-task')).completeShard,
  findMisjudged: async () => (await import('./runs/misjudged-task')).findMisjudged,
  checkLabels: async () => (await import('./labels/label-task')).checkLabels,
  labelGame: async () => (await import('./labels/label-task')).labelGame,
  dropReplacedLines: async () => (await import('./games/search-file')).dropReplacedLines,
  listSlices: async () => (await import('./evaluation/slices')).listSlices,
  measureSlice: async () => (await import('./evaluation/measure-task')).measureSlice,
  openDocument: async () => (await import('./games/documents')).openDocument,
  saveDocument: async () => (await import('./games/documents')).saveDocument,
  solve: async () => (await import('./solver/solve-task')).solve,
  prepareTable: async () => (await import('./solver/tables')).prepareTable,
  solveMoves: async () => (await import('./solver/tables')).solveMoves,
  tryModel: async () => (await import('./models/load')).tryModel,
  startBot: async () => (await import('./players/bots')).startBot,
  chooseMove: async () => (await import('./players/tasks')).chooseMove,
  evaluate: async () => (await import('./players/tasks')).evaluate,
  reviewPositions: async () => (await import('./players/tasks')).reviewPositions,
  listPairingGames: async () => (await import('./tournaments/stored-games')).listPairingGames,
  wouldPlay: async () => (await import('./tournaments/game-task')).wouldPlay,
  refereeGame: async () => (await import('./tournaments/game-task')).refereeGame,
}

type Loaded = { [Name in keyof typeof TASKS]: Awaited<ReturnType<(typeof TASKS)[Name]>> }

declare module './jobs/task' {
  interface Tasks extends Loaded {}
}

// The first time that a thread transfers an ArrayBuffer, V8 discards all the code that it has optimized for typed
// arrays. Transferring one at start-up makes that happen before there is any such code.
const spare = new ArrayBuffer(1)
structuredClone(spare, { transfer: [spare] })

/** Marks the large typed arrays of a result to be transferred to the main thread instead of copied. */
function withTransfers(reply: TaskReply & { result: unknown }): TaskReply {
  const large = Object.values(reply.result?.constructor === Object ? reply.result : {}).filter(
    (value): value is Uint8Array =>
      ArrayBuffer.isView(value) && value.buffer instanceof ArrayBuffer && value.byteLength > 8192,
  )
  if (large.length === 0) return reply
  return move({
    [transferableSymbol]: large.map((view) => view.buffer),
    [valueSymbol]: reply,
  } as never) as unknown as TaskReply
}

export async function run({ name, input, stop, port }: TaskRequest): Promise<TaskReply> {
  const context: TaskContext<unknown> = {
    check() {
      if (Atomics.load(stop, 0) !== 0) throw new Cancelled()
    },
    report: (value) => port?.postMessage(value),
  }
  try {
    context.check()
    const task = (await TASKS[name]()) as (input: unknown, context: TaskContext<unknown>) => unknown
    const result = await task(input, context)
    return withTransfers({ result })
  } catch (error) {
    return { error: toTaskError(error) }
  }
}
