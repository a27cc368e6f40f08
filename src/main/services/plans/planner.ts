import type { JobKind, JobOrder } from '../../../shared/api/jobs'
import type { JobPlan } from '../../jobs/registry'
import type { Services } from '../services'
import type { Shelves } from '../shelves'

/** What a kind of job does. An order is checked, and the user asked for any permission, before it becomes a job. */
export type Planner<Kind extends JobKind> = (
  order: JobOrder<Kind>,
  services: Services,
  shelves: Shelves,
  isResume?: boolean,
) => Promise<(id: string) => JobPlan<Kind>>
