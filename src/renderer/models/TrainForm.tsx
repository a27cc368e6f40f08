import { Play } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { showRoughDuration } from '../../shared/format'
import { t, translate } from '../../shared/messages'
import { makeFlags, nonBlankFields, quoteForShell } from '../../shared/options'
import { parseShape } from '../../shared/rules/shape'
import { expectedRunSeconds } from '../../shared/training/duration'
import {
  BUILT_IN_WEIGHTS,
  parseTrainOptions,
  TRAIN_OPTIONS,
  type TrainFields,
  type TrainOptions,
} from '../../shared/training/options'
import { missingWeightsMsg, nextRoundOf, type Run, type TrainerInfo } from '../../shared/training/run'
import { FormPanel } from '../client/FormPanel'
import { isActive, startJob, useRunningJob } from '../client/jobs'
import { fullPath } from '../client/paths'
import { persistInTab } from '../client/persisted'
import { FolderField } from '../client/pickers'
import { useApp } from '../client/store'
import { useCall } from '../client/use-call'
import { useUnitTimes } from '../client/use-unit-times'
import { SelectField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { showModel } from './model-name'
import { type SelectedRun, updateModelsState } from './store'
import { TrainInputs } from './TrainInputs'
import { useTrainForm } from './use-train-form'

const newRunFolder = persistInTab('run folder', '')

const NEW_FOLDER = 'runs/run'

function Estimate({
  options,
  first,
  trainer,
}: {
  options: TrainOptions
  first: number
  trainer: TrainerInfo
}): ReactNode {
  const unitTimes = useUnitTimes()
  const cores = useApp((state) => state.cores)
  const { stepSeconds: step, library, device, warning } = trainer
  // The training step was timed on the device that `auto` chooses, so there is no estimate for any other device.
  if (options.device !== 'auto' && options.device !== device) return null
  const seconds = unitTimes && step && expectedRunSeconds(options, first, { ...unitTimes, step }, cores)
  return (
    <Notice tone={warning ? 'warning' : 'info'}>
      {warning && <p>{warning}</p>}
      {seconds
        ? device === 'cpu'
          ? t('This takes {seconds} here, with {library} on the processor.', {
              seconds: showRoughDuration(seconds),
              library,
            })
          : t('This takes {seconds} here, with {library} on the graphics card.', {
              seconds: showRoughDuration(seconds),
              library,
            })
        : device === 'cpu'
          ? t('It trains with {library} on the processor.', { library })
          : t('It trains with {library} on the graphics card.', { library })}
    </Notice>
  )
}

/** Explains what continuing an existing run will do, where the form alone does not show it. */
function NextRound({ run, options }: { run: Run; options: TrainOptions }): ReactNode {
  const next = nextRoundOf(run)
  if (next >= options.rounds)
    return (
      <Notice tone="info">
        {t(
          'This run has completed {rounds, plural, one {# round} other {# rounds}}. Raise Rounds to continue it.',
          {
            rounds: next,
          },
        )}
      </Notice>
    )
  const begun = run.rounds.find(({ number }) => number === next)
  const warning = !begun?.model && translate(missingWeightsMsg(run, next, options.start))
  return (
    <>
      {begun && (
        <Notice tone="info">
          {t(
            'Round {round} has begun, and keeps the games that it has. Changes apply to the steps that are left.',
            {
              round: next,
            },
          )}
        </Notice>
      )}
      {warning && <Notice tone="warning">{warning}</Notice>}
    </>
  )
}

function RunNotice({ text, folder }: { text: string; folder?: string }): ReactNode {
  return (
    <Notice tone="info">
      {text}{' '}
      <button type="button" className="link" onClick={() => updateModelsState({ run: folder })}>
        {t('Show that run')}
      </button>
    </Notice>
  )
}

function makeCommand(folder: string, fields: TrainFields): string {
  const dataset = fields.dataset?.trim()
  const trainer = fields.trainer?.trim()
  const start = fields.start?.trim()
  const flags = makeFlags(TRAIN_OPTIONS, {
    ...fields,
    dataset: dataset && fullPath(dataset),
    trainer: trainer && fullPath(trainer),
    start: start && start !== BUILT_IN_WEIGHTS ? fullPath(start) : start,
  })
  return ['trigo train', quoteForShell(fullPath(folder)), ...flags].join(' ')
}

/** The form for a new run, or for continuing an existing run with its stored options. */
export function TrainForm({ runs, selection }: { runs: Run[]; selection: SelectedRun }): ReactNode {
  const { run, job } = selection
  const form = useTrainForm(selection)
  const typed = newRunFolder.use()
  const running = useRunningJob('training')
  const isTraining = isActive(job)
  const free = useCall('files.freeName', { path: NEW_FOLDER }, [runs.map(({ folder }) => folder), running?.id])
  const folder =
    run?.folder ?? (isTraining ? job?.folder : undefined) ?? (typed.trim() || free.result) ?? NEW_FOLDER
  const taken = !run && !free.isLoading && runs.find((each) => each.folder === fullPath(folder))
  // `unset: 'all'` keeps the run's stored options from filling in fields that the user has emptied.
  const fields = { ...nonBlankFields(form.fields), ...(run && { unset: 'all' }) }
  const first = run ? nextRoundOf(run) : 0
  const options = form.isValid && parseTrainOptions(fields, run?.conditions && parseShape(run.conditions.board))
  const hasWork = options && first < options.rounds && !run?.fault
  const [tries, setTries] = useState(0)
  const trainer = useCall('models.trainer', fields.python || fields.trainer ? null : {}, tries)
  async function start(): Promise<void> {
    updateModelsState({ run: (await startJob({ kind: 'training', folder, fields, isNew: !run })).folder })
  }
  function select(chosen: string): void {
    if (runs.some((each) => each.folder === fullPath(typed.trim()))) newRunFolder.set('')
    updateModelsState({ run: chosen || null })
  }
  return (
    <FormPanel
      title={t('Train a model')}
      command={run?.fault ? undefined : makeCommand(folder, fields)}
      isValid={form.isValid && !taken}
      start={{
        label: run ? t('Continue training') : t('Start training'),
        icon: Play,
        isReady: hasWork && !taken && !running && (Boolean(run) || !free.isLoading),
        run: start,
      }}
      stop={{ label: t('Stop'), job: isTraining ? job : undefined }}
    >
      <SelectField
        label={t('Run|training')}
        value={run?.folder ?? ''}
        choices={[
          ['', t('New run')],
          ...runs.map(({ folder }): [string, string] => [folder, showModel(folder)]),
        ]}
        onChange={select}
      />
      {!run && (
        <FolderField
          label={t('Folder')}
          value={typed}
          placeholder={free.result ?? NEW_FOLDER}
          onChange={newRunFolder.set}
        />
      )}
      {taken && !isTraining && <RunNotice text={t('This folder holds a run already.')} folder={taken.folder} />}
      {running && !isTraining && (
        <RunNotice
          text={t('Another run is training, and only one run can train at a time.')}
          folder={running.folder}
        />
      )}
      {trainer.isLoading && <Notice tone="info">{t('Looking for PyTorch…')}</Notice>}
      {!trainer.isLoading && trainer.error && (
        <Notice tone="warning">
          <p className="lines">{translate(trainer.error)}</p>
          <button type="button" className="link" onClick={() => setTries(tries + 1)}>
            {t('Check again')}
          </button>
        </Notice>
      )}
      {run && options && !run.fault && !isTraining && <NextRound run={run} options={options} />}
      {trainer.result && hasWork && !isTraining && (
        <Estimate options={options} first={first} trainer={trainer.result} />
      )}
      {!run?.fault && (
        <fieldset className="train-inputs" disabled={isTraining}>
          <TrainInputs form={form} run={run} python={trainer.result?.python} />
        </fieldset>
      )}
    </FormPanel>
  )
}
