import { Copy } from 'lucide-react'
import type { ReactNode } from 'react'
import { copyText } from '../client/transfer'
import { IconButton } from '../ui/Button'
import { TextField } from '../ui/fields'

export function Invitation({ address }: { address: string }): ReactNode {
  return (
    <TextField label="Address to give out" value={address} readOnly onChange={() => {}}>
      <IconButton icon={Copy} label="Copy the address" onClick={() => copyText(address, 'the address')} />
    </TextField>
  )
}
