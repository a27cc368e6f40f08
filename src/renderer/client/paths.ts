import { useApp } from './store'

export function folderOf(path: string): string {
  return path.replace(/[\\/][^\\/]*$/, '') || path[0]
}

export function joinPath(folder: string, name: string): string {
  const { separator } = useApp.getState()
  return folder.endsWith(separator) ? folder + name : folder + separator + name
}

/** Whether a path is the folder or lies in it. Both are as main has resolved them. */
export function isInFolder(folder: string, path: string): boolean {
  return path === folder || path.startsWith(joinPath(folder, ''))
}

/** A path as it must be written to mean the same from any folder. */
export function fullPath(path: string): string {
  return /^([\\/~]|[a-z]:)/i.test(path) ? path : joinPath(useApp.getState().home, path)
}
