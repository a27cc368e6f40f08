import { validateFields } from '../../shared/options'
import { mergeOptions, parseTrainOptions, TRAIN_OPTIONS, type TrainFields } from '../../shared/training/options'
import { isActive } from '../client/jobs'
import { persistInSettings } from '../client/persisted'
import { useForm } from '../client/use-form'
import type { Form } from '../ui/fields'
import { modelsState, type SelectedRun, updateModelsState } from './store'

const trainFields = persistInSettings('train')

export type TrainingForm = Form<typeof TRAIN_OPTIONS> & { isValid: boolean }

/**
 * The state of the training form. A new run's options are kept in the settings. An existing run's options come from its
 * folder, or from its job if that has not finished, and the user's edits override them.
 */
export function useTrainForm({ run, job }: SelectedRun): TrainingForm {
  const newRunForm = useForm(trainFields, TRAIN_OPTIONS, undefined, parseTrainOptions)
  const edits = modelsState.use().edits
  if (!run) return newRunForm
  // The interpreter and the number of workers belong to the machine, so a run does not store them.
  const { python, workers } = newRunForm.fields
  const stored = { python, workers, ...run.options }
  const loaded = job && !job.result ? mergeOptions(stored, job.order.fields) : stored
  const fields = isActive(job) ? loaded : { ...loaded, ...edits }
  const errors = validateFields(TRAIN_OPTIONS, fields, parseTrainOptions)
  return {
    table: TRAIN_OPTIONS,
    fields,
    errors,
    isValid: Object.keys(errors).length === 0,
    set(change: TrainFields) {
      if ('python' in change || 'workers' in change) newRunForm.set(change)
      updateModelsState({ run: run.folder, edits: { ...edits, ...change } })
    },
  }
}
