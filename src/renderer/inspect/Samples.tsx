import { Box } from 'lucide-react'
import type { ReactNode } from 'react'
import { translate } from '../../shared/messages'
import { call } from '../client/api'
import { reportError, useApp } from '../client/store'
import { Button } from '../ui/Button'
import { openWith } from './files'

export function Samples(): ReactNode {
  const samples = useApp((state) => state.samples)
  return (
    <div className="samples">
      {samples.map(({ name, title, titleMsg }) => (
        <Button
          key={name}
          icon={Box}
          onClick={() => openWith(() => call('documents.sample', { name })).catch(reportError)}
        >
          {translate(titleMsg ?? title)}
        </Button>
      ))}
    </div>
  )
}
