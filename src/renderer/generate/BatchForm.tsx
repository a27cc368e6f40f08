import { Play } from 'lucide-react'
import type { ReactNode } from 'react'
import { BATCH_OPTIONS, type BatchFields, parseBatchOptions } from '../../shared/generation/options'
import { makeFlags } from '../../shared/options'
import { FormPanel } from '../client/FormPanel'
import { startJob, useRunningJob } from '../client/jobs'
import { PlayerField } from '../client/PlayerField'
import { fullPath } from '../client/paths'
import { BoardField, FolderField } from '../client/pickers'
import { choiceOf, KINDS } from '../client/player-choice'
import { RuntimeField } from '../client/RuntimeField'
import { useApp } from '../client/store'
import { useForm } from '../client/use-form'
import { bind, CheckField, SelectField, TextField } from '../ui/fields'
import { Section } from '../ui/layout'
import { Presets } from './Presets'

const FIRST_BATCH: BatchFields = { count: '1000', board: '5x5x5' }
const UNTIL_HINTS: Record<string, string> = {
  '': 'Each game runs to that many moves, or to two passes.',
  settled: 'Settled: every empty point has an owner.',
  quiet: 'Quiet: settled, and no stone can be captured.',
  passes: 'Play goes on until both sides pass in a row.',
}
const RARE = ['seed', 'workers', 'shard', 'moveTime', 'queue', 'queueWait', 'runtime'] as const

export function BatchForm(): ReactNode {
  const form = useForm('generate', BATCH_OPTIONS, FIRST_BATCH, parseBatchOptions)
  const cores = useApp((state) => state.cores)
  const { fields, faults } = form
  const offersSearch =
    [fields.black, fields.white].some((name = '') => KINDS[choiceOf(name).kind].searchesFrom) ||
    Boolean(faults.temperature ?? faults.temperatureMoves ?? faults.recordSearch)
  const flags = makeFlags(BATCH_OPTIONS, {
    ...fields,
    output: fullPath(fields.output?.trim() || BATCH_OPTIONS.output.fallback),
  })
  return (
    <FormPanel
      title="Generate"
      command={['trigo generate', ...flags].join(' ')}
      start={{
        label: 'Generate games',
        icon: Play,
        isReady: form.isValid,
        run: () => startJob({ kind: 'batch', fields }),
      }}
      stop={{ label: 'Cancel', job: useRunningJob('batch') }}
      queue="Add to the queue"
    >
      <Presets fields={fields} onChange={form.set} />
      <TextField {...bind(form, 'count', 'Games')} inputMode="numeric" />
      <BoardField {...bind(form, 'board', 'Board')} extra={[['random', 'Any of these']]} />
      <Section title="Play">
        <PlayerField {...bind(form, 'black', 'Black')} />
        <PlayerField {...bind(form, 'white', 'White')} />
        <div className="pair">
          <SelectField
            {...bind(form, 'until', 'Play until')}
            choices={[
              ['', fields.moves?.trim() ? 'The last move' : 'Settled'],
              ...(fields.moves?.trim() || fields.until === 'settled'
                ? [['settled', 'Settled, at most'] as [string, string]]
                : []),
              ['quiet', 'Quiet'],
              ['passes', 'Two passes'],
            ]}
          />
          <TextField {...bind(form, 'moves', 'Moves')} placeholder="No limit" />
          <p className="hint wide">{UNTIL_HINTS[fields.until || (fields.moves?.trim() ? '' : 'settled')]}</p>
          <TextField {...bind(form, 'passChance', 'Pass chance')} />
          <TextField {...bind(form, 'opening', 'Random opening')} />
        </div>
        {offersSearch && (
          <>
            <div className="pair">
              <TextField {...bind(form, 'temperature', 'Temperature')} />
              <TextField
                {...bind(form, 'temperatureMoves', 'For this many moves')}
                placeholder="¼ of the points"
              />
              <p className="hint wide">
                Above 0, early moves are drawn from the search's shares, so that games vary.
              </p>
            </div>
            <CheckField {...bind(form, 'recordSearch', 'Record the search')} />
          </>
        )}
      </Section>
      <Section title="Files">
        <FolderField {...bind(form, 'output', 'Folder')} />
        <div className="pair">
          <SelectField
            {...bind(form, 'style', 'Style')}
            choices={[
              ['full', 'Full'],
              ['compact', 'Compact'],
            ]}
          />
          <TextField {...bind(form, 'gamesPerFile', 'Games a file')} />
        </div>
      </Section>
      <details open={RARE.some((name) => faults[name] || fields[name]) || undefined}>
        <summary className="eyebrow">Seed and machines</summary>
        <div className="pair">
          <TextField {...bind(form, 'seed', 'Seed')} placeholder="A fresh one" />
          <TextField {...bind(form, 'workers', 'Workers')} placeholder={`All ${cores}`} />
          <TextField {...bind(form, 'shard', 'Shard')} placeholder="As in 1/4" />
          <TextField {...bind(form, 'moveTime', 'Bot move time (ms)')} />
          <TextField {...bind(form, 'queue', 'Redis queue')} placeholder="redis://…" />
          <TextField {...bind(form, 'queueWait', 'Wait for workers (s)')} />
          <RuntimeField {...bind(form, 'runtime', 'Runtime for models')} />
        </div>
      </details>
    </FormPanel>
  )
}
