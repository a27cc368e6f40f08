import { Scale } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import {
  EVALUATION_STEPS,
  type EvaluationReport,
  STAGE_NAMES,
  STAGES,
  type Stage,
} from '../../shared/evaluation/report'
import { showCounted } from '../../shared/format'
import { JobNotices } from '../client/JobParts'
import { isActive, useShownJob } from '../client/jobs'
import { Segmented } from '../ui/Button'
import { EmptyState } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { CalibrationChart, RatingChart, StageChart } from './comparison-charts'
import { FiguresTable } from './FiguresTable'
import { WorstPositions } from './WorstPositions'

function Report({ report: { on, split, players, notes } }: { report: EvaluationReport }): ReactNode {
  const [stage, setStage] = useState<Stage | ''>('')
  const [{ positions = 0, games = 0, byStage = {}, ladder }] = players
  const stages = STAGE_NAMES.filter((name) => byStage[name]).map((name) => [name, STAGES[name]] as const)
  const shown = stage ? players.map(({ player, byStage }) => ({ ...byStage?.[stage], player })) : players
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {on
              ? `${showCounted(positions, 'position')} of ${showCounted(games, 'game')}`
              : `${showCounted(ladder?.games ?? 0, 'game')} each on the ladder`}
          </h2>
          <p className="path">{[on, split].filter(Boolean).join(' · ')}</p>
        </div>
        {on && (
          <Segmented<Stage | ''>
            label="Stage"
            value={stage}
            choices={[['', 'Whole game'], ...stages]}
            onChange={setStage}
          />
        )}
      </header>
      {notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      <FiguresTable players={shown} hasColours />
      <div className="model-charts">
        {on && <StageChart players={players} />}
        {shown.some(({ calibration }) => calibration?.length) && <CalibrationChart players={shown} />}
        {ladder && <RatingChart players={players} />}
      </div>
      {on && <WorstPositions players={players} />}
    </>
  )
}

export function Comparison(): ReactNode {
  const job = useShownJob('evaluation')
  if (job?.result) return <Report key={job.id} report={job.result} />
  if (!isActive(job))
    return (
      <>
        {job && <JobNotices job={job} />}
        <EmptyState
          icon={Scale}
          title="Find out how good a model is"
          text="Games that it has not seen show how well it foretells moves and winners. The ladder shows how well it plays."
        />
      </>
    )
  const { step = 'reading', done = 0, total = 0 } = job?.progress ?? {}
  return (
    <header className="result-head">
      <h2>{EVALUATION_STEPS[step].doing}</h2>
      <progress aria-label="This step" {...(total > 0 && { value: done, max: total })} />
    </header>
  )
}
