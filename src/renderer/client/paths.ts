import { useApp } from './store'

export function folderOf(path: string): string {
  return path.replace(/[\\/][^\\/]*$/, '') || path[0]
}

export function joinPath(folder: string, name: string): string {
  const { separator } = useApp.getState()
  return folder.endsWith(separator) ? folder + name : folder + separator + name
}

/** Whether a path is the folder or lies inside it. Both must be absolute paths that main has resolved. */
export function isInFolder(folder: string, path: string): boolean {
  return path === folder || path.startsWith(joinPath(folder, ''))
}

/** Resolves a relative path against the workbench's home folder. */
export function fullPath(path: string): string {
  return /^([\\/~]|[a-z]:)/i.test(path) ? path : joinPath(useApp.getState().home, path)
}
