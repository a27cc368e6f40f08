// The calls of the Models screen, which list, add and check model files and training runs.

import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../shared/errors'
import type { UnitTimes } from '../../shared/generation/duration'
import { msg, withEnglish } from '../../shared/messages'
import { isBuiltIn, isModel, parsePlayer } from '../../shared/players/names'
import type { ModelCatalog, Run, TrainerInfo } from '../../shared/training/run'
import { entriesIn } from '../files/listing'
import { Pool } from '../jobs/pool'
import { filesOf, graphFilesOf } from '../models/files'
import { checkOnnxFile, isOnnxFile } from '../models/onnx-check'
import { RunFolder } from '../runs/folder'
import { Trainer } from '../runs/trainer'
import type { HandlersOf, Host } from './host'
import type { Services } from './services'

/** The folders that are searched for models and runs, relative to the home folder. */
const MODEL_FOLDERS = ['.', 'models', 'runs']
/** Only this many entries of a folder are examined, because the home folder may hold a million games. */
const MAX_ENTRIES = 2000

/** The benchmark and the trainer's details are cached per process. A failure is not, since the user may fix it. */
const cache: { unitTimes?: UnitTimes; trainer?: TrainerInfo } = {}

function candidatesIn(folder: string): string[] {
  const paths: string[] = []
  let left = MAX_ENTRIES
  try {
    for (const entry of entriesIn(folder)) {
      if (left-- === 0) break
      if (entry.name[0] !== '.' && (!entry.isFile() || /\.onnx$/i.test(entry.name)))
        paths.push(join(folder, entry.name))
    }
  } catch {}
  return paths.sort()
}

/** Reads a run. One that cannot be read is still listed, with the reason in `fault`. */
function runAt(folder: RunFolder): Run {
  try {
    return folder.read()
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return {
      folder: folder.path,
      options: {},
      rounds: [],
      best: [folder.best].find(existsSync),
      ...withEnglish('fault', error.msg),
    }
  }
}

function listModels({ access, settings }: Host): ModelCatalog {
  const found = MODEL_FOLDERS.flatMap((name) => candidatesIn(join(access.home, name)))
  const paths = [...new Set([...found, ...settings.value.models])].filter(
    (path) => access.has(path) && existsSync(path),
  )
  const files = paths
    .filter((path) => /\.onnx$/i.test(path) && statSync(path).isFile())
    .map((path) => ({ path, isAdded: !found.includes(path) }))
  const notModels = files.filter(({ path }) => !isOnnxFile(path))
  return {
    files: files.filter((file) => !notModels.includes(file)),
    notModels,
    runs: paths
      .map((path) => new RunFolder(path))
      .filter(({ isRun }) => isRun)
      .map(runAt),
  }
}

export function modelHandlers(services: Services): HandlersOf<'models'> {
  const { host } = services
  const { access, settings } = host
  return {
    'models.list': () => listModels(host),
    'models.add': async (input) => {
      const path = await access.check(input.path)
      const isFile = /\.onnx$/i.test(path)
      if (!(isFile ? existsSync(path) : new RunFolder(path).isRun))
        throw new UserError(
          msg('model.notModelOrRun', '{path} is neither an .onnx file nor the folder of a run.', { path }),
        )
      if (isFile) checkOnnxFile(path)
      settings.setModelListed(path, true)
      return path
    },
    'models.remove': ({ path }) => void (access.has(path) && settings.setModelListed(path, false)),
    // The page makes this call while the user types, so it must never open a permission dialog.
    'models.try': async ({ player }, { signal }) => {
      const given = parsePlayer(player)
      if (!isModel(given) || isBuiltIn(given) || !access.has(given.target)) return null
      const located = { ...given, target: await access.check(given.target) }
      if ([graphFilesOf, filesOf].some((list) => list(located).some((file) => !access.has(file)))) return null
      return services.searchPool.run('tryModel', { spec: located, shapes: [] }, signal)
    },
    'models.trainer': async (_input, { signal }) => {
      cache.trainer ??= (await Trainer.find({}, signal)).info
      return cache.trainer
    },
    'models.pace': async (_input, { signal }) => {
      const wasIdle = services.registry.list().length === 0
      const unitTimes =
        cache.unitTimes ??
        (await Pool.use({ threads: 1 }, signal, (pool, stop) => pool.run('measureUnitTimes', null, stop)))
      // A running job slows the benchmark down, so the result is cached only if there was none.
      if (wasIdle && services.registry.list().length === 0) cache.unitTimes = unitTimes
      return unitTimes
    },
  }
}
