import { Play } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { showRoughDuration } from '../../shared/format'
import { msg, say, t } from '../../shared/messages'
import { givenIn, makeFlags, quoteForShell } from '../../shared/options'
import { expectedRunSeconds } from '../../shared/training/duration'
import {
  BUILT_IN_WEIGHTS,
  parseTrainOptions,
  TRAIN_OPTIONS,
  type TrainFields,
  USUAL_TEACHER,
} from '../../shared/training/options'
import { nextRoundOf, type Run, type TrainerInfo } from '../../shared/training/run'
import { call } from '../client/api'
import { FormPanel } from '../client/FormPanel'
import { startJob, useRunningJob } from '../client/jobs'
import { useLasting } from '../client/lasting'
import { PlayerField } from '../client/PlayerField'
import { usePace } from '../client/pace'
import { fullPath } from '../client/paths'
import { FolderField } from '../client/pickers'
import { RuntimeField } from '../client/RuntimeField'
import { useApp } from '../client/store'
import { useCall } from '../client/use-call'
import { useForm } from '../client/use-form'
import { Fold } from '../ui/Fold'
import { bind, SelectField, TextField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { showInModels } from './store'

const NEW_FOLDER = 'runs/run'
const GAMES = ['firstGames', 'games', 'simulations', 'partner', 'komi', 'match', 'ladderGames'] as const
const STEPS = ['firstSteps', 'steps', 'rate', 'window', 'sharpness', 'start', 'seed'] as const
const MACHINE = ['python', 'trainer', 'device', 'workers', 'runtime'] as const
const DEVICES: [string, string][] = [
  ['auto', msg('Automatic')],
  ['cpu', msg('Processor')],
  ['cuda', msg('CUDA card')],
  ['mps', msg('Apple GPU')],
]

function Estimate({
  fields,
  first,
  trainer,
}: {
  fields: TrainFields
  first: number
  trainer: TrainerInfo
}): ReactNode {
  const [pace, cores] = [usePace(), useApp((state) => state.cores)]
  const { stepSeconds: step, library, device } = trainer
  const seconds = pace && step && expectedRunSeconds(parseTrainOptions(fields), first, { ...pace, step }, cores)
  return (
    <Notice tone="info">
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

export function TrainForm({ runs }: { runs: Run[] }): ReactNode {
  const form = useForm('train', TRAIN_OPTIONS, undefined, parseTrainOptions)
  const { fields } = form
  const [typed, setFolder] = useLasting('run folder', '')
  const running = useRunningJob('training')
  const free = useCall('files.freeName', { path: NEW_FOLDER }, runs.length).result ?? NEW_FOLDER
  const folder = typed.trim() || free
  const old = runs.find((run) => run.folder === fullPath(folder))
  const first = old ? nextRoundOf(old) : 0
  const isDone = form.isValid && first >= parseTrainOptions(fields).rounds
  const isOwn = Boolean(fields.python?.trim() || fields.trainer?.trim())
  const [tries, setTries] = useState(0)
  const trainer = useCall('models.trainer', isOwn ? null : {}, tries)
  async function start(): Promise<void> {
    const path = typed.trim() || (await call('files.freeName', { path: NEW_FOLDER }))
    showInModels({ run: (await startJob({ kind: 'training', folder: path, fields })).folder })
  }
  const flags = makeFlags(TRAIN_OPTIONS, {
    ...fields,
    dataset: fields.dataset?.trim() && fullPath(fields.dataset.trim()),
  })
  return (
    <FormPanel
      title={t('Train a model')}
      command={['trigo train', quoteForShell(running?.folder ?? fullPath(folder)), ...flags].join(' ')}
      start={{
        label: first > 0 ? t('Train on') : t('Start training'),
        icon: Play,
        isReady: form.isValid && !isDone,
        run: start,
      }}
      stop={{ label: t('Stop'), job: running }}
    >
      {trainer.isLoading && <Notice tone="info">{t('Looking for PyTorch…')}</Notice>}
      {!trainer.isLoading && trainer.error && (
        <Notice tone="warning">
          <p className="lines">{say(trainer.error)}</p>
          <button type="button" className="link" onClick={() => setTries(tries + 1)}>
            {t('Look again')}
          </button>
        </Notice>
      )}
      {isDone && (
        <Notice tone="info">
          {t(
            "This run has had {rounds, plural, one {# round} other {# rounds}}. Ask for more, or empty the folder's field for a new run.",
            { rounds: first },
          )}
        </Notice>
      )}
      {trainer.result && form.isValid && !isDone && (
        <Estimate fields={{ ...old?.options, ...givenIn(fields) }} first={first} trainer={trainer.result} />
      )}
      <div className="pair">
        <TextField
          {...bind(form, 'board', t('Board'))}
          placeholder={fields.dataset?.trim() ? t("The dataset's") : '5x5x5'}
        />
        <TextField {...bind(form, 'rounds', t('Rounds'))} />
      </div>
      <PlayerField
        {...bind(form, 'teacher', t('Teacher'))}
        placeholder={fields.start === BUILT_IN_WEIGHTS ? 'net:16' : USUAL_TEACHER}
      />
      <FolderField {...bind(form, 'dataset', t('Dataset'))} placeholder={t("The teacher's games")} />
      <FolderField
        label={t('Folder')}
        title={t('The folder of an earlier run goes on with that run')}
        value={typed}
        placeholder={free}
        onChange={setFolder}
      />
      <Fold title={t('Games')} form={form} names={GAMES}>
        <div className="pair">
          <TextField {...bind(form, 'firstGames', t('By the teacher'))} />
          <TextField {...bind(form, 'games', t('In a later round'))} />
          <TextField {...bind(form, 'simulations', t('Simulations'))} />
          <TextField {...bind(form, 'partner', t('Partner'))} />
          <TextField {...bind(form, 'match', t('In a match'))} />
          <TextField {...bind(form, 'ladderGames', t('On the ladder'))} />
          <TextField {...bind(form, 'komi', t('Komi'))} />
        </div>
      </Fold>
      <Fold title={t('Learning')} form={form} names={STEPS}>
        <div className="pair">
          <TextField {...bind(form, 'firstSteps', t('First steps'))} />
          <TextField {...bind(form, 'steps', t('Later steps'))} />
          <TextField {...bind(form, 'rate', t('Rate'))} />
          <TextField {...bind(form, 'window', t('Rounds kept'))} />
          <TextField {...bind(form, 'sharpness', t('Sharpness'))} placeholder={t('Automatic')} />
          <TextField {...bind(form, 'seed', t('Seed'))} />
        </div>
        <TextField
          {...bind(form, 'start', t('Weights to start from'))}
          placeholder={t('None, {builtInWeights} or a .pt file', { builtInWeights: BUILT_IN_WEIGHTS })}
        />
      </Fold>
      <Fold title={t('Python and machine')} form={form} names={MACHINE}>
        <TextField
          {...bind(form, 'python', t('Python'))}
          placeholder={trainer.result?.python ?? t('The first with PyTorch')}
        />
        <TextField {...bind(form, 'trainer', t('Trainer'))} placeholder={t('Built in')} />
        <div className="pair">
          <SelectField {...bind(form, 'device', t('Device'))} choices={DEVICES} />
          <TextField {...bind(form, 'workers', t('Workers'))} placeholder={t('All cores')} />
          <RuntimeField {...bind(form, 'runtime', t('Runtime for models'))} />
        </div>
      </Fold>
    </FormPanel>
  )
}
