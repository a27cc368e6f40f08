import { create } from 'zustand'
import { keepInTab, recallInTab } from '../client/lasting'

interface ModelsState {
  tab: 'train' | 'compare'
  /** The folder of the run on show, if the user has chosen one. */
  run?: string
}

export const useModels = create<ModelsState>(() => recallInTab('models') ?? { tab: 'train' })

export function showInModels(change: Partial<ModelsState>): void {
  useModels.setState(change)
  keepInTab('models', useModels.getState())
}
