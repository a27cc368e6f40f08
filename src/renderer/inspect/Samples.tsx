import { Box } from 'lucide-react'
import type { ReactNode } from 'react'
import type { GameDocument } from '../../shared/api/documents'
import { translate } from '../../shared/messages'
import type { Line } from '../../shared/rules/tree'
import { call } from '../client/api'
import { reportError, useApp } from '../client/store'
import { Button } from '../ui/Button'
import { openWith } from './files'

/** A sample's notes are messages. */
function sayNotes({ moves, comments, variations }: Line): Line {
  const each = <Value,>(
    byPlace: Record<number, Value>,
    change: (value: Value) => Value,
  ): Record<number, Value> =>
    Object.fromEntries(Object.entries(byPlace).map(([place, value]) => [place, change(value)]))
  return {
    moves,
    comments: each(comments, translate),
    variations: each(variations, (lines) => lines.map(sayNotes)),
  }
}

async function fetchSample(name: string): Promise<GameDocument> {
  const { record, ...document } = await call('documents.sample', { name })
  return { ...document, record: record && { ...record, line: sayNotes(record.line) } }
}

export function Samples(): ReactNode {
  const samples = useApp((state) => state.samples)
  return (
    <div className="samples">
      {samples.map(({ name, title }) => (
        <Button key={name} icon={Box} onClick={() => openWith(() => fetchSample(name)).catch(reportError)}>
          {translate(title)}
        </Button>
      ))}
    </div>
  )
}
