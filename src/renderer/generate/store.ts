import { create } from 'zustand'
import { messageOf } from '../../shared/errors'
import type { BatchFields } from '../../shared/generation/options'
import type { BatchProgress, BatchSummary } from '../../shared/generation/tally'
import { runJob } from '../client/jobs'
import { reportError } from '../client/store'
import { openLibrary } from '../library/store'

interface GenerateState {
  progress?: BatchProgress
  summary?: BatchSummary
  error?: string
}

export const useGenerate = create<GenerateState>(() => ({}))

export async function generate(fields: BatchFields): Promise<void> {
  useGenerate.setState({}, true)
  try {
    const job = { name: 'batch', label: 'Generating', screen: 'generate' } as const
    const summary = await runJob(job, 'batch.run', { fields }, (progress) => useGenerate.setState({ progress }))
    useGenerate.setState({ summary, error: summary.error })
    if (summary.played > 0) openLibrary(summary.output).catch(reportError)
  } catch (error) {
    useGenerate.setState({ error: messageOf(error) })
  }
}
