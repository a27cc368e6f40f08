import type { ReactNode } from 'react'
import { t, translatable } from '../../shared/messages'
import { makeShape } from '../../shared/rules/shape'
import {
  BUILT_IN_WEIGHTS,
  DEFAULT_TEACHER,
  MICRO_BATCH_SIZE,
  namedBoardIn,
  parseTrainOptions,
} from '../../shared/training/options'
import type { GameQuota } from '../../shared/training/quotas'
import { nextRoundOf, type Run } from '../../shared/training/run'
import { PlayerField } from '../client/PlayerField'
import { FolderField, RuntimeField } from '../client/pickers'
import { Collapsible } from '../ui/Collapsible'
import { bind, SelectField, TextField } from '../ui/fields'
import type { TrainingForm } from './use-train-form'

const FIRST_ROUND = ['firstGames', 'firstSteps', 'start', 'sharpness'] as const
const LATER_ROUNDS = [
  'games',
  'restarts',
  'playouts',
  'simulations',
  'partner',
  'partnerGames',
  'valueGames',
  'valueSample',
  'steps',
  'rate',
  'window',
] as const
const EVERY_ROUND = ['komi', 'gameKomi', 'seed', 'match', 'panel', 'panelGames', 'ladderGames'] as const
const NETWORK = ['channels', 'blocks', 'batchSize'] as const
const MACHINE = ['python', 'trainer', 'device', 'workers', 'runtime', 'moveTime'] as const
const DEVICES: [string, string][] = [
  ['auto', translatable('Automatic')],
  ['cpu', translatable('Processor')],
  ['cuda', translatable('CUDA card')],
  ['mps', translatable('Apple GPU')],
]

/** The board that training uses while the board field is empty. */
function showDefaultBoard({ fields, isValid }: TrainingForm, run: Run | undefined): string {
  const named = isValid && namedBoardIn({ ...fields, board: undefined })
  if (named) return makeShape(named)
  return fields.dataset?.trim() ? t('Same as the dataset') : (run?.conditions?.board ?? '5x5x5')
}

function showQuotas(quotas: GameQuota[] = []): string {
  return quotas
    .map(({ board, count }) => (quotas.length > 1 ? `${makeShape(board)}:${count}` : count))
    .join(',')
}

interface Props {
  form: TrainingForm
  run?: Run
  /** The Python interpreter that main has found. */
  python?: string
}

