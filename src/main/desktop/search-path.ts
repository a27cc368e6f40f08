/** The folders in which Homebrew on Apple silicon, Homebrew on Intel and MacPorts install programs. */
const PACKAGE_FOLDERS = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin']

/**
 * Adds the package managers' folders to a PATH. An app that Finder starts gets the system's PATH and not the shell's,
 * so `gtp:katago` would not be found. The folders go just before `/usr/bin`, so the user's own entries keep priority.
 */
export function withPackageFolders(path: string = '/usr/bin:/bin'): string {
  const folders = path.split(':')
  const system = folders.includes('/usr/bin') ? folders.indexOf('/usr/bin') : folders.length
  folders.splice(system, 0, ...PACKAGE_FOLDERS.filter((folder) => !folders.includes(folder)))
  return folders.join(':')
}
