import { Library } from '../../../shared/library/library'
import { scanPaths } from '../../library/scan'
import type { Planner } from './planner'

export const planScan: Planner<'scan'> = async ({ path, encoding, shelf }, { host, scanned }) => {
  const folder = await host.access.check(path)
  if (shelf === 'library') host.settings.rememberPath('recentFolders', folder)
  return (id) => {
    const library = new Library(encoding)
    scanned.set(shelf, { id, library, started: Date.now() })
    return {
      folder,
      async run(job) {
        await scanPaths(library, [folder], { boundary: host.boundary }, job)
        return { games: library.count }
      },
    }
  }
}
