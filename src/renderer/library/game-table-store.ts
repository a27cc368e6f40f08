// The store behind a table of games. Main scans the folder and holds every row, which may be a million. The store keeps
// the filter, the sort order and the selection, and fetches only the pages of rows that are in view. A "row" is a
// game's number in the scan, and a "position" is its place in the filtered and sorted table. Main keeps one query for
// each table, and the calls name the table by their `shelf` key.

import { create } from 'zustand'
import type { CallInput, CallResult } from '../../shared/api/calls'
import type { Job, ProgressCount } from '../../shared/api/jobs'
import { msgOf } from '../../shared/errors'
import { FILTER_OPTIONS, type FilterFields, parseFilter } from '../../shared/library/filter'
import type { GameRow } from '../../shared/library/library'
import { PositionFinder, parsePositionText } from '../../shared/library/position'
import type { RowSet } from '../../shared/library/row-set'
import { NO_ROWS, rowSetOf, rowsIn, withRowToggled } from '../../shared/library/row-set'
import type { Sort } from '../../shared/library/sort'
import { type Translatable, t } from '../../shared/messages'
import { type GameRecord, gameOf } from '../../shared/notation/record'
import { validateFields } from '../../shared/options'
import { freshSeed } from '../../shared/random'
import { call } from '../client/api'
import { cancelJob, findJob, isActive, startJob, useJobs, whenEnded } from '../client/jobs'
import { createLatestGuard } from '../client/latest-guard'
import { openScreen, type Playlist } from '../client/navigation'
import { onReconnect } from '../client/socket'
import { reportError, toast } from '../client/store'
import { NOTHING_SELECTED, type SelectionState, type SelectMode, selectedGames } from './selection'

/** The folder that a table shows, with its filter and sort order. */
export interface TableSource {
  path: string | null
  /** The encoding that the user has chosen for the folder's files, if any. */
  encoding?: string
  /** The id of the job that scans the folder. */
  scan?: string
  filter: FilterFields
  sort: Sort
}

export interface GameTableState extends TableSource, SelectionState {
  /** The error that kept the scan from starting. */
  error?: Translatable
  /** The progress of a search for the filter's position. While it is set, the table still shows the earlier filter. */
  search?: Partial<ProgressCount>
  summary?: NonNullable<CallResult<'library.query'>>
  /** Counts the changes of folder, filter and sort order. After each one, a position refers to another game. */
  listVersion: number
  /** Counts the completed queries, so that the panels that depend on the table know when to fetch again. */
  revision: number
  /** The cache of fetched rows, by page number. */
  pages: Map<number, GameRow[]>
}

const PAGE_ROWS = 100
const MAX_CACHED_PAGES = 50
const REFRESH_THROTTLE_MS = 500

export function rowAt({ pages }: GameTableState, position: number): GameRow | undefined {
  return pages.get(Math.floor(position / PAGE_ROWS))?.[position % PAGE_ROWS]
}

/** While a filter is invalid, the table still shows the last valid one, so no action may rely on the table. */
export function isValidFilter(filter: FilterFields): boolean {
  return Object.keys(validateFields(FILTER_OPTIONS, filter, parseFilter)).length === 0
}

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
  private readonly beginScan = createLatestGuard()
  private readonly beginSelecting = createLatestGuard()

  constructor(readonly name: CallInput<'library.query'>['shelf']) {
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
      if (isLatest()) this.use.setState({ error: msgOf(error) })
      return
    }
    await this.refresh()
  }

  /** Points the table at a folder or a scan, such as one that main already has, without starting a new scan. */
  attach(source: Partial<TableSource & SelectionState>): void {
    // Pages of the previous folder may still arrive. A new set makes `requestRows` discard them.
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

  /**
   * Scans the folder again in the given encoding. If there is no selection to keep, the table fills as the scan goes.
   */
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

  /** Scans the folder again in the background, and then switches to the new scan with the same filter and selection. */
  async rescan({ encoding }: Pick<TableSource, 'encoding'> = this.state): Promise<void> {
    const { scan: from } = this.state
    // The scan's resolved folder is used, because a symbolic link whose target has gone would be refused before a scan
    // began, and the table would keep its stale rows.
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
    // If all selected games are lost, `LostSelectionNotice` reports it instead.
    if (lost > 0 && carried.count > 0)
      toast(
        t('The folder has lost {games, plural, one {# selected game} other {# selected games}}.', {
          games: lost,
        }),
        true,
      )
    // The cached rows have the numbers of the old scan, so they are dropped.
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

  /** Moves the cursor to one of `games`. Main answers calls in order, so it uses the query that was just sent. */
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

  /** Opens a game in Inspect, which can then page through the table until the folder, filter or order changes. */
  inspect(position: number): void {
    const { listVersion, selection } = this.state
    // Navigating to this game selected it as a side effect, and that must not narrow a later export to one game.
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

  /**
   * Sends the query together with the requests for the visible pages. Main answers calls in order, so the pages belong
   * to that query, and the summary and the rows are shown at once.
   */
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

  /**
   * Searches the games for the filter's position. It returns false if the scan is still running or a newer query has
   * replaced this one. If the search fails, it removes the position from the filter and throws.
   */
  private async search(scan: string): Promise<boolean> {
    const { filter, sort } = this.state
    if (isActive(findJob(scan))) return false
    this.searching = new AbortController()
    const { signal } = this.searching
    const onProgress = (search: ProgressCount): unknown => signal.aborted || this.use.setState({ search })
    try {
      await call('library.query', { shelf: this.name, scan, filter, sort }, { signal, onProgress })
      return !signal.aborted
    } catch (error) {
      if (signal.aborted) return false
      this.changeView({ filter: { ...filter, position: '' } })
      throw error
    }
  }

  /** The move at which a game reaches the filter's position, or undefined if the filter has no position. */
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
