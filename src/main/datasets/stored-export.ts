// Finds an existing export on disk and reads its manifest, for training and evaluation.

import { readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { type ExportFormat, FORMATS, SPLITS, type SplitName } from '../../shared/datasets/options'
import { withIoErrors } from '../files/io-errors'
import { isFolder, MANIFEST, MANIFEST_HEADER } from '../games/walk'
import { type JsonObject, readRecord, recordOrThrow } from '../storage/records'

export interface StoredExport {
  folder: string
  format: ExportFormat
  extras: string[]
  /** The shares of the training, validation and test splits. */
  shares?: number[]
  /** The splits that have games. The list is empty for an export that is not split. */
  splits: SplitName[]
  /** The number of games in each split. */
  gameCounts: Partial<Record<SplitName, number>>
  /** The split that the given path pointed to, if it named a split's folder. */
  chosen?: SplitName
}

/** The part of a manifest that is read back. */
interface Manifest {
  options: { format: ExportFormat; with?: string[]; split?: number[] | null }
  counts: { splits: StoredExport['gameCounts'] }
}

function parseManifest(json: JsonObject): Omit<StoredExport, 'folder'> {
  const { options, counts } = json as unknown as Manifest
  if (!Object.hasOwn(FORMATS, options.format)) throw new Error('The format is unknown.')
  return {
    format: options.format,
    extras: options.with ?? [],
    shares: options.split ?? undefined,
    splits: SPLITS.filter((name) => (counts.splits[name] ?? 0) > 0),
    gameCounts: counts.splits,
  }
}

function readManifest(folder: string): StoredExport | undefined {
  const result = readRecord(join(folder, MANIFEST), { ...MANIFEST_HEADER, parse: parseManifest })
  // Other programs also write files named manifest.json.
  if (result.status === 'damaged' && result.isForeign) return undefined
  const manifest = recordOrThrow(result)
  return manifest && { folder, ...manifest }
}

/** Returns undefined unless the path is an export, or the folder of one of its splits. */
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
  return withIoErrors('read', inside, () => readdirSync(inside, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory() && entry.name[0] !== '.' && entry.name.endsWith(`.${format}`))
    .map(({ name }) => join(inside, name))
    .sort()
}
