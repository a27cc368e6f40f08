import { create } from 'zustand'
import type { Input, Result } from '../../shared/api/calls'
import type { Count, Job } from '../../shared/api/jobs'
import { messageOf } from '../../shared/errors'
import { FILTER_OPTIONS, type FilterFields, parseFilter } from '../../shared/library/filter'
import type { GameRow } from '../../shared/library/library'
import { PositionFinder, parsePositionText } from '../../shared/library/position'
import type { RowSet } from '../../shared/library/row-set'
import { NO_ROWS, rowSetOf, rowsIn, withRowToggled } from '../../shared/library/row-set'
import type { Sort } from '../../shared/library/sort'
import { t } from '../../shared/messages'
import { type GameRecord, gameOf } from '../../shared/notation/record'
import { findFaults } from '../../shared/options'
import { freshSeed } from '../../shared/random'
import { call } from '../client/api'
import { cancelJob, findJob, isActive, startJob, useJobs, whenEnded } from '../client/jobs'
import { takingTurns } from '../client/latest'
import { openScreen, type Playlist } from '../client/navigation'
import { onReconnect } from '../client/socket'
import { reportError, toast } from '../client/store'
import { NOTHING_SELECTED, type SelectionState, type SelectMode, selectedGames } from './selection'

/** Which folder is on a store, and how it is looked at. */
export interface TableSource {
  path: string | null
  /** The one that the user has chosen for its files, if any. */
  encoding?: string
  /** The job that reads the folder. */
  scan?: string
  filter: FilterFields
  sort: Sort
}

export interface GameTableState extends TableSource, SelectionState {
  /** Why the scan could not start. */
  error?: string
  /** Set while the games are being searched for the filter's position. The table is then that of an earlier filter. */
  search?: Partial<Count>
  summary?: NonNullable<Result<'library.query'>>
  /** Counts the changes of folder, filter and order, after which a place in the table means another game. */
  listVersion: number
  /** Counts the queries, so that all that follows the view knows when to ask again. */
  revision: number
  /** Stretches of the table that have been fetched, by page number. */
  pages: Map<number, GameRow[]>
}

const PAGE_ROWS = 100
const MAX_CACHED_PAGES = 50
const REFRESH_THROTTLE_MS = 500

export function rowAt({ pages }: GameTableState, position: number): GameRow | undefined {
  return pages.get(Math.floor(position / PAGE_ROWS))?.[position % PAGE_ROWS]
}

/** While it is not, the table is that of an earlier filter, and nothing may rest on it. */
export function isValidFilter(filter: FilterFields): boolean {
  return Object.keys(findFaults(FILTER_OPTIONS, filter, parseFilter)).length === 0
}

/** A table of a folder's games. Main holds the rows, and this fetches those in view. */
export class GameTableStore {
  readonly use = create<GameTableState>(() => ({
    path: null,
    filter: {},
    sort: { key: 'file', isDescending: false },
    listVersion: 0,
    revision: 0,
    pages: new Map(),
    ...NOTHING_SELECTED,
  }))
  private visible: [first: number, end: number] = [0, PAGE_ROWS]
  private requested = new Set<number>()
  private refreshedAt = 0
  private searching = new AbortController()
  private readonly beginScan = takingTurns()
  private readonly beginSelecting = takingTurns()

  constructor(readonly name: Input<'library.query'>['shelf']) {
    useJobs.subscribe((jobs, before) => {
      const job = findJob(this.state.scan, jobs)
      if (!job || job === findJob(job.id, before)) return
      if (!isActive(job) || performance.now() - this.refreshedAt >= REFRESH_THROTTLE_MS)
        this.refresh().catch(reportError)
    })
    onReconnect(() => this.refresh().catch(reportError))
  }

  get state(): GameTableState {
    return this.use.getState()
  }

  async open(
    path: string,
    filter: FilterFields = {},
    encoding?: string,
    isSelectionLost = false,
  ): Promise<void> {
    const isLatest = this.beginScan()
    const last = findJob(this.state.scan)
    if (last && isActive(last)) void cancelJob(last)
    this.attach({ path, filter, encoding, scan: undefined, isSelectionLost })
    try {
      const job = await startJob({ kind: 'scan', shelf: this.name, path, encoding })
      if (!isLatest()) return await cancelJob(job)
      this.use.setState({ scan: job.id })
    } catch (error) {
      if (isLatest()) this.use.setState({ error: messageOf(error) })
      return
    }
    await this.refresh()
  }

