import { lstatSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { codeOf } from '../files/io-errors'
import { onDisk, realPathOf } from '../files/raw-names'
import { isInside } from '../games/walk'

/** Resolves the symbolic links in the part of a path that exists, and appends the rest. */
function realPath(path: string): string {
  try {
    return realPathOf(path)
  } catch (error) {
    if (codeOf(error) === 'ENOENT' && lstatSync(onDisk(path), { throwIfNoEntry: false }))
      throw new UserError(msg('file.brokenLink', '{path} is a broken symbolic link.', { path }))
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path))
  }
}

/** The allow-list of files and folders that the page may read and write. It starts with the home folder. */
export class PathAccess {
  readonly home: string
  private readonly granted = new Set<string>()

  /** `ask` is called for a path that is not allowed yet. It resolves to grant access, or rejects with the reason. */
  constructor(
    home: string,
    private readonly ask: (path: string) => Promise<void>,
  ) {
    this.home = realPath(resolve(home))
    this.granted.add(this.home)
  }

  /** Allows a path that the user chose in a native dialog, by drag and drop, or on the command line. */
  grant(path: string): void {
    this.granted.add(realPath(resolve(path)))
  }

  /** Whether a path is already allowed. It never asks the user. */
  has(path: string): boolean {
    try {
      const real = this.locate(path)
      return [...this.granted].some((folder) => isInside(folder, real))
    } catch {
      return false
    }
  }

  /** Checks access to a path, and asks for it if necessary. The caller must use the real path that is returned. */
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
