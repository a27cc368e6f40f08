import { Radio } from 'lucide-react'
import type { ReactNode } from 'react'
import { HOST_OPTIONS } from '../../shared/arena/host-options'
import { t } from '../../shared/messages'
import { quoteForShell } from '../../shared/options'
import { FormPanel } from '../client/FormPanel'
import { startJob, useRunningJob, useShownJob } from '../client/jobs'
import { FolderField } from '../client/pickers'
import { useForm } from '../client/use-form'
import { bind, TextField } from '../ui/fields'
import { Invitation } from './Invitation'
import { liveFields, useHostedAddress } from './store'

export function HostForm(): ReactNode {
  const form = useForm(liveFields, HOST_OPTIONS)
  const hosted = useHostedAddress()
  const last = useShownJob('arena')
  return (
    <FormPanel
      title={t('Host an arena')}
      command={hosted && `trigo connect ${quoteForShell(hosted)} --player mcts:1000`}
      start={{
        label: t('Start hosting'),
        icon: Radio,
        isReady: form.isValid,
        run: () => startJob({ kind: 'arena', fields: form.fields }),
      }}
      stop={{ label: t('Stop hosting'), job: useRunningJob('arena') }}
      error={last?.errorMsg ?? last?.error ?? (hosted && (last?.progress?.noticeMsg ?? last?.progress?.notice))}
    >
      <p className="hint">
        {t('Bots connect from the command line, and people from a browser. They can reach none of your files.')}
      </p>
      {hosted && <Invitation address={hosted} />}
      <fieldset className="stack" disabled={hosted !== undefined} aria-label={t('Settings')}>
        <div className="pair">
          <TextField {...bind(form, 'arenaHost', t('Listen on'))} />
          <TextField {...bind(form, 'arenaPort', t('Port'))} placeholder={t('Any free port')} />
          <TextField {...bind(form, 'moveTime', t('Move time (ms)'))} />
          <TextField {...bind(form, 'grace', t('Grace period (ms)'))} />
          <TextField {...bind(form, 'komi', t('Komi'))} />
          <TextField {...bind(form, 'maxMoves', t('Move cap'))} placeholder={t('None')} />
        </div>
        <FolderField {...bind(form, 'arenaFolder', t('Folder'))} />
      </fieldset>
    </FormPanel>
  )
}
