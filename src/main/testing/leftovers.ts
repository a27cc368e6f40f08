import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { temporaryFor } from '../files/leftovers'

/** Leaves for each file what a killed process would, and what release 0.1.0 would. Tells later which remain. */
export function leaveTemporaries(box, ...files: string[]): () => string[] {
  const { pid } = spawnSync(process.execPath, ['--version'])
  const left = files.flatMap((file) => [
    temporaryFor(file).replace(`-${process.pid}-`, `-${pid}-`),
    join(dirname(file), `.${basename(file).slice(0, 80)}.0123abcd.tmp`),
  ])
  for (const name of left) box.write(name, 'half')
  return () => left.filter((name) => existsSync(box.path(name)))
}
