import { BrainCircuit, FolderX, Scale, StepForward } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Job } from '../../shared/api/jobs'
import { boundOf, explainBounds } from '../../shared/arena/bounds'
import { showLadderRating, showMetric } from '../../shared/evaluation/report'
import { showRoughShare } from '../../shared/format'
import { t, translate } from '../../shared/messages'
import {
  hasMatchResult,
  nextRoundOf,
  type Round,
  type Run,
  showConditions,
  TRAINING_STEPS,
  type TrainingProgress,
} from '../../shared/training/run'
import { JobNotices, ResumeButton, ShowInFolder } from '../client/JobParts'
import { isActive } from '../client/jobs'
import { Button } from '../ui/Button'
import { EmptyState, Section } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { MetricsTable } from './MetricsTable'
import { showModel } from './model-name'
import { PanelTable } from './PanelTable'
import { LadderChart, LossChart } from './run-charts'
import { comparedPlayers, compareFields, modelsState, type SelectedRun, updateModelsState } from './store'

const MORE_ROUNDS = 3

function showProgress({ round, step, done, total }: TrainingProgress): string {
  const doing = translate(TRAINING_STEPS[step].doing)
  const heading =
    round === undefined ? doing : t('Round {round}: {doing}', { round, doing: doing.toLowerCase() })
  if (total === 0) return heading
  return t(
    '{heading}, {done, number} of {total, number} {unit, select, games {games} steps {steps} other {positions}}',
    { heading, done, total, unit: TRAINING_STEPS[step].unit },
  )
}

function showOpponent(rival: string): string {
  const [, round] = /round-(\d+).model\.onnx$/.exec(rival) ?? []
  return round ? t('Round {round}', { round: Number(round) }) : showModel(rival)
}

function showRunStatus(run: Run | undefined, job: Job<'training'> | undefined): string {
  if (run?.fault) return t('This run cannot be read')
  if (job && !job.result && !job.isResumed)
    return job.status === 'failed' ? t('The run has failed') : t('The run was stopped')
  const played = run?.rounds.filter(hasMatchResult) ?? []
  if (played.length !== 1)
    return played.length === 0
      ? t('No model yet')
      : t('Round {bestRound} is the best of {played}', { bestRound: run?.bestRound, played: played.length })
  const [{ score, rival, games }] = played
  return games
    ? t('It scores {score} against {rival}, in {games, plural, one {# game} other {# games}}', {
        score: showRoughShare(score),
        rival: showOpponent(rival),
        games,
      })
    : t('It scores {score} against {rival}', { score: showRoughShare(score), rival: showOpponent(rival) })
}

function Rounds({ rounds, bestRound }: { rounds: Round[]; bestRound?: number }): ReactNode {
  return (
    <div className="card scrolls">
      <table className="table" aria-label={t('Results by round')}>
        <thead>
          <tr>
            {[
              t('Round'),
              t('Against'),
              t('Score|match'),
              t('Games'),
              t('Validation loss'),
              t('Ladder Elo'),
            ].map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rounds
            .filter(hasMatchResult)
            .map(({ number, board, komi = 0, rival, score, games, losses, ladder }) => (
              <tr key={number}>
                <td>
                  {number}{' '}
                  {number === bestRound && (
                    <span className="badge" data-tone="success">
                      {t('best')}
                    </span>
                  )}
                </td>
                <td>
                  {showOpponent(rival)}
                  {board && <p className="hint">{showConditions({ board, komi })}</p>}
                </td>
                <td>{showRoughShare(score)}</td>
                <td>{games ?? '–'}</td>
                <td>{showMetric('logLoss', losses.at(-1)?.heldOut)}</td>
                <td>{ladder ? showLadderRating(ladder) : '–'}</td>
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  )
}

/** Fills in the form without starting the run, so that the user sees the estimated time first. */
function offerMoreRounds(run: Run): void {
  const edits = { ...modelsState.get().edits, rounds: String(nextRoundOf(run) + MORE_ROUNDS) }
  updateModelsState({ run: run.folder, edits })
}

function offerComparison({ best, heldOut = '', conditions }: Run & { best: string }): void {
  const board = conditions?.board ?? ''
  const komi = String(conditions?.komi || '')
  comparedPlayers.set([best, 'net'])
  compareFields.set({ on: heldOut, ladder: 'true', board, komi })
  updateModelsState({ tab: 'compare' })
}

/** `isLoading` is true while the list of runs is being read. */
export function RunView({ folder, run, job, isLoading }: SelectedRun & { isLoading: boolean }): ReactNode {
  const isEdited = modelsState.use().edits !== undefined
  if (!folder)
    return (
      <EmptyState
        icon={BrainCircuit}
        title={t('Teach a network to play')}
        text={t(
          "The first round learns from a teacher's games, and its model then plays that teacher. Later rounds learn by self-play.",
        )}
      />
    )
  // A job that failed or was stopped during its checks has made no folder.
  const wasStored = !job || job.result || job.progress?.round !== undefined
  if (!run && !isActive(job) && wasStored)
    return (
      !isLoading && (
        <EmptyState
          icon={FolderX}
          title={t('This run is gone')}
          text={t('{folder} was deleted or moved. If it was moved, choose Add a run to find it again.', {
            folder,
          })}
        />
      )
    )
  const progress = isActive(job) ? job?.progress : undefined
  const { rounds = [], best, bestRound } = run ?? {}
  const heldOut = rounds.find(({ number }) => number === bestRound)?.heldOut
  const reported = job?.result ?? job?.progress?.run
  const warnings = (reported?.warningMsgs ?? reported?.warnings ?? []).map((warning) => translate(warning))
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {isActive(job) ? (progress ? showProgress(progress) : t('Starting')) : showRunStatus(run, job)}
          </h2>
          <p className="path">{folder}</p>
        </div>
        {isActive(job) ? (
          <progress
            aria-label={t('This step')}
            {...(progress?.total && { value: progress.done, max: progress.total })}
          />
        ) : (
          <div className="row">
            {/* Resume repeats the job's own options, so an edited form has only its own button. */}
            {job && run && !isEdited && <ResumeButton job={job} />}
            {run && best && (
              <>
                <Button icon={StepForward} onClick={() => offerMoreRounds(run)}>
                  {t('More rounds')}
                </Button>
                <Button icon={Scale} onClick={() => offerComparison({ ...run, best })}>
                  {t('Compare')}
                </Button>
              </>
            )}
            {job && <ShowInFolder job={job} />}
          </div>
        )}
      </header>
      {job && <JobNotices job={job} />}
      {run?.fault && run.fault !== job?.error && <Notice>{translate(run.faultMsg ?? run.fault)}</Notice>}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {(isActive(job) || rounds.some(({ losses }) => losses.length > 0)) && (
        <div className="model-charts">
          <LossChart rounds={rounds} />
          <LadderChart rounds={rounds} />
        </div>
      )}
      {heldOut && (
        <Section
          title={t('On {games, plural, one {# validation game} other {# validation games}}', {
            games: heldOut.model.games,
          })}
        >
          <MetricsTable
            players={[
              { ...heldOut.model, player: t('Round {bestRound}', { bestRound }) },
              { ...heldOut.net, player: 'net' },
            ]}
          />
        </Section>
      )}
      {rounds.some(hasMatchResult) && <Rounds rounds={rounds} bestRound={bestRound} />}
      {rounds.some(({ ladder }) => ladder && boundOf(ladder.rungs)) && (
        <p className="hint">{explainBounds()}</p>
      )}
      <PanelTable rounds={rounds} />
    </>
  )
}
