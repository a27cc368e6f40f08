import { Dices, FolderOpen, LibraryBig, PackageOpen, RefreshCw, Square, Tags, X } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { baseName } from '../../shared/format'
import { HEALTH, type Health } from '../../shared/library/rows'
import type { Summary } from '../../shared/library/summary'
import { t, translatable, translate } from '../../shared/messages'
import type { ReadErrorCode } from '../../shared/notation/problem-codes'
import { ERRORS } from '../../shared/notation/problem-codes'
import { makeShape, packShape, showShape, unpackShape } from '../../shared/rules/shape'
import { CommandButton } from '../client/CommandButton'
import { cancelJob, isActive } from '../client/jobs'
import { openScreen } from '../client/navigation'
import { EncodingSelect } from '../client/pickers'
import { reportError } from '../client/store'
import { Button, IconButton, Segmented } from '../ui/Button'
import { EmptyState } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { FilterBar } from './FilterBar'
import { BatchWritingNotice, LeftOutNotice, LostSelectionNotice } from './FolderNotices'
import { GamePreview } from './GamePreview'
import { GameTable } from './GameTable'
import { isValidFilter, useScan } from './game-table-store'
import { HealthReport } from './HealthReport'
import { HeatMap } from './HeatMap'
import { askToLabel } from './LabelDialog'
import { LabelStatus } from './LabelStatus'
import { LibraryCharts } from './LibraryCharts'
import { Openings } from './Openings'
import { PositionPanel } from './PositionPanel'
import { RecentFolderList, RecentFolderMenu } from './RecentFolders'
import { generateFromLibrary, library, libraryPanel, type Panel, setFilter, useLibrary } from './store'
import { useFolderWatch } from './use-folder-watch'

const PANELS: [Panel, string][] = [
  ['preview', translatable('Game')],
  ['charts', translatable('Charts')],
  ['heat', translatable('Heat maps')],
  ['openings', translatable('Openings')],
  ['health', translatable('Health')],
]

function PanelContent({ panel, summary }: { panel: Panel; summary: Summary }): ReactNode {
  const code = summary.shapes.length === 1 ? packShape(summary.shapes[0].shape) : 0
  const shape = useMemo(() => unpackShape(code), [code])
  if (panel === 'health') return <HealthReport summary={summary} />
  if (panel === 'preview' && summary.read > 0) return <GamePreview store={library} />
  if (summary.games === 0) return <p className="hint panel-bar">{t('There is no valid game to show.')}</p>
  if (panel === 'charts') return <LibraryCharts summary={summary} />
  if (code !== 0)
    return panel === 'heat' ? <HeatMap key={code} shape={shape} /> : <Openings key={code} shape={shape} />
  const choices = summary.shapes
    .slice(0, 40)
    .map((each) => [makeShape(each.shape), showShape(each.shape)] as const)
  return (
    <div className="health stack">
      <p>{t('This needs games of one board. Choose one:')}</p>
      <Segmented
        look="chips"
        label={t('Boards')}
        value=""
        choices={choices}
        onChange={(board) => setFilter({ shape: board })}
      />
    </div>
  )
}

function showScope({
  isValid,
  isSearching,
  ...values
}: Record<'read' | 'games' | 'selected', number> & Record<'isValid' | 'isSearching', boolean>): string {
  let scope = t('{games, plural, one {# game} other {# games}}', values)
  if (!isValid)
    scope = t('Fix the filter to choose among {games, plural, one {# game} other {# games}}', values)
  else if (isSearching) scope = t('Searching {games, plural, one {# game} other {# games}}', values)
  else if (values.read < values.games)
    scope = t('{read, number} of {games, plural, one {# game} other {# games}}', values)
  return values.selected > 0
    ? t('{scope}, {selected, number} selected', { scope, selected: values.selected })
    : scope
}

