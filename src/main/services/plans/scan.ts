import { Scanned } from '../scanned'
import type { Planner } from './planner'

export const planScan: Planner<'scan'> = async ({ path, encoding, shelf }, { host, scanned }, shelves) => {
  const folder = await host.access.check(path)
  if (shelf === 'library') host.settings.rememberPath('recentFolders', folder)
  return (id) => {
    const scan = new Scanned(id, { path: folder, encoding, boundary: host.boundary })
    scanned.set(shelf, scan)
    shelves.started.set(shelf, scan)
    return {
      folder,
      async run(job) {
        return { games: (await scan.read(job)).library.count }
      },
    }
  }
}