  /** Takes up a scan that main may already have. */
  attach(source: Partial<TableSource & SelectionState>): void {
    // Rows of the last folder may still be on their way.
    this.requested = new Set()
    this.changeView({ ...source, error: undefined, summary: undefined, pages: new Map() })
  }

  changeView(change: Partial<GameTableState>): void {
    this.beginSelecting()
    this.use.setState({ ...NOTHING_SELECTED, ...change, listVersion: this.state.listVersion + 1 })
    this.refresh().catch(reportError)
  }

  sortBy(key: Sort['key']): void {
    const { sort, selection, isSelectionLost, selectionId } = this.state
    this.changeView({
      sort: { key, isDescending: sort.key === key && !sort.isDescending },
      selection,
      isSelectionLost,
      selectionId,
    })
  }

  async select(position: number, mode: SelectMode = 'only'): Promise<void> {
    const isLatest = this.beginSelecting()
    const anchor = mode === 'extend' ? this.state.anchor : position
    const first = Math.min(anchor, position)
    const last = Math.max(anchor, position)
    const known = first === last ? rowAt(this.state, position) : undefined
    this.use.setState({ current: position, anchor })
    const games = known
      ? rowSetOf([known.row])
      : await call('library.stretch', { shelf: this.name, first, last })
    if (!isLatest()) return
    const selection = mode === 'toggle' ? rowsIn(games).reduce(withRowToggled, this.state.selection) : games
    this.use.setState({ selection, isSelectionLost: false, selectionId: freshSeed() })
  }

  clearSelection(): void {
    this.beginSelecting()
    this.use.setState({ selection: NO_ROWS, isSelectionLost: false })
  }

  /** Reads the folder again, in the given encoding. Without a selection to keep, the table fills as the scan goes. */
  scanAgain(encoding: string | undefined): Promise<void> {
    const { path, filter } = this.state
    return path && !selectedGames(this.state) ? this.open(path, filter, encoding) : this.rescan({ encoding })
  }

  /** Saves the selection, if there is one, and returns its name. */
  async saveSelection(): Promise<string | undefined> {
    const { scan } = this.state
    const games = selectedGames(this.state)
    return scan && games && call('library.saveSelection', { scan, games })
  }

  /** Reads the folder again behind the table, which then changes at once and keeps its filter, order and selection. */
  async rescan({ encoding }: Pick<TableSource, 'encoding'> = this.state): Promise<void> {
    const { scan: from } = this.state
    // A link whose target has gone would be refused before it became a scan, and the table would stay as it was.
    const path = findJob(from)?.folder ?? this.state.path
    if (!path || !from) return
    const isLatest = this.beginScan()
    const job = await whenEnded(await startJob({ kind: 'scan', shelf: this.name, path, encoding }))
    // A scan that was stopped has only some of the selected games.
    if (job.status === 'cancelled' && this.state.selection.count > 0) return
    let before = NO_ROWS
    let carried = NO_ROWS
    while (isLatest() && before !== this.state.selection) {
      before = this.state.selection
      carried =
        (before.count > 0 && (await call('library.carry', { from, games: before, to: job.id }))) || NO_ROWS
    }
    if (!isLatest() || this.state.scan !== from) return
    const { current, selectionId } = this.state
    const lost = before.count - carried.count
    // The loss of them all has a notice that stays.
    if (lost > 0 && carried.count > 0)
      toast(
        t('The folder has lost {games, plural, one {# selected game} other {# selected games}}.', {
          games: lost,
        }),
        true,
      )
    // The rows at hand are numbered by the old scan.
    this.changeView({
      scan: job.id,
      encoding,
      pages: new Map(),
      current,
      anchor: current,
      selection: carried,
      isSelectionLost: carried.count === 0 && selectedGames(this.state) !== undefined,
      selectionId,
    })
    if (carried.count > 0 && !this.state.filter.position) await this.moveCursorTo(carried)
  }

  /** Main answers in order, so this goes by the query that was just made. */
  private async moveCursorTo(games: RowSet): Promise<void> {
    const { listVersion, current } = this.state
    const position = await call('library.placeOf', { shelf: this.name, games })
    if (position >= 0 && listVersion === this.state.listVersion && current === this.state.current)
      this.use.setState({ current: position, anchor: position })
  }

