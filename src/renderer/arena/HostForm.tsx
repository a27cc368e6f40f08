import { Copy, Radio } from 'lucide-react'
import type { ReactNode } from 'react'
import { HOST_OPTIONS } from '../../shared/arena/host-options'
import { quoteForShell } from '../../shared/options'
import { FormPanel } from '../client/FormPanel'
import { FolderField } from '../client/pickers'
import { copyText } from '../client/transfer'
import { useForm } from '../client/use-form'
import { IconButton } from '../ui/Button'
import { bind, TextField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { host, useArena } from './store'

const NO_FIELDS = {}

export function HostForm(): ReactNode {
  const form = useForm('live', HOST_OPTIONS, NO_FIELDS)
  const { hosted, hostError } = useArena()
  return (
    <FormPanel
      title="Host an arena"
      command={hosted && `trigo connect ${quoteForShell(hosted)} --player mcts:1000`}
      start={{ label: 'Start hosting', icon: Radio, isReady: form.isValid, run: () => host(form.fields) }}
      stop={{ label: 'Stop hosting', job: 'hosting' }}
    >
      <p className="hint">
        Bots connect from the command line, and people from a browser. They can reach none of your files.
      </p>
      {hosted && (
        <TextField label="Address to give out" value={hosted} readOnly onChange={() => {}}>
          <IconButton icon={Copy} label="Copy the address" onClick={() => copyText(hosted, 'the address')} />
        </TextField>
      )}
      {hostError && <Notice>{hostError}</Notice>}
      <fieldset className="stack" disabled={hosted !== undefined} aria-label="Terms">
        <div className="pair">
          <TextField {...bind(form, 'arenaHost', 'Listen on')} />
          <TextField {...bind(form, 'arenaPort', 'Port')} placeholder="Any free one" />
          <TextField {...bind(form, 'moveTime', 'Move time (ms)')} />
          <TextField {...bind(form, 'grace', 'Grace period (ms)')} />
          <TextField {...bind(form, 'komi', 'Komi')} />
          <TextField {...bind(form, 'maxMoves', 'Move cap')} placeholder="None" />
        </div>
        <FolderField {...bind(form, 'arenaFolder', 'Folder')} />
      </fieldset>
    </FormPanel>
  )
}
