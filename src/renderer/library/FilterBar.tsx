import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { showPlayers } from '../../shared/api/job-kinds/order-text'
import { showDateTime } from '../../shared/format'
import type { ListedBatch } from '../../shared/generation/tally'
import { FILTER_OPTIONS, parseFilter } from '../../shared/library/filter'
import { t, translatable } from '../../shared/messages'
import { validateFields } from '../../shared/options'
import { ENDINGS, showEnding, showWinner, WINNERS } from '../../shared/rules/result'
import { showBoardText } from '../../shared/rules/shape'
import { isActive } from '../client/jobs'
import { useCall } from '../client/use-call'
import { Button } from '../ui/Button'
import { bind, SelectField, TextField } from '../ui/fields'
import { useScan } from './game-table-store'
import { isFiltered, library, setFilter, useLibrary } from './store'

const ANY: [string, string] = ['', translatable('Any')]
export const WIPE_OUT_HINT = translatable('A wipe-out is a game that ends with one colour off the board.')
const INCLUSION_CHOICES: [string, string][] = [
  ANY,
  ['false', translatable('Leave out')],
  ['true', translatable('Only')],
]

function choicesOf<Value extends string>(
  values: readonly Value[],
  show: (value: Value) => string,
): [string, string][] {
  return [
    ANY,
    ...values.map((value): [string, string] => [
      value,
      show(value).replace(/^./, (first) => first.toUpperCase()),
    ]),
  ]
}

function showBatch({ started, options: { count, board, black, white } }: ListedBatch): string {
  const players = showPlayers([black ?? 'random', white ?? 'random'])
  return t('{moment} · {count} on {board} · {players}', {
    moment: showDateTime(Date.parse(started)),
    count,
    board: showBoardText(board ?? ''),
    players,
  })
}

/**
 * The batches that the folder has records of. If the filter names a batch in another way, such as by its seed, that
 * name is added to the list.
 */
function useBatchChoices(chosen = ''): [string, string][] {
  const scan = useLibrary((state) => (state.summary ? state.scan : undefined))
  const isScanning = isActive(useScan(library))
  const revision = useLibrary((state) => (isScanning ? 0 : state.summary?.libraryGames))
  const { result = [] } = useCall('library.batches', scan ? {} : null, [scan, revision])
  const choices = [ANY, ...result.map((batch): [string, string] => [batch.key, showBatch(batch)])]
  return choices.some(([key]) => key === chosen)
    ? choices
    : [...choices, [chosen, t('Batch {chosen}', { chosen })]]
}

export function FilterBar(): ReactNode {
  const fields = useLibrary((state) => state.filter)
  const form = {
    table: FILTER_OPTIONS,
    fields,
    errors: validateFields(FILTER_OPTIONS, fields, parseFilter),
    set: setFilter,
  }
  // These options' descriptions explain the command line's syntax, so the menus show no tooltip.
  const bindChoice = (name: keyof typeof FILTER_OPTIONS, label: string): ReturnType<typeof bind> => ({
    ...bind(form, name, label),
    title: undefined,
  })
  return (
    <fieldset className="filter-bar" aria-label={t('Filters')}>
      <TextField {...bind(form, 'file', t('File name'))} placeholder={t('Any')} />
      <SelectField {...bind(form, 'batch', t('Batch'))} choices={useBatchChoices(fields.batch)} />
      <TextField {...bind(form, 'shape', t('Boards'))} placeholder={t('Any')} />
      <SelectField
        {...bind(form, 'dimensions', t('Dimensions'))}
        choices={[ANY, ['3', '3D'], ['2', t('Flat')], ['1', t('A line')], ['2,3', t('No lines')]]}
      />
      <TextField {...bind(form, 'minMoves', t('Moves from'))} />
      <TextField {...bind(form, 'maxMoves', t('Moves to'))} />
      <TextField {...bind(form, 'minScore', t('Score from'))} />
      <TextField {...bind(form, 'maxScore', t('Score to'))} />
      <SelectField
        {...bindChoice('winner', t('Winner'))}
        choices={[...choicesOf(WINNERS, showWinner), ['black,white', t('No draws')]]}
      />
      <SelectField {...bindChoice('ending', t('Ending'))} choices={choicesOf(ENDINGS, showEnding)} />
      <SelectField
        {...bindChoice('wipeOut', t('Wipe-outs'))}
        choices={INCLUSION_CHOICES}
        hint={WIPE_OUT_HINT}
      />
      <SelectField {...bindChoice('setup', t('Setup stones'))} choices={INCLUSION_CHOICES} />
      <SelectField {...bindChoice('duplicate', t('Duplicates'))} choices={INCLUSION_CHOICES} />
      <SelectField {...bindChoice('problems', t('Problems'))} choices={INCLUSION_CHOICES} />
      <TextField {...bind(form, 'player', t('Player'))} placeholder={t('Any')} />
      <Button icon={X} disabled={!isFiltered(fields)} onClick={() => library.changeView({ filter: {} })}>
        {t('Clear')}
      </Button>
    </fieldset>
  )
}
