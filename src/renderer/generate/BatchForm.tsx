import { Play } from 'lucide-react'
import type { ReactNode } from 'react'
import { UNUSED_IN_GENERATE, withoutUnused } from '../../shared/api/unused-options'
import { FAIR_MIX } from '../../shared/generation/komi'
import { isGameText } from '../../shared/generation/starts'
import {
  GENERATE_OPTIONS,
  type GenerateFields,
  parseGenerateOptions,
} from '../../shared/library/generate-options'
import { t, translatable, translate } from '../../shared/messages'
import { makeFlags } from '../../shared/options'
import { FormPanel } from '../client/FormPanel'
import { startJob, useRunningJob } from '../client/jobs'
import { PlayerField } from '../client/PlayerField'
import { fullPath } from '../client/paths'
import { BoardField, FolderField, RuntimeField } from '../client/pickers'
import { choiceOf, KINDS } from '../client/player-choice'
import { useApp } from '../client/store'
import { useForm } from '../client/use-form'
import { Button } from '../ui/Button'
import { Collapsible } from '../ui/Collapsible'
import { bind, CheckField, SelectField, TextField } from '../ui/fields'
import { generateFields } from './form'
import { Presets } from './Presets'
import { StartCard, StartChoice } from './StartFields'

const DEFAULT_FIELDS: GenerateFields = { count: '1000', board: '5x5x5' }
const UNTIL_HINTS: Record<string, string> = {
  '': translatable('Each game runs to that many moves, or to two passes.'),
  settled: translatable('Settled: every empty point has an owner.'),
  quiet: translatable('Quiet: settled, and no stone can be captured.'),
  passes: translatable('Play goes on until both sides pass in a row.'),
}
const PLAY_OPTIONS = ['until', 'moves', 'passChance', 'opening', 'temperature', 'temperatureMoves'] as const
const FILE_OPTIONS = ['style', 'gamesPerFile'] as const
const MACHINE_OPTIONS = ['seed', 'workers', 'shard', 'moveTime', 'queue', 'queueWait', 'runtime'] as const

export function BatchForm(): ReactNode {
  const form = useForm(generateFields, GENERATE_OPTIONS, DEFAULT_FIELDS, parseGenerateOptions)
  const cores = useApp((state) => state.cores)
  const { fields, errors } = form
  const offersSearch =
    [fields.black, fields.white].some((name = '') => KINDS[choiceOf(name).kind].firstSearchRevision) ||
    Boolean(errors.temperature ?? errors.temperatureMoves ?? errors.recordSearch)
  const { from } = fields
  const isFair = /^\s*fair/i.test(fields.komi ?? '')
  const flags = makeFlags(GENERATE_OPTIONS, {
    ...withoutUnused(UNUSED_IN_GENERATE, fields),
    from: from && (isGameText(from) ? from : fullPath(from)),
    output: fullPath(fields.output?.trim() || GENERATE_OPTIONS.output.fallback),
  })
  return (
    <FormPanel
      title={t('Generate')}
      command={['trigo generate', ...flags].join(' ')}
      start={{
        label: t('Generate games'),
        icon: Play,
        isReady: form.isValid,
        run: () => startJob({ kind: 'batch', fields }),
      }}
      stop={{ label: t('Cancel'), job: useRunningJob('batch') }}
      queue={t('Add to the queue')}
    >
      <Presets fields={fields} onChange={form.set} />
      <TextField {...bind(form, 'count', t('Games'))} inputMode="numeric" />
      {from ? (
        <StartCard form={form} />
      ) : (
        <BoardField {...bind(form, 'board', t('Board'))} extra={[['random', t('Any of these')]]} />
      )}
      <PlayerField {...bind(form, 'black', t('Black'))} />
      <PlayerField {...bind(form, 'white', t('White'))} />
      <TextField {...bind(form, 'komi', t('Komi'))} placeholder={t('None, or as in 6.5')}>
        <Button
          aria-pressed={isFair}
          title={t(
            'Play trial games first, to find the mix of two komis at which these players win equally often and never draw',
          )}
          onClick={() => form.set({ komi: isFair ? '' : FAIR_MIX })}
        >
          {t('Fair')}
        </Button>
      </TextField>
      {offersSearch && <CheckField {...bind(form, 'recordSearch', t('Record the search'))} />}
      <FolderField {...bind(form, 'output', t('Folder'))} />
      <Collapsible title={t('Length and variety')} form={form} names={PLAY_OPTIONS}>
        <div className="pair">
          <SelectField
            {...bind(form, 'until', t('Play until'))}
            choices={[
              ['', fields.moves?.trim() ? t('The last move') : t('Settled')],
              ...(fields.moves?.trim() || fields.until === 'settled'
                ? [['settled', t('Settled, at most')] as [string, string]]
                : []),
              ['quiet', t('Quiet')],
              ['passes', t('Two passes')],
            ]}
          />
          <TextField {...bind(form, 'moves', t('Moves'))} placeholder={t('No limit')} />
          <p className="hint wide">
            {translate(UNTIL_HINTS[fields.until || (fields.moves?.trim() ? '' : 'settled')])}
          </p>
          <TextField {...bind(form, 'passChance', t('Pass chance'))} />
          <TextField {...bind(form, 'opening', t('Random opening'))} />
          {offersSearch && (
            <>
              <TextField {...bind(form, 'temperature', t('Temperature'))} />
              <TextField
                {...bind(form, 'temperatureMoves', t('For this many moves'))}
                placeholder={t('¼ of the points')}
              />
              <p className="hint wide">
                {t("Above 0, early moves are sampled from the search's visit counts, so that games vary.")}
              </p>
            </>
          )}
        </div>
      </Collapsible>
      {!from && <StartChoice form={form} />}
      <Collapsible title={t('Style and files')} form={form} names={FILE_OPTIONS}>
        <div className="pair">
          <SelectField
            {...bind(form, 'style', t('Style'))}
            choices={[
              ['full', t('Full')],
              ['compact', t('Compact')],
            ]}
          />
          <TextField {...bind(form, 'gamesPerFile', t('Games per file'))} />
        </div>
      </Collapsible>
      <Collapsible title={t('Seed and machines')} form={form} names={MACHINE_OPTIONS}>
        <div className="pair">
          <TextField {...bind(form, 'seed', t('Seed'))} placeholder={t('Chosen at random')} />
          <TextField {...bind(form, 'workers', t('Workers'))} placeholder={t('All {cores}', { cores })} />
          <TextField {...bind(form, 'shard', t('Shard'))} placeholder={t('As in 1/4')} />
          <TextField {...bind(form, 'moveTime', t('Bot move time (ms)'))} />
          <TextField {...bind(form, 'queue', t('Redis queue'))} placeholder="redis://…" />
          <TextField {...bind(form, 'queueWait', t('Wait for workers (s)'))} />
          <RuntimeField {...bind(form, 'runtime', t('Runtime for models'))} />
        </div>
      </Collapsible>
    </FormPanel>
  )
}
