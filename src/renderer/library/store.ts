import { create } from 'zustand'
import type { Result } from '../../shared/api/calls'
import { Cancelled, messageOf } from '../../shared/errors'
import { FILTER_OPTIONS, type FilterFields, parseFilter } from '../../shared/library/filter'
import type { GameRow } from '../../shared/library/library'
import type { Sort } from '../../shared/library/sort'
import { findFaults } from '../../shared/options'
import { call } from '../client/api'
import { runJob } from '../client/jobs'
import { takingTurns } from '../client/latest'
import { reportError } from '../client/store'

export type Panel = 'preview' | 'charts' | 'heat' | 'openings' | 'health'
export type Stretch = [first: number, last: number]

interface LibraryState {
  path: string | null
  /** The one that the user has chosen for its files, if any. */
  encoding?: string
  error?: string
  /** The scan was stopped before its end. */
  isPartial: boolean
  filter: FilterFields
  sort: Sort
  summary?: Result<'library.query'>
  /** Counts the changes of folder, filter and order, after which a place in the table means another game. */
  listing: number
  /** Counts the queries, so that all that follows the view knows when to ask again. */
  revision: number
  /** Stretches of the table that have been fetched, by page number. */
  pages: Map<number, GameRow[]>
  /** The place in the table of the game in the preview. */
  current: number
  selection: Stretch[]
  panel: Panel
}

export const PAGE_ROWS = 100
const MAX_PAGES = 50
const REFRESH_MS = 500

export const useLibrary = create<LibraryState>(() => ({
  path: null,
  isPartial: false,
  filter: {},
  sort: { key: 'file', isDescending: false },
  listing: 0,
  revision: 0,
  pages: new Map(),
  current: 0,
  selection: [],
  panel: 'preview',
}))

const { getState, setState } = useLibrary
let visible: [first: number, end: number] = [0, PAGE_ROWS]
let requested = new Set<number>()

function visiblePages(): number[] {
  return [...new Set([visible[0], Math.max(0, visible[1] - 1)].map((row) => Math.floor(row / PAGE_ROWS)))]
}

async function fetchPage(page: number): Promise<[number, GameRow[]]> {
  requested.add(page)
  return [page, await call('library.rows', { from: page * PAGE_ROWS, count: PAGE_ROWS })]
}

export function wantRows(first: number, end: number): void {
  visible = [first, end]
  const asked = requested
  for (const page of visiblePages().filter((each) => !asked.has(each))) {
    fetchPage(page).then(([, rows]) => {
      if (asked !== requested) return
      const pages = [...getState().pages, [page, rows] as const]
      for (const [old] of pages.splice(0, pages.length - MAX_PAGES)) requested.delete(old)
      setState({ pages: new Map(pages) })
    }, reportError)
  }
}

/** While it is not, the table is that of an earlier filter, and nothing may rest on it. */
export function isValidFilter(filter: FilterFields): boolean {
  return Object.keys(findFaults(FILTER_OPTIONS, filter, parseFilter)).length === 0
}

/** Main answers in order, so the rows that follow a query are those of its view, and both are shown at once. */
async function refresh(): Promise<void> {
  const { filter, sort } = getState()
  if (!isValidFilter(filter)) return
  const asked = new Set<number>()
  requested = asked
  const [summary, ...pages] = await Promise.all([
    call('library.query', { filter, sort }),
    ...visiblePages().map(fetchPage),
  ])
  if (asked === requested)
    setState(({ revision }) => ({ summary, pages: new Map(pages), revision: revision + 1 }))
}

function changeView(change: Partial<LibraryState>): void {
  setState({ ...change, listing: getState().listing + 1, current: 0, selection: [] })
  refresh().catch(reportError)
}

export function setFilter(change: FilterFields): void {
  changeView({ filter: { ...getState().filter, ...change } })
}

export function clearFilter(filter: FilterFields = {}): void {
  changeView({ filter })
}

export function sortBy(key: Sort['key']): void {
  const { sort } = getState()
  changeView({ sort: { key, isDescending: sort.key === key && !sort.isDescending } })
}

export function isFiltered(filter: FilterFields): boolean {
  return Object.values(filter).some((text) => text.trim() !== '')
}

export function selectedCount(selection: Stretch[]): number {
  return selection.reduce((sum, [first, last]) => sum + last - first + 1, 0)
}

/** `extend` selects from where the selection began, as with Shift; `toggle` adds or removes one game, as with Ctrl. */
export function select(position: number, mode: 'only' | 'extend' | 'toggle' = 'only'): void {
  const { current, selection: stored } = getState()
  const before: Stretch[] = stored.length > 0 ? stored : [[current, current]]
  const [first, last] = before[before.length - 1]
  const anchor = current === first ? last : first
  const without = before.flatMap(([from, to]): Stretch[] => [
    [from, Math.min(to, position - 1)],
    [Math.max(from, position + 1), to],
  ])
  const others = without.filter(([from, to]) => from <= to)
  const selections: Record<typeof mode, Stretch[]> = {
    only: [],
    extend: [[Math.min(anchor, position), Math.max(anchor, position)]],
    toggle: selectedCount(others) < selectedCount(before) ? others : [...others, [position, position]],
  }
  setState({ current: position, selection: selections[mode] })
}

const beginScan = takingTurns()

export async function openLibrary(path: string, filter: FilterFields = {}, encoding?: string): Promise<void> {
  const isLatest = beginScan()
  let refreshed = 0
  // Rows of the last folder may still be on their way.
  requested = new Set()
  setState({
    path,
    encoding,
    listing: getState().listing + 1,
    filter,
    error: undefined,
    isPartial: false,
    summary: undefined,
    pages: new Map(),
    current: 0,
    selection: [],
  })
  try {
    await runJob(
      { name: 'scan', label: 'Scanning', screen: 'library' },
      'library.open',
      { path, encoding },
      () => {
        if (performance.now() - refreshed < REFRESH_MS) return
        refreshed = performance.now()
        refresh().catch(reportError)
      },
    )
  } catch (error) {
    if (isLatest()) setState(error instanceof Cancelled ? { isPartial: true } : { error: messageOf(error) })
  }
  if (isLatest()) await refresh()
}
