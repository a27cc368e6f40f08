import { Scale } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { boundOf, explainBounds } from '../../shared/arena/bounds'
import {
  EVALUATION_STEPS,
  type EvaluationReport,
  type GameStage,
  STAGE_NAMES,
  STAGES,
} from '../../shared/evaluation/report'
import { t, translate } from '../../shared/messages'
import { JobNotices } from '../client/JobParts'
import { isActive, useShownJob } from '../client/jobs'
import { Segmented } from '../ui/Button'
import { EmptyState } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { CalibrationChart, RatingChart, StageChart } from './comparison-charts'
import { MetricsTable } from './MetricsTable'
import { withoutHome } from './model-name'
import { WorstPositions } from './WorstPositions'

function Report({ report: { on, split, players, notes, noteMsgs } }: { report: EvaluationReport }): ReactNode {
  const [stage, setStage] = useState<GameStage | ''>('')
  const [{ positions = 0, games = 0, byStage = {}, ladder }] = players
  const stages = STAGE_NAMES.filter((name) => byStage[name]).map((name) => [name, STAGES[name]] as const)
  const shown = stage ? players.map(({ player, byStage }) => ({ ...byStage?.[stage], player })) : players
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {on
              ? t(
                  '{positions, plural, one {# position} other {# positions}} of {games, plural, one {# game} other {# games}}',
                  { positions, games },
                )
              : t('{games, plural, one {# game} other {# games}} each on the ladder', {
                  games: ladder?.games ?? 0,
                })}
          </h2>
          <p className="path">
            {[on, split && t('{split, select, train {train} test {test} other {validation}}', { split })]
              .filter(Boolean)
              .join(' · ')}
          </p>
        </div>
        {on && (
          <Segmented<GameStage | ''>
            label={t('Stage')}
            value={stage}
            choices={[['', t('Whole game')], ...stages]}
            onChange={setStage}
          />
        )}
      </header>
      {notes.map((note, i) => (
        <Notice key={note} tone="warning">
          {withoutHome(translate(noteMsgs?.[i] ?? note))}
        </Notice>
      ))}
      <MetricsTable players={shown} hasColours />
      {players.some((each) => each.ladder && boundOf(each.ladder.rungs)) && (
        <p className="hint">{explainBounds()}</p>
      )}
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
          title={t('Find out how good a model is')}
          text={t(
            'Games that it has not seen show how well it predicts moves and winners. The ladder shows how well it plays.',
          )}
        />
      </>
    )
  const { step = 'reading', done = 0, total = 0 } = job?.progress ?? {}
  return (
    <header className="result-head">
      <h2>{translate(EVALUATION_STEPS[step].doing)}</h2>
      <progress aria-label={t('This step')} {...(total > 0 && { value: done, max: total })} />
    </header>
  )
}
