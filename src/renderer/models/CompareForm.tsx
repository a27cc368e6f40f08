import { LibraryBig, Scale, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { UNUSED_IN_EVALUATE, withoutUnused } from '../../shared/api/unused-options'
import {
  EVALUATE_OPTIONS,
  type EvaluateFields,
  filterFieldsOf,
  parseEvaluateOptions,
} from '../../shared/evaluation/options'
import { showList } from '../../shared/format'
import { showFilter } from '../../shared/library/filter-text'
import { t, translatable } from '../../shared/messages'
import { makeFlags, quoteForShell } from '../../shared/options'
import type { Run } from '../../shared/training/run'
import { FormPanel } from '../client/FormPanel'
import { startJob, useRunningJob } from '../client/jobs'
import { fullPath } from '../client/paths'
import { FolderField, RuntimeField } from '../client/pickers'
import { useForm } from '../client/use-form'
import { useLibraryState } from '../library/public'
import { Button, IconButton } from '../ui/Button'
import { Collapsible } from '../ui/Collapsible'
import { bind, CheckField, SelectField, TextField } from '../ui/fields'
import { Section } from '../ui/layout'
import { setCompared } from './ModelList'
import { showModel } from './model-name'
import { comparedPlayers, compareFields } from './store'

const DEFAULT_FIELDS: EvaluateFields = { ladder: 'true' }
const ADVANCED_OPTIONS = ['split', 'sample', 'komi', 'seed', 'workers', 'runtime', 'exact'] as const
const SPLITS: [string, string][] = [
  ['', translatable('Validation')],
  ['validation', translatable('Validation split')],
  ['test', translatable('Test split')],
  ['train', translatable('Training split')],
]

/** Sets the games to evaluate on, and clears the filter, split and encoding that belonged to the previous games. */
function chooseGames(source: EvaluateFields): void {
  const compare = compareFields.get()
  const replaced = ['split', 'encoding', ...Object.keys(filterFieldsOf(compare))]
  const kept = Object.entries(compare).filter(([name]) => !replaced.includes(name))
  compareFields.set({ ...Object.fromEntries(kept), ...source })
}

export function CompareForm({ runs }: { runs: Run[] }): ReactNode {
  const players = comparedPlayers.use()
  const form = useForm(compareFields, EVALUATE_OPTIONS, DEFAULT_FIELDS, (fields) =>
    parseEvaluateOptions(['net'], fields),
  )
  const { fields } = form
  const library = useLibraryState()
  const takeLibrary = (): void =>
    chooseGames({ on: library.path ?? '', encoding: library.encoding ?? '', ...library.filter })
  const on = fields.on?.trim()
  const filter = Object.keys(filterFieldsOf(fields))
  const wrongFilter = filter.map((name) => form.errors[name as keyof EvaluateFields]).find(Boolean)
  const heldOutRuns = runs.filter(({ heldOut }) => heldOut && heldOut !== on).slice(-3)
  const flags = makeFlags(EVALUATE_OPTIONS, {
    ...withoutUnused(UNUSED_IN_EVALUATE, fields),
    on: on && fullPath(on),
  })
  return (
    <FormPanel
      title={t('Compare models')}
      command={['trigo evaluate', ...players.map(quoteForShell), ...flags].join(' ')}
      start={{
        label: t('Compare'),
        icon: Scale,
        isReady: form.isValid && players.length > 0,
        run: () => startJob({ kind: 'evaluation', players, fields }),
      }}
      stop={{ label: t('Stop'), job: useRunningJob('evaluation') }}
    >
      <div className="stack tight">
        {players.map((player) => (
          <div key={player} className="row">
            <span className="model-name grow" title={player}>
              {showModel(player)}
            </span>
            <IconButton
              icon={X}
              label={t('Leave out {player}', { player: showModel(player) })}
              onClick={() => setCompared(player, false)}
            />
          </div>
        ))}
        {players.length < 2 && <p className="hint">{t('Tick models in the list to add them.')}</p>}
      </div>
      <Section title={t('On games')}>
        <FolderField
          {...bind(form, 'on', t('Games or export'))}
          placeholder={t('None')}
          onChange={(path) => chooseGames({ on: path })}
        />
        {filter.length > 0 && (
          <p className={wrongFilter ? 'field-error' : 'hint'}>
            {wrongFilter ?? t('Games: {fields}.', { fields: showList(showFilter(filterFieldsOf(fields))) })}{' '}
            <button type="button" className="link" onClick={() => chooseGames({ on })}>
              {t('Use all of them')}
            </button>
          </p>
        )}
        {library.path && (
          <Button icon={LibraryBig} onClick={takeLibrary}>
            {t("Use the Library's games")}
          </Button>
        )}
        {library.selection.count > 0 && (
          <p className="hint">
            {t('This uses all the games that pass the filters, not only the selected ones.')}
          </p>
        )}
        {heldOutRuns.map(({ folder, heldOut }) => (
          <button
            key={folder}
            type="button"
            className="link start"
            onClick={() => chooseGames({ on: heldOut })}
          >
            {t('The validation set of {folder}', { folder: showModel(folder) })}
          </button>
        ))}
      </Section>
      <Section title={t('In play')}>
        <CheckField {...bind(form, 'ladder', t('Ladder'))} />
        {fields.ladder === 'true' && (
          <div className="pair">
            <TextField {...bind(form, 'board', t('Board'))} />
            <TextField {...bind(form, 'games', t('Games per model'))} />
          </div>
        )}
      </Section>
      <Collapsible title={t('Split, sample and seed')} form={form} names={ADVANCED_OPTIONS}>
        <div className="pair">
          <SelectField {...bind(form, 'split', t('Split'))} choices={SPLITS} />
          <TextField {...bind(form, 'sample', t('Share of positions'))} />
          <TextField {...bind(form, 'komi', t("The ladder's komi"))} />
          <TextField {...bind(form, 'seed', t('Seed'))} />
          <TextField {...bind(form, 'workers', t('Workers'))} placeholder={t('All cores')} />
          <RuntimeField {...bind(form, 'runtime', t('Runtime for models'))} />
        </div>
        <CheckField
          {...bind(form, 'exact', t('Compare with the solver'))}
          title={t('On boards of up to 16 points')}
          value={fields.exact ?? 'true'}
        />
      </Collapsible>
    </FormPanel>
  )
}
