import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { FILTER_OPTIONS, parseFilter } from '../../shared/library/filter'
import { HEALTH, type Health } from '../../shared/library/rows'
import { findFaults } from '../../shared/options'
import { ENDINGS, WINNERS } from '../../shared/rules/result'
import { Button } from '../ui/Button'
import { bind, SelectField, TextField } from '../ui/fields'
import { clearFilter, isFiltered, setFilter, useLibrary } from './store'

const ANY: [string, string] = ['', 'Any']
const TRAIT: [string, string][] = [ANY, ['false', 'Leave out'], ['true', 'Only']]

function choicesOf(values: readonly string[]): [string, string][] {
  return [ANY, ...values.map((value): [string, string] => [value, value[0].toUpperCase() + value.slice(1)])]
}

export function FilterBar(): ReactNode {
  const fields = useLibrary((state) => state.filter)
  const form = {
    table: FILTER_OPTIONS,
    fields,
    faults: findFaults(FILTER_OPTIONS, fields, parseFilter),
    set: setFilter,
  }
  return (
    <fieldset className="filter-bar" aria-label="Filters">
      <TextField {...bind(form, 'shape', 'Boards')} placeholder="Any" />
      <SelectField
        {...bind(form, 'dimensions', 'Dimensions')}
        choices={[ANY, ['3', '3D'], ['2', 'Flat'], ['1', 'A line'], ['2,3', 'No lines']]}
      />
      <TextField {...bind(form, 'minMoves', 'Moves from')} />
      <TextField {...bind(form, 'maxMoves', 'Moves to')} />
      <TextField {...bind(form, 'minScore', 'Score from')} />
      <TextField {...bind(form, 'maxScore', 'Score to')} />
      <SelectField
        {...bind(form, 'winner', 'Winner')}
        choices={[...choicesOf(WINNERS), ['black,white', 'No draws']]}
      />
      <SelectField {...bind(form, 'ending', 'Ending')} choices={choicesOf(ENDINGS)} />
      <SelectField {...bind(form, 'wipeOut', 'Wipe-outs')} choices={TRAIT} />
      <SelectField {...bind(form, 'setup', 'Setup stones')} choices={TRAIT} />
      <SelectField {...bind(form, 'duplicate', 'Duplicates')} choices={TRAIT} />
      <SelectField {...bind(form, 'problems', 'Problems')} choices={TRAIT} />
      <TextField {...bind(form, 'player', 'Player')} placeholder="Any" />
      <Button icon={X} disabled={!isFiltered(fields)} onClick={() => clearFilter()}>
        Clear
      </Button>
      {fields.health && (
        <Button
          icon={X}
          aria-pressed
          data-wide
          title="Remove this filter"
          onClick={() => setFilter({ health: '' })}
        >
          {HEALTH[fields.health as Health]}
        </Button>
      )}
    </fieldset>
  )
}
