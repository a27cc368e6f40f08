import type { JobKind } from '../../shared/api/jobs'
import { planArena } from './plans/arena'
import { planBatch } from './plans/batch'
import { planEvaluation } from './plans/evaluation'
import { planExport } from './plans/export'
import { planLabel } from './plans/label'
import type { Planner } from './plans/planner'
import { planPlayOut } from './plans/play-out'
import { planReview } from './plans/review'
import { planScan } from './plans/scan'
import { planTournament } from './plans/tournament'
import { planTraining } from './plans/training'

/** The planner of each kind of job. A new kind needs an entry here and one in `shared/api/jobs.ts`. */
export const PLANNERS: { [Kind in JobKind]: Planner<Kind> } = {
  batch: planBatch,
  scan: planScan,
  label: planLabel,
  export: planExport,
  review: planReview,
  playOut: planPlayOut,
  tournament: planTournament,
  arena: planArena,
  training: planTraining,
  evaluation: planEvaluation,
}
