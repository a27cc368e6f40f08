import { Play } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { showCounted, showRoughDuration } from '../../shared/format'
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
  ['auto', 'Automatic'],
  ['cpu', 'Processor'],
  ['cuda', 'CUDA card'],
  ['mps', 'Apple GPU'],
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
      {seconds ? `This takes ${showRoughDuration(seconds)} here, ` : 'It trains '}with {library} on{' '}
      {device === 'cpu' ? 'the processor' : 'the graphics card'}.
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
      title="Train a model"
      command={['trigo train', quoteForShell(running?.folder ?? fullPath(folder)), ...flags].join(' ')}
      start={{
        label: first > 0 ? 'Train on' : 'Start training',
        icon: Play,
        isReady: form.isValid && !isDone,
        run: start,
      }}
      stop={{ label: 'Stop', job: running }}
    >
      {trainer.isLoading && <Notice tone="info">Looking for PyTorch…</Notice>}
      {!trainer.isLoading && trainer.error && (
        <Notice tone="warning">
          <p className="lines">{trainer.error}</p>
          <button type="button" className="link" onClick={() => setTries(tries + 1)}>
            Look again
          </button>
        </Notice>
      )}
      {isDone && (
        <Notice tone="info">
          This run has had {showCounted(first, 'round')}. Ask for more, or empty the folder's field for a new
          run.
        </Notice>
      )}
      {trainer.result && form.isValid && !isDone && (
        <Estimate fields={{ ...old?.options, ...givenIn(fields) }} first={first} trainer={trainer.result} />
      )}
      <div className="pair">
        <TextField
          {...bind(form, 'board', 'Board')}
          placeholder={fields.dataset?.trim() ? "The dataset's" : '5x5x5'}
        />
        <TextField {...bind(form, 'rounds', 'Rounds')} />
      </div>
      <PlayerField
        {...bind(form, 'teacher', 'Teacher')}
        placeholder={fields.start === BUILT_IN_WEIGHTS ? 'net:16' : USUAL_TEACHER}
      />
      <FolderField {...bind(form, 'dataset', 'Dataset')} placeholder="The teacher's games" />
      <FolderField
        label="Folder"
        title="The folder of an earlier run goes on with that run"
        value={typed}
        placeholder={free}
        onChange={setFolder}
      />
      <Fold title="Games" form={form} names={GAMES}>
        <div className="pair">
          <TextField {...bind(form, 'firstGames', 'By the teacher')} />
          <TextField {...bind(form, 'games', 'In a later round')} />
          <TextField {...bind(form, 'simulations', 'Simulations')} />
          <TextField {...bind(form, 'partner', 'Partner')} />
          <TextField {...bind(form, 'match', 'In a match')} />
          <TextField {...bind(form, 'ladderGames', 'On the ladder')} />
          <TextField {...bind(form, 'komi', 'Komi')} />
        </div>
      </Fold>
      <Fold title="Learning" form={form} names={STEPS}>
        <div className="pair">
          <TextField {...bind(form, 'firstSteps', 'First steps')} />
          <TextField {...bind(form, 'steps', 'Later steps')} />
          <TextField {...bind(form, 'rate', 'Rate')} />
          <TextField {...bind(form, 'window', 'Rounds kept')} />
          <TextField {...bind(form, 'sharpness', 'Sharpness')} placeholder="Automatic" />
          <TextField {...bind(form, 'seed', 'Seed')} />
        </div>
        <TextField
          {...bind(form, 'start', 'Weights to start from')}
          placeholder={`None, ${BUILT_IN_WEIGHTS} or a .pt file`}
        />
      </Fold>
      <Fold title="Python and machine" form={form} names={MACHINE}>
        <TextField
          {...bind(form, 'python', 'Python')}
          placeholder={trainer.result?.python ?? 'The first with PyTorch'}
        />
        <TextField {...bind(form, 'trainer', 'Trainer')} placeholder="Built in" />
        <div className="pair">
          <SelectField {...bind(form, 'device', 'Device')} choices={DEVICES} />
          <TextField {...bind(form, 'workers', 'Workers')} placeholder="All cores" />
          <RuntimeField {...bind(form, 'runtime', 'Runtime for models')} />
        </div>
      </Fold>
    </FormPanel>
  )
}
