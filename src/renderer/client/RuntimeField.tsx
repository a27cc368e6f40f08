import type { ReactNode } from 'react'
import { t } from '../../shared/messages'
import { type Control, SelectField } from '../ui/fields'

export function RuntimeField(control: Control): ReactNode {
  return (
    <SelectField
      {...control}
      choices={[
        ['wasm', t('Built in')],
        ['native', 'onnxruntime-node'],
      ]}
    />
  )
}
