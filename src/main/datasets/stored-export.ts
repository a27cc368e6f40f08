// An export as it lies on disk, for those who read one back.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { type ExportFormat, FORMATS, SPLITS, type SplitName } from '../../shared/datasets/options'
import { UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import { decodeText } from '../encodings/decoder'
import { attempt } from '../files/faults'
import { isFolder, MANIFEST } from '../games/walk'

export interface StoredExport {
  folder: string
  format: ExportFormat
  extras: string[]
  /** Of train, validation and test. */
  shares?: number[]
  /** Those that have games. None for an export that is not split. */
  splits: SplitName[]
  /** The split that the path led into. */
  chosen?: SplitName
}

function readManifest(folder: string): StoredExport | undefined {
  const path = join(folder, MANIFEST)
  if (!existsSync(path)) return undefined
  const text = decodeText(attempt('read', path, () => readFileSync(path)))
  if (!text.includes('"trigo-export"')) return undefined
  try {
    const { version, options, counts } = JSON.parse(text)
    if (version > 1) throw new UserError(t('{folder} is an export of a later release.', { folder }))
    if (!Object.hasOwn(FORMATS, options.format)) throw new Error()
    const splits = SPLITS.filter((name) => counts.splits[name] > 0)
    return {
      folder,
      format: options.format,
      extras: options.with ?? [],
      shares: options.split ?? undefined,
      splits,
    }
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(t('{path} is damaged.', { path }))
  }
}

/** Undefined unless the path is an export, or one of its splits. */
export function exportAt(path: string): StoredExport | undefined {
  if (!isFolder(path)) return undefined
  const chosen = SPLITS.find((name) => name === basename(path))
  const above = chosen && readManifest(dirname(path))
  return above ? { ...above, chosen } : readManifest(path)
}

export function heldOutSplitOf({ splits }: StoredExport): SplitName | undefined {
  return splits.find((name) => name !== 'train')
}

export function dataFilesOf({ folder, format }: StoredExport, split: SplitName): string[] {
  const inside = join(folder, split)
  return attempt('read', inside, () => readdirSync(inside, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory() && entry.name[0] !== '.' && entry.name.endsWith(`.${format}`))
    .map(({ name }) => join(inside, name))
    .sort()
}
