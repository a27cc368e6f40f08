import { create } from 'zustand'
import type { Input } from '../../shared/api/calls'
import type { ExportFormat, ExportResult } from '../../shared/datasets/options'
import { Cancelled, messageOf } from '../../shared/errors'
import { runJob } from '../client/jobs'
import { toast } from '../client/store'

interface ExportState {
  /** What the last export was of. Its counts are shown for as long as the screen asks for the same. */
  key?: string
  finished?: ExportResult & { format: ExportFormat }
  error?: string
}

export const useExport = create<ExportState>(() => ({}))

export async function startExport(
  order: Input<'export.run'>,
  format: ExportFormat,
  key: string,
): Promise<void> {
  useExport.setState({}, true)
  try {
    const result = await runJob({ name: 'export', label: 'Exporting', screen: 'export' }, 'export.run', order)
    useExport.setState({ key, finished: { ...result, format } })
  } catch (error) {
    if (error instanceof Cancelled) toast('The export was cancelled, and left nothing behind.')
    else useExport.setState({ error: messageOf(error) })
  }
}