/** The fields of the training form. Each empty field shows its default as a placeholder. */
export function TrainInputs({ form, run, python }: Props): ReactNode {
  const { fields, isValid } = form
  const isFirstRoundDone = run !== undefined && nextRoundOf(run) > 0
  const options = isValid ? parseTrainOptions(fields) : undefined
  const hasStart = Boolean(options?.start) || isFirstRoundDone
  const teacher = (
    <PlayerField
      {...bind(form, 'teacher', t('Teacher'))}
      placeholder={fields.start?.trim() === BUILT_IN_WEIGHTS ? 'net:16' : DEFAULT_TEACHER}
    />
  )
  return (
    <>
      <div className="pair">
        <TextField {...bind(form, 'board', t('Board'))} placeholder={showDefaultBoard(form, run)} />
        <TextField {...bind(form, 'rounds', t('Rounds'))} />
      </div>
      {!isFirstRoundDone && teacher}
      <FolderField
        {...bind(form, 'dataset', t('Dataset'))}
        placeholder={isFirstRoundDone ? t('None') : t("The teacher's games")}
      />
      <Collapsible
        title={t('Round 0')}
        form={form}
        names={isFirstRoundDone ? ['teacher', ...FIRST_ROUND] : FIRST_ROUND}
      >
        {isFirstRoundDone && (
          <>
            <p className="hint">
              {t(
                'Round 0 is done. From now on, Sharpness applies only to a dataset, and Starting weights only if no round has weights left.',
              )}
            </p>
            {teacher}
          </>
        )}
        <div className="pair">
          <TextField {...bind(form, 'firstGames', t('Teacher games'))} />
          <TextField
            {...bind(form, 'firstSteps', t('Steps in round 0'))}
            placeholder={options?.firstSteps.toString()}
          />
        </div>
        <TextField
          {...bind(form, 'start', t('Starting weights'))}
          placeholder={t('None, {builtInWeights} or a .pt file', { builtInWeights: BUILT_IN_WEIGHTS })}
        />
        <TextField {...bind(form, 'sharpness', t('Sharpness'))} placeholder={t('Automatic')} />
      </Collapsible>
      <Collapsible title={t('Later rounds')} form={form} names={LATER_ROUNDS}>
        <div className="pair">
          <TextField {...bind(form, 'games', t('Self-play games'))} />
          <TextField
            {...bind(form, 'restarts', t('Restarted games'))}
            placeholder={showQuotas(options?.restarts)}
          />
          <TextField
            {...bind(form, 'playouts', t('Playouts'))}
            placeholder={options?.simulations ? t('None') : options?.playouts.toString()}
          />
          <TextField {...bind(form, 'simulations', t('Simulations'))} placeholder={t('None')} />
          <TextField {...bind(form, 'partner', t('Partner'))} />
          <TextField
            {...bind(form, 'partnerGames', t('Partner games'))}
            placeholder={showQuotas(options?.partnerGames)}
          />
          <TextField
            {...bind(form, 'valueGames', t('Value games'))}
            placeholder={showQuotas(options?.valueGames)}
          />
          <TextField {...bind(form, 'valueSample', t('Value sample'))} />
          <TextField {...bind(form, 'steps', t('Steps per later round'))} />
          <TextField {...bind(form, 'rate', t('Learning rate'))} />
          <TextField {...bind(form, 'window', t('Replay window'))} />
        </div>
      </Collapsible>
      <Collapsible title={t('Every round')} form={form} names={EVERY_ROUND}>
        <div className="pair">
          <TextField {...bind(form, 'komi', t('Komi'))} />
          <TextField {...bind(form, 'gameKomi', t('Training komi'))} placeholder={options?.komi.toString()} />
        </div>
        <TextField {...bind(form, 'panel', t('Panel of opponents'))} />
        <div className="pair">
          <TextField {...bind(form, 'match', t('Gating games'))} />
          <TextField
            {...bind(form, 'panelGames', t('Panel games'))}
            placeholder={options?.panelGames.toString()}
          />
          <TextField {...bind(form, 'ladderGames', t('Ladder games'))} />
          <TextField {...bind(form, 'seed', t('Seed'))} />
        </div>
      </Collapsible>
      <Collapsible title={t('Network')} form={form} names={NETWORK}>
        <div className="pair">
          <TextField
            {...bind(form, 'channels', t('Channels'))}
            placeholder={hasStart ? t('Unchanged') : '32'}
          />
          <TextField
            {...bind(form, 'blocks', t('Residual blocks'))}
            placeholder={hasStart ? t('Unchanged') : '6'}
          />
          <TextField
            {...bind(form, 'batchSize', t('Batch size (points)'))}
            placeholder={String(MICRO_BATCH_SIZE)}
          />
        </div>
      </Collapsible>
      <Collapsible title={t('Python and machine')} form={form} names={MACHINE}>
        <TextField
          {...bind(form, 'python', t('Python'))}
          placeholder={python ?? t('The first Python with PyTorch')}
        />
        <TextField {...bind(form, 'trainer', t('Trainer'))} placeholder={t('Built in')} />
        <div className="pair">
          <SelectField {...bind(form, 'device', t('Device'))} choices={DEVICES} />
          <TextField {...bind(form, 'workers', t('Workers'))} placeholder={t('All cores')} />
          <RuntimeField {...bind(form, 'runtime', t('Runtime for models'))} />
          <TextField {...bind(form, 'moveTime', t('Bot move time (ms)'))} />
        </div>
      </Collapsible>
    </>
  )
}
