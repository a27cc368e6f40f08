// The Python functions that are players, as the main thread knows them. The threads' searches send their positions
// here, and the bridge passes them on to Python.

import type { NumpyArrays } from '../../shared/datasets/numpy'
import { UsageError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import type { ModelSpec } from '../../shared/players/names'
import { onMainThread } from '../jobs/main-thread'

export interface PythonFunction {
  /** The most positions that it takes in one call. */
  batchSize: number
  /** Takes a batch of observations, and returns `policy`, `value`, and perhaps `ownership` and `score`. */
  call(observations: NumpyArrays): Promise<NumpyArrays>
}

/** The functions of the current request, by the name that follows `python:`. Only the bridge adds any. */
export const pythonFunctions = new Map<string, PythonFunction>()

export function notFromPython({ name }: Pick<ModelSpec, 'name'>): UsageError {
  return new UsageError(
    msg(
      'model.pythonOnly',
      '{name} is a Python function, so it plays only when a Python program passes it to the trigo package.',
      { name },
    ),
  )
}

export function functionOf(spec: Pick<ModelSpec, 'name' | 'target'>): PythonFunction {
  const found = pythonFunctions.get(spec.target)
  if (!found) throw notFromPython(spec)
  return found
}

export const callFunction = onMainThread(
  'callFunction',
  async ({ observations, ...spec }: Pick<ModelSpec, 'name' | 'target'> & { observations: NumpyArrays }) =>
    functionOf(spec).call(observations),
)
