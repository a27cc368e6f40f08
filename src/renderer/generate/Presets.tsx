import type { ReactNode } from 'react'
import { showRoughDuration } from '../../shared/format'
import { expectedSeconds } from '../../shared/generation/duration'
import {
  BATCH_OPTIONS,
  type BatchFields,
  type BatchOptions,
  parseBatchOptions,
} from '../../shared/generation/options'
import { PRESETS, type Preset } from '../../shared/generation/presets'
import { t, translate } from '../../shared/messages'
import { canSearch, parsePlayer } from '../../shared/players/names'
import { useApp } from '../client/store'
import { useUnitTimes } from '../client/use-unit-times'
import { keepFocus } from '../ui/Button'

/**
 * The fields that a preset sets. It drops the random opening when the batch starts from chosen games, whose positions
 * it would spoil, and it records no search for random players, who have none.
 */
function changeFor({ player, variety }: Preset, { from }: BatchFields): BatchFields {
  return {
    black: player,
    white: player,
    ...variety,
    ...(from && { opening: '' }),
    ...(!canSearch(parsePlayer(player)) && { recordSearch: '' }),
  }
}

function optionsOf(fields: BatchFields): BatchOptions | undefined {
  try {
    return parseBatchOptions(fields)
  } catch {
    return undefined
  }
}

export function Presets({
  fields,
  onChange,
}: {
  fields: BatchFields
  onChange(change: BatchFields): void
}): ReactNode {
  const cores = useApp((state) => state.cores)
  const unitTimes = useUnitTimes()
  const players = [fields.black, fields.white].map((name) => name || BATCH_OPTIONS.black.fallback)
  const isBoardKnown = !fields.from || Boolean(fields.board)
  return (
    <fieldset className="presets" aria-label={t('Kind of games')}>
      {PRESETS.map((preset) => {
        const options = optionsOf({ ...fields, ...changeFor(preset, fields) })
        return (
          <button
            key={preset.label}
            type="button"
            title={translate(preset.about)}
            aria-pressed={players.every((name) => name === preset.player)}
            onMouseDown={keepFocus}
            onClick={() => onChange(changeFor(preset, fields))}
          >
            <b>{translate(preset.label)}</b>{' '}
            <span>
              {options && unitTimes && isBoardKnown
                ? showRoughDuration(expectedSeconds(options, unitTimes, cores))
                : '–'}
            </span>
          </button>
        )
      })}
    </fieldset>
  )
}
