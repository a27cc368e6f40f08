// The calls for the app's own state and preferences, and for browsing files.

import { existsSync } from 'node:fs'
import { basename, dirname, sep } from 'node:path'
import type { FolderListing } from '../../shared/api/calls'
import { UserError } from '../../shared/errors'
import { msg, withEnglish } from '../../shared/messages'
import { isFreeForExport } from '../datasets/export-folder'
import { withIoErrors } from '../files/io-errors'
import { entriesIn } from '../files/listing'
import { onDisk } from '../files/raw-names'
import { isCollection } from '../games/walk'
import { whenAborted } from '../jobs/flow'
import { CORES } from '../jobs/pool'
import { SAMPLES } from './documents'
import type { HandlersOf, Host } from './host'

const MAX_LISTED = 500

function listFolder(path: string, extensions: string[]): Pick<FolderListing, 'entries' | 'omitted'> {
  const entries = withIoErrors('read', path, () => [...entriesIn(path)])
    .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }))
    .filter(
      ({ name, isFolder }) =>
        name[0] !== '.' && (isFolder || extensions.some((end) => name.toLowerCase().endsWith(end))),
    )
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || (a.name < b.name ? -1 : 1))
  return { entries: entries.slice(0, MAX_LISTED), omitted: Math.max(0, entries.length - MAX_LISTED) }
}

/**
 * Returns the path if it is unused or an empty folder, and otherwise the first such of `path-2`, `path-3` and so on.
 */
export function freeName(path: string): string {
  if (isFreeForExport(path)) return path
  const stem = path.replace(/-\d{1,3}$/, '')
  for (let number = 2; ; number++) if (isFreeForExport(`${stem}-${number}`)) return `${stem}-${number}`
}

export function appHandlers({ access, settings, desktop }: Host): HandlersOf<'app' | 'files'> {
  return {
    'app.info': () => ({
      cores: CORES,
      home: access.home,
      separator: sep,
      samples: SAMPLES.map(({ name, title }) => ({ name, ...withEnglish('title', title) })),
      preferences: settings.value.preferences,
      recent: settings.value.recent.filter((path) => access.has(path) && existsSync(onDisk(path))),
      recentFolders: settings.value.recentFolders.filter(
        (path) => access.has(path) && existsSync(onDisk(path)),
      ),
      ...withEnglish('notice', settings.notice),
      systemLanguages: desktop?.systemLanguages(),
    }),
    'app.listen': (_input, { report, signal }) => {
      desktop?.listen(report)
      return whenAborted(signal)
    },
    'app.ping': () => {},
    'app.prefer': ({ preferences, changed }) =>
      settings.updatePreferences(Object.fromEntries(changed.map((name) => [name, preferences[name]]))),
    'app.setUnsaved': ({ isUnsaved }) => desktop?.setUnsaved(isUnsaved),
    'app.close': () => desktop?.close(),

    'files.pick': ({ kind, start }) => desktop?.pick(kind, start) ?? null,
    'files.list': async ({ path, extensions }) => {
      const folder = await access.check(path)
      const parent = dirname(folder) !== folder && access.has(dirname(folder)) ? dirname(folder) : null
      return { path: folder, parent, ...listFolder(folder, extensions) }
    },
    // A path that is not allowed yet is not examined, because the result would reveal what exists there.
    'files.freeName': async ({ path }) => {
      if (!access.has(path)) return path
      const folder = await access.check(path)
      const free = freeName(folder)
      return free === folder || !access.has(free)
        ? path
        : path.trim().replace(/[^\\/]+[\\/]*$/, () => basename(free))
    },
    'files.reveal': async (input) => {
      const path = await access.check(input.path)
      if (!existsSync(onDisk(path))) throw new UserError(msg('file.gone', '{path} is gone.', { path }))
      desktop?.reveal(path)
    },
    'files.kind': async (input) => {
      const path = await access.check(input.path)
      if (!existsSync(onDisk(path))) return 'missing'
      return isCollection(path) ? 'folder' : 'file'
    },
  }
}
