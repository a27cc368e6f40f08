// Loads models, and keeps the recently used ones in a reference-counted cache on each thread.

import { UsageError, UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import type { Estimate } from '../../shared/players/estimate'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import { isFunction, type ModelSpec } from '../../shared/players/names'
import { Board } from '../../shared/rules/board'
import type { Shape } from '../../shared/rules/shape'
import type { TaskContext } from '../jobs/task'
import { filesOf, graphFilesOf, hashOfContents, readContents, stampOfFiles } from './files'
import type { Model } from './model'
import { ownModel } from './own-network'
import type { OnnxGraph } from './runtime'
import { weightFilesOf } from './weight-files'

/** What the garbage collector cannot free: the runtime's sessions, or our kernel's copy of the weights. */
type Resources = { release(): unknown }[]

interface CacheEntry {
  model: Promise<Model>
  resources: Resources
  users: number
}

export type ModelCheck = Pick<Model, 'isBatched' | 'board'> & { isSoftmax: boolean }

const MAX_IDLE = 4
const SHAPES_TRIED = 4
const DEFAULT_BOARD: Shape = [5, 5, 5]
/** This thread's models, from the least recently used to the most. */
const cache = new Map<string, CacheEntry>()

async function open(spec: ModelSpec, resources: Resources): Promise<Model> {
  const { runtime = 'wasm' } = spec
  const { readsText } = PLAYER_KINDS[spec.kind]
  if (isFunction(spec)) return (await import('./function-model')).functionModel(spec)
  const paths = filesOf(spec)
  const contents = readContents(paths)
  if (spec.hash && spec.hash !== hashOfContents(contents))
    throw new UserError(
      msg('model.changed', 'The model {name} has changed since this run began.', { name: spec.name }),
    )
  const own = runtime === 'wasm' && !readsText ? ownModel(contents[0]) : undefined
  if (own) {
    resources.push(own)
    return own
  }
  const [{ openGraph }, { boardModel }, { isTextGraph }, { textModel }] = await Promise.all([
    import('./runtime'),
    import('./board-model'),
    import('./text-graphs'),
    import('./text-model'),
  ])
  const bytesOf = (path: string): Buffer => contents[paths.indexOf(path)]
  const graphs: OnnxGraph[] = []
  for (const path of graphFilesOf(spec)) {
    const weights = weightFilesOf(path).map((file) => ({ path: file.location, data: bytesOf(file.path) }))
    const graph = await openGraph(path, bytesOf(path), runtime, weights)
    resources.push(graph)
    graphs.push(graph)
  }
  return readsText || isTextGraph(graphs[0]) ? textModel(graphs) : boardModel(graphs[0], runtime === 'wasm')
}

function evict(key: string): void {
  for (const each of cache.get(key)?.resources ?? []) void each.release()
  cache.delete(key)
}

function cacheKeyOf(spec: ModelSpec): string {
  if (isFunction(spec)) return `function ${spec.batchSize} ${spec.target}`
  return `${spec.runtime ?? 'wasm'} ${spec.revision ?? spec.hash ?? stampOfFiles(filesOf(spec))}`
}

/** Returns a model from the cache, or loads it. A model without a hash is loaded again when its file changes. */
export async function acquireModel(spec: ModelSpec): Promise<Model & { close(): void }> {
  const key = cacheKeyOf(spec)
  const resources: Resources = []
  const entry = cache.get(key) ?? { model: open(spec, resources), resources, users: 0 }
  cache.delete(key)
  cache.set(key, entry)
  entry.users++
  const model = await entry.model.catch((error) => {
    evict(key)
    throw error
  })
  function close(): void {
    entry.users--
    const idle = [...cache].filter(([, { users }]) => users === 0)
    for (const [oldKey] of idle.slice(0, -MAX_IDLE)) evict(oldKey)
  }
  if ((spec.level === 0 && !spec.playouts) || model.hasValue) return { ...model, close }
  close()
  throw new UsageError(
    msg(
      'model.noValueHead',
      '{name} cannot search, since it has no value. Put it in a folder with its evaluation model, and name trigorl:FOLDER.',
      { name: spec.name },
    ),
  )
}

/**
 * Throws any error that the model would give on these boards. If none are given, it is tried on the board that it
 * declares.
 */
export async function tryModel(
  { spec, shapes }: { spec: ModelSpec; shapes: Shape[] },
  { check }: TaskContext,
): Promise<ModelCheck> {
  const model = await acquireModel(spec)
  try {
    for (const shape of shapes) model.checkShape(shape)
    const estimateOn = (shape: Shape): Promise<Estimate> => model.estimate(new Board(shape), { moves: [] })
    // A model may be for one board without declaring it, so a failure on a guessed board is ignored.
    let estimate =
      shapes.length > 0 ? undefined : await estimateOn(model.board ?? DEFAULT_BOARD).catch(() => {})
    for (const shape of shapes.slice(0, SHAPES_TRIED)) {
      check()
      estimate = await estimateOn(shape)
    }
    return { isBatched: model.isBatched, board: model.board, isSoftmax: estimate?.wasSoftmax ?? false }
  } finally {
    model.close()
  }
}
