import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { tempPathFor } from '../files/temp-files'

/**
 * Writes the temporary files that a killed process would leave beside each file, named as this release and as 0.1.0
 * name them. It returns a function that lists those that still exist.
 */
export function leaveTemporaries(box, ...files: string[]): () => string[] {
  const { pid } = spawnSync(process.execPath, ['--version'])
  const left = files.flatMap((file) => [
    tempPathFor(file).replace(`-${process.pid}-`, `-${pid}-`),
    join(dirname(file), `.${basename(file).slice(0, 80)}.0123abcd.tmp`),
  ])
  for (const name of left) box.write(name, 'half')
  return () => left.filter((name) => existsSync(box.path(name)))
}
