import { BrainCircuit, Scale, StepForward } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Job } from '../../shared/api/jobs'
import { showPlacing } from '../../shared/evaluation/report'
import { showCount, showCounted, showRoughShare } from '../../shared/format'
import {
  isPlayed,
  nextRoundOf,
  type Round,
  type Run,
  TRAINING_STEPS,
  type TrainingProgress,
} from '../../shared/training/run'
import { JobNotices, ResumeButton, ShowInFolder } from '../client/JobParts'
import { isActive, useJobs, useShownJob } from '../client/jobs'
import { setLasting } from '../client/lasting'
import { prefer, useApp } from '../client/store'
import { Button } from '../ui/Button'
import { EmptyState, Section } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { showModel } from './actions'
import { FiguresTable } from './FiguresTable'
import { LadderChart, LossChart } from './run-charts'
import { showInModels, useModels } from './store'

const MORE_ROUNDS = 3

function showDoing({ round, step, done, total }: TrainingProgress): string {
  const { doing, unit } = TRAINING_STEPS[step]
  const count = total > 0 ? `, ${showCount(done)} of ${showCount(total)} ${unit}` : ''
  return (round === undefined ? doing : `Round ${round}: ${doing.toLowerCase()}`) + count
}

function showRival(rival: string): string {
  const [, round] = /round-(\d+).model\.onnx$/.exec(rival) ?? []
  return round ? `Round ${Number(round)}` : showModel(rival)
}

function showVerdict(run: Run | undefined, job: Job<'training'> | undefined): string {
  if (job && !job.result && !job.isResumed)
    return job.status === 'failed' ? 'The run has failed' : 'The run was stopped'
  const played = run?.rounds.filter(isPlayed) ?? []
  if (played.length !== 1)
    return played.length === 0 ? 'No model yet' : `Round ${run?.bestRound} is the best of ${played.length}`
  const [{ score, rival, games }] = played
  return `It scores ${showRoughShare(score)} against ${showRival(rival)}${games ? `, in ${showCounted(games, 'game')}` : ''}`
}

function Rounds({ rounds, bestRound }: { rounds: Round[]; bestRound?: number }): ReactNode {
  return (
    <div className="card scrolls">
      <table className="table" aria-label="Results by round">
        <thead>
          <tr>
            {['Round', 'Against', 'Score', 'Games', 'Held-out loss', 'Ladder Elo'].map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rounds.filter(isPlayed).map(({ number, rival, score, games, losses, ladder }) => (
            <tr key={number}>
              <td>
                {number}{' '}
                {number === bestRound && (
                  <span className="badge" data-tone="success">
                    best
                  </span>
                )}
              </td>
              <td>{showRival(rival)}</td>
              <td>{showRoughShare(score)}</td>
              <td>{games ?? '–'}</td>
              <td>{losses.at(-1)?.heldOut?.toFixed(3) ?? '–'}</td>
              <td>{ladder ? showPlacing(ladder) : '–'}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

/** It fills the form, so that the user sees the time before agreeing. */
function offerMoreRounds(run: Run): void {
  const { python, workers } = useApp.getState().preferences.train
  const rounds = String(nextRoundOf(run) + MORE_ROUNDS)
  prefer({ train: { ...run.options, ...(python && { python }), ...(workers && { workers }), rounds } })
  setLasting('run folder', run.folder)
}

function offerComparison({ best, heldOut = '', rounds }: Run & { best: string }): void {
  const board = rounds.find(({ ladder }) => ladder)?.ladder?.board ?? ''
  prefer({ compared: [best, 'net'], compare: { on: heldOut, ladder: 'true', board } })
  showInModels({ tab: 'compare' })
}

export function RunView({ runs }: { runs: Run[] }): ReactNode {
  const shown = useShownJob('training')
  const folder = useModels((state) => state.run) ?? shown?.folder
  const job = useJobs(({ jobs }) =>
    jobs.findLast((each) => each.kind === 'training' && each.folder === folder && each.started),
  ) as Job<'training'> | undefined
  const run = runs.find((each) => each.folder === folder)
  if (!folder || !(run || job))
    return (
      <EmptyState
        icon={BrainCircuit}
        title="Teach a network to play"
        text="A first run learns from a teacher's games, and then plays that teacher. Later rounds learn from its own games."
      />
    )
  const progress = isActive(job) ? job?.progress : undefined
  const { rounds = [], best, bestRound } = run ?? {}
  const heldOut = rounds.find(({ number }) => number === bestRound)?.heldOut
  return (
    <>
      <header className="result-head">
        <div>
          <h2>{isActive(job) ? (progress ? showDoing(progress) : 'Starting') : showVerdict(run, job)}</h2>
          <p className="path">{folder}</p>
        </div>
        {isActive(job) ? (
          <progress
            aria-label="This step"
            {...(progress?.total && { value: progress.done, max: progress.total })}
          />
        ) : (
          <div className="row">
            {job && <ResumeButton job={job} />}
            {run && best && (
              <>
                <Button icon={StepForward} onClick={() => offerMoreRounds(run)}>
                  More rounds
                </Button>
                <Button icon={Scale} onClick={() => offerComparison({ ...run, best })}>
                  Compare
                </Button>
              </>
            )}
            {job && <ShowInFolder job={job} />}
          </div>
        )}
      </header>
      {job && <JobNotices job={job} />}
      {run?.fault && <Notice>{run.fault}</Notice>}
      {(isActive(job) || rounds.some(({ losses }) => losses.length > 0)) && (
        <div className="model-charts">
          <LossChart rounds={rounds} />
          <LadderChart rounds={rounds} />
        </div>
      )}
      {heldOut && (
        <Section title={`On ${showCounted(heldOut.model.games, 'held-out game')}`}>
          <FiguresTable
            players={[
              { ...heldOut.model, player: `Round ${bestRound}` },
              { ...heldOut.net, player: 'net' },
            ]}
          />
        </Section>
      )}
      {rounds.some(isPlayed) && <Rounds rounds={rounds} bestRound={bestRound} />}
    </>
  )
}
