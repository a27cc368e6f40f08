import { join } from 'node:path'

/** Resolves a path relative to `out/main`, where the build puts every bundle of the main process. */
export function bundlePath(...parts: string[]): string {
  return join(__dirname, ...parts)
}

/** Like `bundlePath`, for a file that cannot be loaded from Electron's asar archive and is unpacked beside it. */
export function unpackedPath(...parts: string[]): string {
  return bundlePath(...parts).replace(/app\.asar(?=[\\/])/, '$&.unpacked')
}
