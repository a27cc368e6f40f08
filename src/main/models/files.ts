import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { UsageError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { convertCommand } from '../../shared/players/hugging-face'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import { bundledNetworkOf, isBuiltIn, isFunction, type ModelSpec } from '../../shared/players/names'
import { bundlePath } from '../bundle'
import { withIoErrors } from '../files/io-errors'
import { sha256, stampOf } from '../files/names'
import { notFromPython } from './functions'
import { weightFilesOf } from './weight-files'

const SHARED_FILES = ['base_model.onnx', 'policy_head.onnx', 'value_head.onnx']

/** Returns the ONNX files of a model. A `_shared_cached` folder has further ones, which are not needed. */
export function graphFilesOf(spec: ModelSpec): string[] {
  const { kind, target, name } = spec
  if (isFunction(spec)) throw notFromPython(spec)
  const network = bundledNetworkOf(spec)
  const path = network ? bundlePath('../../resources', network.file) : resolve(target)
  const stats = withIoErrors('read', path, () => statSync(path, { throwIfNoEntry: false }))
  if (PLAYER_KINDS[kind].target?.type !== 'folder') {
    if (stats?.isFile()) return [path]
    throw new UsageError(
      msg('model.fileNotFound', 'The player {name} was not found: there is no file {path}.', { name, path }),
    )
  }
  if (!stats?.isDirectory())
    throw new UsageError(
      msg('model.folderNotFound', 'The player {name} was not found: there is no folder {path}.', {
        name,
        path,
      }),
    )
  // Hidden files are skipped, because macOS leaves a `._` file beside each file on some disks.
  const all = withIoErrors('read', path, () => readdirSync(path)).filter((file) => /^[^.].*\.onnx$/i.test(file))
  const wanted = all.includes(SHARED_FILES[0]) ? all.filter((file) => SHARED_FILES.includes(file)) : all
  if (wanted.length === 0 && existsSync(join(path, 'config.json')))
    throw new UsageError(
      msg(
        'model.huggingFaceFolder',
        '{path} is a Hugging Face model, which must be converted to ONNX first. Install the Python package trigo, and run: {command}',
        { path, command: convertCommand(path) },
      ),
    )
  if (wanted.length === 0)
    throw new UsageError(
      msg('model.noOnnxFile', 'The player {name} was not found: {path} has no .onnx file.', { name, path }),
    )
  return wanted.sort().map((file) => join(path, file))
}

/** Returns all the files of a model: its graphs, followed by any external files of weights. */
export function filesOf(spec: ModelSpec): string[] {
  const graphs = graphFilesOf(spec)
  return isBuiltIn(spec) ? graphs : [...graphs, ...graphs.flatMap(weightFilesOf).map(({ path }) => path)]
}

export function readContents(paths: string[]): Buffer[] {
  return paths.map((path) => withIoErrors('read', path, () => readFileSync(path)))
}

/** Returns a text that changes when any of the files does. */
export function stampOfFiles(paths: string[]): string {
  return paths.map((path) => path + stampOf(withIoErrors('read', path, () => statSync(path)))).join()
}

/** Returns the SHA-256 of the contents in sequence. For one file, this is what `sha256sum` prints. */
export function hashOfContents(contents: Buffer[]): string {
  return sha256(...contents)
}
