import { Copy } from 'lucide-react'
import type { ReactNode } from 'react'
import { t } from '../../shared/messages'
import { copyText } from '../client/transfer'
import { IconButton } from '../ui/Button'
import { TextField } from '../ui/fields'

export function Invitation({ address }: { address: string }): ReactNode {
  return (
    <TextField label={t('Address to give out')} value={address} readOnly onChange={() => {}}>
      <IconButton
        icon={Copy}
        label={t('Copy the address')}
        onClick={() => copyText(address, t('Copied the address.'))}
      />
    </TextField>
  )
}
