/** All the work that a worker thread can do. Each is loaded on first use, so that a worker starts quickly. */
export const TASKS = {
  playChunk: async () => (await import('./batches/play-task')).playChunk,
  saveChunk: async () => (await import('./batches/game-files')).saveChunk,
  listFiles: async () => (await import('./library/scan-task')).listFiles,
  scanFiles: async () => (await import('./library/scan-task')).scanFiles,
  sumOwnership: async () => (await import('./library/stored-games')).sumOwnership,
  exportPart: async () => (await import('./datasets/export-task')).exportPart,
  openDocument: async () => (await import('./files/documents')).openDocument,
  saveDocument: async () => (await import('./files/documents')).saveDocument,
  solve: async () => (await import('./solver/solve-task')).solve,
  prepareTable: async () => (await import('./solver/tables')).prepareTable,
  solveMoves: async () => (await import('./solver/tables')).solveMoves,
  chooseMove: async () => (await import('./players/tasks')).chooseMove,
  evaluate: async () => (await import('./players/tasks')).evaluate,
  judge: async () => (await import('./players/tasks')).judge,
  refereeGame: async () => (await import('./tournaments/game-task')).refereeGame,
}

export type TaskName = keyof typeof TASKS
type TaskOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>
export type TaskInput<Name extends TaskName> = Parameters<TaskOf<Name>>[0]
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<TaskOf<Name>>>
export type TaskReport<Name extends TaskName> =
  TaskOf<Name> extends (input: never, context: infer Context) => unknown
    ? Context extends { report(value: infer Report): void }
      ? Report
      : never
    : never
