import { Box } from 'lucide-react'
import type { ReactNode } from 'react'
import { call } from '../client/api'
import { reportError, useApp } from '../client/store'
import { Button } from '../ui/Button'
import { openWith } from './files'

export function Samples(): ReactNode {
  const samples = useApp((state) => state.samples)
  return (
    <div className="samples">
      {samples.map(({ name, title }) => (
        <Button
          key={name}
          icon={Box}
          onClick={() => openWith(() => call('documents.sample', { name })).catch(reportError)}
        >
          {title}
        </Button>
      ))}
    </div>
  )
}
