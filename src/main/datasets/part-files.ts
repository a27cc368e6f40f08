import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ExportFormat, ExportResult, SplitName } from '../../shared/datasets/options'
import { trigoRlEffect } from '../../shared/library/trigorl'
import { withIoErrors } from '../files/io-errors'
import { sha256 } from '../files/names'

export interface PartResult
  extends Pick<
    ExportResult,
    | 'written'
    | 'bytes'
    | 'files'
    | 'trigoRl'
    | 'resultsLost'
    | 'levelGames'
    | 'unscored'
    | 'searches'
    | 'positions'
  > {
  /** The checksums of the part's files, in the format of `sha256sum`. */
  checksums: string
  first?: { name: string; text: string }
  /** The spill files of possible duplicates, for each bucket. */
  duplicates?: string[][]
}

export interface PartDestination {
  format: ExportFormat
  /** If there is no folder, nothing is written, and the result describes what would be. */
  folder?: string
  /** Whether the result should include the text of the first file, for a preview. */
  returnsFirstFile?: boolean
}

/** Writes the files of one part of an export, and counts them. */
export class PartFiles {
  readonly result: PartResult = {
    written: 0,
    bytes: 0,
    files: 0,
    trigoRl: { dropped: 0, cut: 0 },
    resultsLost: 0,
    checksums: '',
  }

  constructor(private readonly place: PartDestination) {}

  put(split: SplitName, name: string, bytes: Uint8Array): void {
    const { result } = this
    const { format, folder, returnsFirstFile } = this.place
    const path = split ? `${split}/${name}` : name
    if (folder) withIoErrors('write the export', '', () => writeFileSync(join(folder, path), bytes))
    if (returnsFirstFile) result.first ??= { name: path, text: Buffer.from(bytes).toString() }
    const effect = format === 'tgn' && trigoRlEffect(bytes.length, bytes.length)
    if (effect) result.trigoRl[effect]++
    result.checksums += `${sha256(bytes)}  ${path}\n`
    result.bytes += bytes.length
    result.files++
  }
}
