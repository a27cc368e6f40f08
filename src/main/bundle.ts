import { join } from 'node:path'

/** A path relative to `out/main`, where the build puts every chunk of this folder. */
export function bundlePath(...parts: string[]): string {
  return join(__dirname, ...parts)
}

/** For a file that cannot be read from the app's archive, and that the packager therefore leaves beside it. */
export function unpackedPath(...parts: string[]): string {
  return bundlePath(...parts).replace(/app\.asar(?=[\\/])/, '$&.unpacked')
}
