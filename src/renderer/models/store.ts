import type { Job } from '../../shared/api/jobs'
import type { TrainFields } from '../../shared/training/options'
import type { Run } from '../../shared/training/run'
import { useJobs, useShownJob } from '../client/jobs'
import { persistInSettings, persistInTab } from '../client/persisted'

interface ModelsState {
  tab: 'train' | 'compare'
  /** The folder of the selected run, or null for a new run. Until the user chooses, the latest job's run is shown. */
  run?: string | null
  /** The user's changes to the selected run's options since the run was selected or started. */
  edits?: TrainFields
}

/** The run that both the form and the view show. If `run` is undefined, the form starts a new one. */
export interface SelectedRun {
  folder?: string
  run?: Run
  /** The latest training job in the run's folder. */
  job?: Job<'training'>
}

export const modelsState = persistInTab<ModelsState>('models', { tab: 'train' })
export const comparedPlayers = persistInSettings('compared')
export const compareFields = persistInSettings('compare')

export function updateModelsState(change: Partial<ModelsState>): void {
  modelsState.update({ ...('run' in change && { edits: undefined }), ...change })
}

export function useSelectedRun(runs: Run[]): SelectedRun {
  const chosen = modelsState.use().run
  const latest = useShownJob('training')
  const folder = chosen === null ? undefined : (chosen ?? latest?.folder)
  const job = useJobs(({ jobs }) =>
    jobs.findLast((each) => each.kind === 'training' && each.folder === folder && each.started),
  ) as SelectedRun['job']
  return { folder, run: runs.find((run) => run.folder === folder), job }
}