  readonly requestRows = (first: number, end: number): void => {
    this.visible = [first, end]
    const requestedPages = this.requested
    for (const page of this.state.summary
      ? this.visiblePages().filter((each) => !requestedPages.has(each))
      : []) {
      this.fetchPage(page).then(([, rows]) => {
        if (requestedPages !== this.requested) return
        const pages = [...this.state.pages, [page, rows] as const]
        for (const [old] of pages.splice(0, pages.length - MAX_CACHED_PAGES)) requestedPages.delete(old)
        this.use.setState({ pages: new Map(pages) })
      }, reportError)
    }
  }

  /** Opens a game in Inspect, which can then page through the table for as long as that stays as it is. */
  inspect(position: number): void {
    const { listVersion, selection } = this.state
    // The click or the keys that led to this game were no choice for an export.
    if (selection.count <= 1) this.clearSelection()
    const list: Playlist = {
      length: () => (this.state.listVersion === listVersion ? (this.state.summary?.read ?? 0) : 0),
      subscribe: this.use.subscribe,
      read: (at) => call('library.game', { shelf: this.name, position: at }),
      select: (at) => this.use.setState({ current: at, anchor: at }),
      plyOf: this.plyOf,
    }
    openScreen('inspect', { type: 'openFromList', list, position })
  }

  /** Main answers in order, so the rows that follow a query are those of its view, and both are shown at once. */
  private async refresh(): Promise<void> {
    const { path, encoding, scan, filter, sort } = this.state
    this.searching.abort()
    if (this.state.search || filter.position) this.use.setState({ search: filter.position ? {} : undefined })
    if (!path || !scan || !isValidFilter(filter)) return
    const requestedPages = new Set<number>()
    this.requested = requestedPages
    this.refreshedAt = performance.now()
    if (filter.position && !(await this.search(scan))) return
    const [summary, ...pages] = await Promise.all([
      call('library.query', { shelf: this.name, scan, filter, sort }),
      ...this.visiblePages().map((page) => this.fetchPage(page)),
    ])
    if (requestedPages !== this.requested) return
    if (!summary && this.state.selection.count > 0)
      toast(t('The folder has to be read again, so no game is selected any longer.'), true)
    if (!summary) return this.open(path, filter, encoding, selectedGames(this.state) !== undefined)
    this.use.setState(({ revision, current }) => ({
      summary,
      current: Math.max(0, Math.min(current, summary.read - 1)),
      pages: new Map(pages),
      revision: revision + 1,
      search: undefined,
    }))
    this.requestRows(...this.visible)
  }

  /** False if it must wait for the scan to end, has been overtaken, or has failed. */
  private async search(scan: string): Promise<boolean> {
    const { filter, sort } = this.state
    if (isActive(findJob(scan))) return false
    this.searching = new AbortController()
    const { signal } = this.searching
    const onProgress = (search: Count): unknown => signal.aborted || this.use.setState({ search })
    try {
      await call('library.query', { shelf: this.name, scan, filter, sort }, { signal, onProgress })
      return !signal.aborted
    } catch (error) {
      if (signal.aborted) return false
      this.changeView({ filter: { ...filter, position: '' } })
      throw error
    }
  }

  /** Where a game of the table should be shown: at the filter's position, if it has one. */
  readonly plyOf = (record: GameRecord): number | undefined => {
    const { position } = this.state.filter
    return position ? new PositionFinder(parsePositionText(position)).find(gameOf(record))?.ply : undefined
  }

  private visiblePages(): number[] {
    const [first, end] = this.visible
    return [...new Set([first, Math.max(0, end - 1)].map((row) => Math.floor(row / PAGE_ROWS)))]
  }

  private async fetchPage(page: number): Promise<[number, GameRow[]]> {
    this.requested.add(page)
    return [page, await call('library.rows', { shelf: this.name, from: page * PAGE_ROWS, count: PAGE_ROWS })]
  }
}

export function useScan(store: GameTableStore): Job<'scan'> | undefined {
  const id = store.use((state) => state.scan)
  return useJobs((jobs) => findJob(id, jobs)) as Job<'scan'> | undefined
}
