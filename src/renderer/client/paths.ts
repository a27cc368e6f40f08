import { useApp } from './store'

export function folderOf(path: string): string {
  return path.replace(/[\\/][^\\/]*$/, '') || path[0]
}

export function joinPath(folder: string, name: string): string {
  const { separator } = useApp.getState()
  return folder.endsWith(separator) ? folder + name : folder + separator + name
}

/** A path as it must be written to mean the same from any folder. */
export function fullPath(path: string): string {
  return /^([\\/~]|[a-z]:)/i.test(path) ? path : joinPath(useApp.getState().home, path)
}
