import type { JobKind, JobOrder } from '../../../shared/api/jobs'
import type { JobPlan } from '../../jobs/registry'
import type { Services } from '../services'
import type { TableViews } from '../table-views'

/** What a kind of job does. An order is checked, and the user asked for any permission, before it becomes a job. */
export type Planner<Kind extends JobKind> = (
  order: JobOrder<Kind>,
  services: Services,
  tables: TableViews,
  isResume?: boolean,
) => Promise<(id: string) => JobPlan<Kind>>
