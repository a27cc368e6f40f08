import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { CallInput } from '../../shared/api/calls'
import type { GameDocument } from '../../shared/api/documents'
import { UserError } from '../../shared/errors'
import { msg, type Translatable, withEnglish } from '../../shared/messages'
import { statsOfSource } from '../archives/archives'
import { bundlePath } from '../bundle'
import { removeFolder } from '../files/atomic'
import { withIoErrors } from '../files/io-errors'
import { stampOf } from '../files/names'
import type { TaskRunner } from '../jobs/pool'
import type { HandlersOf, Host } from './host'

export const SAMPLES = [
  { name: 'cube', title: msg('sample.fullGame', 'A full game in a cube') },
  { name: 'lesson', title: msg('sample.captureAndKo', 'Capture and ko in 3D, with notes') },
  { name: 'two-layers', title: msg('sample.twoLayers', 'Two layers of 9×9') },
  { name: 'solved', title: msg('sample.perfectPlay', 'Perfect play on 3×3') },
]

/** Opens and saves games. Pasted text goes to a temporary file, so that it is handled like any other. */
export class DocumentService {
  private scratch: string | undefined
  /** The titles of the samples and temporary files, by path. The page may read these files but not write them. */
  private readonly readOnlyTitles = new Map<string, Translatable>()

  constructor(
    private readonly host: Host,
    private readonly pool: TaskRunner,
  ) {}

  handlers(): HandlersOf<'documents'> {
    const { access } = this.host
    return {
      'documents.open': async (input, { signal }) =>
        this.open({ ...input, path: await this.readable(input.path) }, signal),
      'documents.sample': ({ name }, { signal }) => {
        const sample = SAMPLES.find((each) => each.name === name)
        if (!sample) throw new UserError(msg('sample.notFound', 'There is no sample named {name}.', { name }))
        return this.openReadOnly(bundlePath(`../../resources/samples/${name}.tgn`), sample.title, signal)
      },
      'documents.receive': ({ title, titleMsg, base64 }, { signal }) => {
        const path = withIoErrors('keep the pasted text', '', () => {
          this.scratch ??= mkdtempSync(join(tmpdir(), 'trigo-'))
          const file = join(
            this.scratch,
            `${this.readOnlyTitles.size}${/\.sgfs?(\.gz)?$|\.tgn\.gz$/i.exec(title)?.[0] ?? '.tgn'}`,
          )
          writeFileSync(file, Buffer.from(base64, 'base64'))
          return file
        })
        return this.openReadOnly(path, titleMsg ?? title, signal)
      },
      'documents.save': async (input, { signal }) => {
        const target = await access.check(input.target)
        if (!/\.(tgn|txt)$/i.test(target))
          throw new UserError(
            msg('file.needsTgnName', 'A game is saved as TGN. Give it a name that ends in .tgn.'),
          )
        const origin = input.origin && { ...input.origin, path: await this.readable(input.origin.path) }
        const saved = await this.pool.run('saveDocument', { target, text: input.text, origin }, signal)
        if (saved) this.remember(target)
        return saved
      },
      'documents.stamp': async ({ path }) => {
        const stats = statsOfSource(await this.readable(path))
        return stats ? stampOf(stats) : null
      },
    }
  }

  close(): void {
    if (this.scratch) removeFolder(this.scratch)
  }

  private async readable(path: string): Promise<string> {
    return this.readOnlyTitles.has(path) ? path : this.host.access.check(path)
  }

  private openReadOnly(path: string, title: Translatable, signal: AbortSignal): Promise<GameDocument> {
    this.readOnlyTitles.set(path, title)
    return this.open({ path, index: 0 }, signal)
  }

  private async open(order: CallInput<'documents.open'>, signal: AbortSignal): Promise<GameDocument> {
    const { path } = order
    const document = await this.pool.run('openDocument', order, signal)
    const title = this.readOnlyTitles.get(path)
    if (title !== undefined) return { ...document, ...withEnglish('title', title), isWritable: false }
    this.remember(path)
    return document
  }

  private remember(path: string): void {
    this.host.settings.rememberPath('recent', path)
    this.host.desktop?.onRecentChange()
  }
}
