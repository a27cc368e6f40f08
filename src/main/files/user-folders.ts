import { join, resolve } from 'node:path'
import envPaths from 'env-paths'

/** The folder that `TRIGO_HOME` names, if it is set. The path is made absolute, as Electron requires. */
export function chosenHome(): string | undefined {
  return process.env.TRIGO_HOME ? resolve(process.env.TRIGO_HOME) : undefined
}

/** The user's cache or settings folder, in the usual place for the operating system. `TRIGO_HOME` overrides both. */
export function userFolder(kind: 'cache' | 'config'): string {
  const home = chosenHome()
  return home ? join(home, kind) : envPaths('trigo-workbench', { suffix: '' })[kind]
}
