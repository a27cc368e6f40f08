import { FolderScan } from '../folder-scan'
import type { Planner } from './planner'

export const planScan: Planner<'scan'> = async ({ path, encoding, shelf }, { host, latestScans }, tables) => {
  const folder = await host.access.check(path)
  if (shelf === 'library') host.settings.rememberPath('recentFolders', folder)
  return (id) => {
    const scan = new FolderScan(id, { path: folder, encoding, boundary: host.boundary })
    latestScans.set(shelf, scan)
    tables.startedScans.set(shelf, scan)
    return {
      folder,
      async run(job) {
        return { games: (await scan.read(job)).library.count }
      },
    }
  }
}
