import { createRequire } from 'node:module'

/**
 * Returns a function that loads a package on its first call. Every thread would otherwise pay at start-up for packages
 * that few jobs need, and `import()` cannot serve code that reads games synchronously.
 */
export function lazyRequire<T>(name: string): () => T {
  let loaded: T | undefined
  return () => {
    loaded ??= createRequire(import.meta.url)(name) as T
    return loaded
  }
}
