// Finds a model's external data: PyTorch writes the weights to a second file, which the ONNX file names.

import { readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { UsageError } from '../../shared/errors'
import { excerpt } from '../../shared/format'
import { msg, type Translatable } from '../../shared/messages'
import { withIoErrors } from '../files/io-errors'
import { stampOf } from '../files/names'
import { isInside } from '../games/walk'
import { checkOnnxFile } from './onnx-check'
import { readOnnx } from './onnx-file'

export interface WeightFile {
  /** The file's name as the graph gives it. */
  location: string
  path: string
}

const cache = new Map<string, { stamp: string; locations: string[] }>()

function locationsIn(graph: string): string[] {
  const stamp = stampOf(statSync(graph))
  const last = cache.get(graph)
  if (last?.stamp === stamp) return last.locations
  // Every use of a model starts by listing its files, so this is the first time that a graph is read whole.
  checkOnnxFile(graph)
  const bytes = readFileSync(graph)
  const locations = bytes.includes('location') ? [...(readOnnx(bytes)?.locations ?? [])].sort() : []
  cache.set(graph, { stamp, locations })
  return locations
}

/** The file may be a symbolic link into the folder that the graph's own link points to, as in Hugging Face's cache. */
function locate(graph: string, location: string): WeightFile {
  const path = join(dirname(graph), location)
  function refuse(reason: Translatable): never {
    throw new UsageError(
      msg('model.badWeightsLocation', '{graph} keeps its weights in "{location}", which {reason}.', {
        graph,
        location: excerpt(location, 200),
        reason,
      }),
    )
  }
  const outside = msg(
    'model.weightsOutsideFolder',
    'is outside its own folder. Only a file beside the model is read',
  )
  if (isAbsolute(location) || location.includes('\0') || !isInside(dirname(graph), path)) refuse(outside)
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    refuse(msg('model.weightsMissing', 'is missing. Copy that file beside the model, under the same name'))
  const folders = [realpathSync(dirname(graph)), dirname(realpathSync(graph))]
  if (!folders.some((folder) => isInside(folder, realpathSync(path)))) refuse(outside)
  return { location, path }
}

/**
 * Returns a graph's external files. They must all lie in its own folder, because a model must not be able to read any
 * other file.
 */
export function weightFilesOf(graph: string): WeightFile[] {
  return withIoErrors('read', graph, () => locationsIn(graph).map((location) => locate(graph, location)))
}
