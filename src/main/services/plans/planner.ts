import type { JobKind, JobOrder } from '../../../shared/api/jobs'
import type { JobPlan } from '../../jobs/registry'
import type { Services } from '../services'
import type { TableViews } from '../table-views'

/**
 * Validates an order and asks the user for any permission that it needs, so that an invalid order fails before a job
 * exists. It returns a function that takes the new job's id and builds the plan that the registry runs.
 */
export type Planner<Kind extends JobKind> = (
  order: JobOrder<Kind>,
  services: Services,
  tables: TableViews,
  isResume?: boolean,
) => Promise<(id: string) => JobPlan<Kind>>
