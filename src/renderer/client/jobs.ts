import { create } from 'zustand'
import type { CallName, Input, Progress, Result } from '../../shared/api/calls'
import { call } from './api'
import type { Screen } from './store'

export type JobName = 'batch' | 'scan' | 'export' | 'review' | 'tournament' | 'hosting'

export interface Job {
  label: string
  screen: Screen
  done?: number
  total?: number
  controller: AbortController
}

/** The long work under way, for the status bar. */
export const useJobs = create<Partial<Record<JobName, Job>>>(() => ({}))

export function cancelJob(name: JobName): void {
  useJobs.getState()[name]?.controller.abort()
}

/** Makes a call that shows in the status bar. A job of the same name is cancelled, and heard from no more. */
export async function runJob<Name extends CallName>(
  { name: job, ...about }: { name: JobName; label: string; screen: Screen },
  name: Name,
  input: Input<Name>,
  onProgress?: (progress: Progress<Name>) => void,
): Promise<Result<Name>> {
  cancelJob(job)
  const controller = new AbortController()
  const isCurrent = (): boolean => useJobs.getState()[job]?.controller === controller
  useJobs.setState({ [job]: { ...about, controller } })
  try {
    return await call(name, input, {
      signal: controller.signal,
      onProgress(progress) {
        if (!isCurrent()) return
        const { done, total } = Object(progress)
        useJobs.setState({ [job]: { ...about, controller, done, total } })
        onProgress?.(progress)
      },
    })
  } finally {
    if (isCurrent()) useJobs.setState({ [job]: undefined })
  }
}
