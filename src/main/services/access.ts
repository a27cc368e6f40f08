import { lstatSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { codeOf } from '../files/io-errors'
import { onDisk, realPathOf } from '../files/raw-names'
import { isInside } from '../games/walk'

/** Resolves links in as much of a path as exists. */
function realPath(path: string): string {
  try {
    return realPathOf(path)
  } catch (error) {
    if (codeOf(error) === 'ENOENT' && lstatSync(onDisk(path), { throwIfNoEntry: false }))
      throw new UserError(msg('file.brokenLink', '{path} is a broken symbolic link.', { path }))
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path))
  }
}

/** The files and folders that the page may touch. */
export class PathAccess {
  readonly home: string
  private readonly granted = new Set<string>()

  /** `ask` is put a path that is not granted. It resolves to grant it, or rejects with the reason. */
  constructor(
    home: string,
    private readonly ask: (path: string) => Promise<void>,
  ) {
    this.home = realPath(resolve(home))
    this.granted.add(this.home)
  }

  /** For a path that the user chose outside the page: in a native dialog, by dropping it, or on the command line. */
  grant(path: string): void {
    this.granted.add(realPath(resolve(path)))
  }

  has(path: string): boolean {
    try {
      const real = this.locate(path)
      return [...this.granted].some((folder) => isInside(folder, real))
    } catch {
      return false
    }
  }

  /** Returns the path to use in place of the one given. */
  async check(path: string): Promise<string> {
    const real = this.locate(path)
    if (!this.has(real)) {
      await this.ask(real)
      this.grant(real)
    }
    return real
  }

  private locate(path: string): string {
    return realPath(resolve(this.home, path.trim().replace(/^~(?=$|[\\/])/, homedir())))
  }
}