export function LibraryScreen(): ReactNode {
  const { path, encoding, error, summary, filter, selection, isSelectionLost, search } = useLibrary()
  const panel = libraryPanel.use()
  const job = useScan(library)
  const scan = isActive(job) ? job : undefined
  useFolderWatch(library, true)
  if (!path) {
    return (
      <EmptyState
        icon={LibraryBig}
        title={t('Open a folder of games')}
        text={t(
          'Browse its games, filter out the bad ones, and export the rest. Subfolders, archives, files of many games and SGF are all read.',
        )}
      >
        <div className="row">
          <CommandButton command="openFolder" icon={FolderOpen} isPrimary>
            {t('Open folder')}
          </CommandButton>
          <Button onClick={() => openScreen('generate')}>{t('Generate games')}</Button>
        </div>
        <RecentFolderList />
      </EmptyState>
    )
  }
  const { read = 0, libraryGames = 0 } = summary ?? {}
  const isValid = isValidFilter(filter)
  const isUpToDate = isValid && !search
  const hasGames = read > 0 && isUpToDate && !isSelectionLost
  const panels = PANELS.map(
    ([each, name]) => [each, each === 'openings' && filter.position ? t('Position') : name] as const,
  )
  return (
    <div className="library">
      <header className="screen-head">
        <h1 title={path}>{baseName(path)}</h1>
        <output className="muted" aria-label={t('Games shown')}>
          {showScope({
            read,
            games: libraryGames,
            selected: selection.count,
            isValid,
            isSearching: Boolean(search),
          })}
          {job?.status === 'cancelled' && ` ${t('(the scan was stopped)')}`}
        </output>
        {selection.count > 0 && (
          <IconButton icon={X} label={t('Select none')} keys="Esc" onClick={() => library.clearSelection()} />
        )}
        {scan && (
          <progress aria-label={t('Files scanned')} value={scan.progress?.done} max={scan.progress?.total} />
        )}
        {search && !scan && (
          <progress aria-label={t('Games searched')} value={search.done} max={search.total} />
        )}
        {filter.position && (
          <Button
            icon={X}
            aria-pressed
            title={t('Remove this filter')}
            onClick={() => setFilter({ position: '' })}
          >
            {search ? t('Stop the search') : t('Through one position')}
          </Button>
        )}
        {filter.error && (
          <Button
            icon={X}
            aria-pressed
            title={t('Remove this filter')}
            onClick={() => setFilter({ error: '' })}
          >
            {translate(ERRORS[filter.error as ReadErrorCode]?.name) ?? t('With an error')}
          </Button>
        )}
        {filter.health && (
          <Button
            icon={X}
            aria-pressed
            title={t('Remove this filter')}
            onClick={() => setFilter({ health: '' })}
          >
            {translate(HEALTH[filter.health as Health])}
          </Button>
        )}
        <span className="push" />
        <EncodingSelect chosen={encoding} onChange={(next) => library.scanAgain(next).catch(reportError)} />
        {scan ? (
          <IconButton icon={Square} label={t('Stop scanning')} onClick={() => cancelJob(scan)} />
        ) : (
          <IconButton
            icon={RefreshCw}
            label={t('Scan again')}
            onClick={() => library.scanAgain(encoding).catch(reportError)}
          />
        )}
        <RecentFolderMenu />
        <CommandButton command="openFolder" icon={FolderOpen} />
        <IconButton
          icon={Dices}
          label={t('Generate from these')}
          disabled={!hasGames}
          onClick={() => generateFromLibrary(path).catch(reportError)}
        />
        <Button icon={Tags} disabled={!hasGames} onClick={() => askToLabel(path)}>
          {t('Label…')}
        </Button>
        <Button isPrimary icon={PackageOpen} disabled={!hasGames} onClick={() => openScreen('export')}>
          {t('Export…')}
        </Button>
      </header>
      <FilterBar />
      {(error ?? job?.error) && <Notice>{translate(error ?? job?.errorMsg ?? job?.error)}</Notice>}
      <BatchWritingNotice />
      <LostSelectionNotice />
      <LabelStatus folder={job?.folder} />
      <LeftOutNotice leftOut={summary?.leftOut} />
      <div className="library-body" inert={!isUpToDate}>
        {job?.status === 'failed' && libraryGames === 0 ? (
          <EmptyState
            icon={LibraryBig}
            title={t('The folder cannot be read')}
            text={t('Its games will appear here as soon as it is back.')}
          />
        ) : summary && read === 0 && !scan && !search ? (
          <EmptyState
            icon={LibraryBig}
            title={libraryGames > 0 ? t('No game passes the filters') : t('No games here')}
            text={
              libraryGames > 0
                ? filter.position
                  ? t('The position must have the same player to move. Loosen a filter, or clear them all.')
                  : t('Loosen a filter, or clear them all.')
                : t('This folder and its subfolders hold no .tgn or .sgf file.')
            }
          />
        ) : (
          <GameTable store={library} />
        )}
        <aside className="side-panel" aria-label={t('Details')}>
          <Segmented
            look="tabs"
            label={t('Panel')}
            value={panel}
            choices={panels}
            onChange={libraryPanel.set}
          />
          {panel === 'openings' && filter.position ? (
            <PositionPanel text={filter.position} next={search ? undefined : summary?.next} />
          ) : (
            summary && <PanelContent panel={panel} summary={summary} />
          )}
        </aside>
      </div>
    </div>
  )
}
