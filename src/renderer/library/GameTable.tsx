// biome-ignore-all lint/a11y/useSemanticElements: a table element cannot be scrolled virtually, so these are its roles.
// biome-ignore-all lint/a11y/useFocusableInteractive: the list holds the focus, and the arrows move in it.

import { hasRow } from '../../shared/library/row-set'
import { t, translatable, translate } from '../../shared/messages'
import { showEnding } from '../../shared/rules/result'
import type { SelectMode } from './selection'
import './library.css'
import { ArrowDown, ArrowUp } from 'lucide-react'
import type { KeyboardEvent, ReactNode } from 'react'
import { showCount } from '../../shared/format'
import type { GameRow } from '../../shared/library/library'
import { FLAG } from '../../shared/library/rows'
import type { Sort } from '../../shared/library/sort'
import { showPlayer } from '../../shared/players/names'
import { showScore } from '../../shared/rules/moves'
import { isInProgress, showResult } from '../../shared/rules/result'
import { showShape } from '../../shared/rules/shape'
import { reportError } from '../client/store'
import { VirtualList } from '../ui/VirtualList'
import { type GameTableStore, rowAt } from './game-table-store'

/** A row shows the note of the first of these flags that its game has. */
const NOTES: [flag: number, text: string, tone: string][] = [
  [FLAG.unreadable, translatable('unreadable'), 'error'],
  [FLAG.illegal, translatable('illegal move'), 'error'],
  [FLAG['wrong-score'], translatable('wrong score'), 'warning'],
  [FLAG.warning, translatable('warning'), 'warning'],
  [FLAG.duplicate, translatable('duplicate'), 'plain'],
  [FLAG.symmetric, translatable('symmetric'), 'plain'],
  [FLAG['cut-short'], translatable('maybe truncated'), 'plain'],
  [FLAG.wipeOut, translatable('wipe-out'), 'plain'],
  [FLAG.setup, translatable('setup'), 'plain'],
]

function Note({ flags, reason, reasonMsg }: GameRow): ReactNode {
  const note = NOTES.find(([flag]) => flags & flag)
  return (
    note && (
      <span className="badge" data-tone={note[2]} title={translate(reasonMsg ?? reason)}>
        {translate(note[1])}
      </span>
    )
  )
}

function ResultCell({ shape, result }: GameRow): ReactNode {
  const source = result.isStated
    ? t('The result that the record states')
    : isInProgress(result)
      ? t('So far')
      : t('The result on the board')
  return (
    shape && (
      <span
        className={isInProgress(result) ? 'muted' : undefined}
        title={t('{source}, with komi {komi}', { source, komi: result.komi })}
      >
        {showResult(result)}
      </span>
    )
  )
}

const COLUMNS: [key: Sort['key'], title: string, cell: (row: GameRow) => ReactNode][] = [
  [
    'file',
    translatable('File'),
    ({ file, index, isAloneInFile }) =>
      isAloneInFile ? file : t('#{number} in {file}', { number: showCount(index + 1), file }),
  ],
  ['shape', translatable('Board'), ({ shape }) => shape && showShape(shape)],
  ['moves', translatable('Moves'), ({ shape, moves }) => shape && showCount(moves)],
  ['score', translatable('Score'), ({ shape, score }) => shape && showScore(score)],
  ['result', translatable('Result'), ResultCell],
  ['ending', translatable('Ending'), ({ shape, result }) => shape && showEnding(result.reason)],
  ['black', translatable('Black'), ({ black }) => showPlayer(black)],
  ['white', translatable('White'), ({ white }) => showPlayer(white)],
  ['flags', translatable('Note'), Note],
]

export function GameTable({ store }: { store: GameTableStore }): ReactNode {
  const state = store.use()
  const { summary, sort, current, selection } = state
  const count = summary?.read ?? 0
  const open = (position: number): void => store.inspect(position)

  const select = (position: number, mode: SelectMode): void =>
    void store.select(position, mode).catch(reportError)

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') store.clearSelection()
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -20, PageDown: 20, Home: -count, End: count }[event.key]
    if (count === 0 || event.target !== event.currentTarget || (step === undefined && event.key !== 'Enter'))
      return
    event.preventDefault()
    if (step === undefined) open(current)
    else select(Math.max(0, Math.min(count - 1, current + step)), event.shiftKey ? 'extend' : 'only')
  }

  return (
    <div
      className="game-table"
      role="grid"
      aria-label={t('Table of games')}
      aria-rowcount={count + 1}
      aria-multiselectable
    >
      <div className="game-row game-head" role="row">
        {COLUMNS.map(([key, title]) => (
          <span
            key={key}
            role="columnheader"
            data-column={key}
            aria-sort={sort.key !== key ? 'none' : sort.isDescending ? 'descending' : 'ascending'}
          >
            <button type="button" onClick={() => store.sortBy(key)}>
              {translate(title)}
              {sort.key === key && (sort.isDescending ? <ArrowDown /> : <ArrowUp />)}
            </button>
          </span>
        ))}
      </div>
      <VirtualList
        role="rowgroup"
        tabIndex={0}
        count={count}
        current={current}
        onRange={store.requestRows}
        onKeyDown={onKeyDown}
      >
        {(position) => {
          const row = rowAt(state, position)
          return (
            <div
              key={position}
              className="game-row"
              role="row"
              aria-rowindex={position + 2}
              aria-selected={row !== undefined && hasRow(selection, row.row)}
              aria-current={position === current}
              onMouseDown={({ shiftKey, ctrlKey, metaKey }) =>
                select(position, shiftKey ? 'extend' : ctrlKey || metaKey ? 'toggle' : 'only')
              }
              onDoubleClick={() => open(position)}
            >
              {COLUMNS.map(([key, , cell]) => (
                <span key={key} role="gridcell" data-column={key}>
                  {row && cell(row)}
                </span>
              ))}
            </div>
          )
        }}
      </VirtualList>
    </div>
  )
}
