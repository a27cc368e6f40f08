import { hasBegun, showJob, wasRefused } from '../../shared/api/jobs'
import { showDecimal, showSentences } from '../../shared/format'
import { showFairKomis, showPilot, showPilotWarning } from '../../shared/generation/pilot-report'
import { showUnwritten } from '../../shared/generation/tally'
import { showRepeatFinding } from '../../shared/library/position-report'
import { t, translate } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import { showIllegalShare } from '../../shared/players/review'
import { showOlderPlayers } from '../../shared/players/revisions'
import { reportError } from '../client/store'
import { GameTableStore } from '../library/public'
import './generate.css'
import { Dices, X } from 'lucide-react'
import { type ReactNode, useLayoutEffect, useMemo } from 'react'
import type { Job } from '../../shared/api/jobs'
import { showCount, showDuration, showRate, showShare } from '../../shared/format'
import {
  type BatchStatistics,
  type BatchSummary,
  type Preparation,
  showStatsScope,
} from '../../shared/generation/tally'
import { JobActions, JobNotices } from '../client/JobParts'
import { cancelJob, isActive, useJobs, useShownJob } from '../client/jobs'
import { Samples } from '../inspect/public'
import { GamePreview, GameTable, useFolderWatch, useScan, WIPE_OUT_HINT } from '../library/public'
import { IconButton } from '../ui/Button'
import { BarCard, HistogramCard, WINNER_FILLS } from '../ui/game-charts'
import { EmptyState, type Stat, StatList } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { BatchForm } from './BatchForm'

function showWritten({ status, written: games, seconds, kept = 0 }: BatchSummary): string {
  const time = showDuration(seconds)
  const outcome =
    kept > 0
      ? t('{games, plural, one {# game} other {# games}} written in {time}, {all, number} in the batch', {
          games,
          time,
          all: kept + games,
        })
      : t('{games, plural, one {# game} other {# games}} written in {time}', { games, time })
  if (status === 'finished') return outcome
  return status === 'cancelled' ? t('Cancelled: {outcome}', { outcome }) : t('Stopped: {outcome}', { outcome })
}

function Charts({ stats: { lengthBins, scoreBins, wins } }: { stats: BatchStatistics }): ReactNode {
  const bars = useMemo(
    () => [
      { name: t('Black'), count: wins.black, fill: WINNER_FILLS.black },
      { name: t('White'), count: wins.white, fill: WINNER_FILLS.white },
      { name: t('Drawn'), count: wins.draw, fill: WINNER_FILLS.draw },
    ],
    [wins],
  )
  return (
    <div className="batch-charts">
      <HistogramCard of="length" bins={lengthBins} />
      <HistogramCard of="score" bins={scoreBins} />
      <BarCard title={t('Wins')} bars={bars} />
    </div>
  )
}

function commonStats({ lengths, wipeOuts, games }: BatchStatistics, played: number, seconds: number): Stat[] {
  return [
    [t('Games per second'), showRate(played / Math.max(seconds, 0.001))],
    [t('Mean moves'), games === 0 ? '–' : showDecimal(lengths.mean, 1)],
    [t('Wipe-outs'), games === 0 ? '–' : showShare(wipeOuts, games), WIPE_OUT_HINT],
  ]
}

function showPrelude({ doing, doingMsg, done, total }: Preparation): string {
  return t('{doing}: {done} of {total}', {
    doing: doingMsg ?? doing,
    done: showCount(done),
    total: showCount(total),
  })
}

function showProgress(job: Job<'batch'>): string {
  const { progress } = job
  const count =
    progress &&
    hasBegun(job) &&
    t('{done} of {games, plural, one {# game} other {# games}}', {
      done: showCount(progress.done),
      games: progress.total,
    })
  if (isActive(job)) return progress?.prelude ? showPrelude(progress.prelude) : count || t('Starting…')
  if (wasRefused(job)) return t('The batch could not start')
  return count ? t('Stopped at {count}', { count }) : t('Stopped at the start')
}

/** Shows a batch that has no summary: it is still running, it never began, or it was killed. */
function UnfinishedBatch({ job }: { job: Job<'batch'> }): ReactNode {
  const { progress } = job
  const { done = 0, total = 0, seconds = 0 } = progress ?? {}
  const prelude = isActive(job) ? progress?.prelude : undefined
  const timeLeft: Stat = [t('Time left'), done === 0 ? '–' : showDuration(((total - done) * seconds) / done)]
  return (
    <>
      <header className="result-head">
        <div>
          <h2>{showProgress(job)}</h2>
          <p className="path">{job.folder}</p>
        </div>
        {isActive(job) ? (
          <progress
            aria-label={translate(prelude?.doingMsg ?? prelude?.doing) ?? t('Games played')}
            value={prelude?.done ?? done}
            max={prelude?.total ?? total}
          />
        ) : (
          <JobActions job={job} />
        )}
      </header>
      <JobNotices job={job} />
      {progress && hasBegun(job) && !prelude && (
        <>
          <StatList
            stats={[...commonStats(progress, done, seconds), isActive(job) ? timeLeft : [t('Seed'), job.seed]]}
          />
          {isActive(job) && progress.notice && (
            <Notice tone="warning">{translate(progress.noticeMsg ?? progress.notice)}</Notice>
          )}
          <Charts stats={progress} />
        </>
      )}
    </>
  )
}

/** The table of the shown batch's games. It is apart from the Library's table, which a batch must not change. */
const batchTable = new GameTableStore('batch')

let listedJobId: string | undefined

function listGamesOf({ id, result }: Job<'batch'>): void {
  if (listedJobId === id || !result) return
  listedJobId = id
  batchTable.open(result.output, { batch: result.key }).catch(reportError)
}

function Games({ job }: { job: Job<'batch'> }): ReactNode {
  useLayoutEffect(() => listGamesOf(job), [job])
  useFolderWatch(batchTable, true)
  const scan = useScan(batchTable)
  const error = batchTable.use((state) => state.error) ?? scan?.errorMsg ?? scan?.error
  if (error) return <Notice>{translate(error)}</Notice>
  return (
    <div className="batch-games card">
      <GameTable store={batchTable} />
      <GamePreview store={batchTable} />
    </div>
  )
}

function Queue(): ReactNode {
  const queued = useJobs((state) => state.jobs).filter((job) => job.kind === 'batch' && job.status === 'queued')
  if (queued.length === 0) return null
  return (
    <section className="card queue" aria-label={t('Queued batches')}>
      <h3 className="eyebrow">{t('Next in the queue')}</h3>
      {queued.map((job) => (
        <p key={job.id} className="row">
          <span className="grow">{showJob(job)}</span>
          <IconButton icon={X} label={t('Take out of the queue')} onClick={() => cancelJob(job)} />
        </p>
      ))}
    </section>
  )
}

function FinishedBatch({ job, summary }: { job: Job<'batch'>; summary: BatchSummary }): ReactNode {
  const { played, seconds, seed, output, lastForfeit } = summary
  const scope = showStatsScope(summary)
  const pilotWarning = showPilotWarning(summary)
  const repeats = summary.positions && showRepeatFinding(summary.positions)
  return (
    <>
      <header className="result-head">
        <div>
          <h2>{showWritten(summary)}</h2>
          <p className="path">{output}</p>
        </div>
        <JobActions job={job} />
      </header>
      <StatList
        stats={[
          ...commonStats(summary, played, seconds),
          ...showUnwritten(summary),
          [t('Dropped'), showCount(summary.dropped)],
          [t('Seed'), seed],
        ]}
      />
      <JobNotices job={job} />
      {summary.fairKomi && (
        <p>
          {showSentences(
            t('The fair komi is {fairKomi}.', { fairKomi: showFairKomis(summary) }),
            ...showPilot(summary, showPlayer),
          )}
        </p>
      )}
      {pilotWarning && <Notice tone="warning">{pilotWarning}</Notice>}
      {repeats && <Notice tone="warning">{repeats}</Notice>}
      {lastForfeit && (
        <Notice tone="warning">
          {t(
            '{games, plural, one {# game} other {# games}} ended in a forfeit. In the last, the player {cause}.',
            { games: summary.forfeits, cause: lastForfeit.causeMsg ?? lastForfeit.cause },
          )}
        </Notice>
      )}
      {summary.unrecorded && (
        <Notice tone="warning">
          {t('An earlier run recorded no search for {games, plural, one {# game} other {# games}}.', {
            games: summary.unrecorded,
          })}
        </Notice>
      )}
      {summary.illegalShare !== undefined && (
        <p className="hint">{showIllegalShare(t('The text model'), summary.illegalShare)}</p>
      )}
      {summary.olderPlayers && <p className="hint">{showOlderPlayers(summary.olderPlayers.map(showPlayer))}</p>}
      {summary.startsNote && <p className="hint">{translate(summary.startsNoteMsg ?? summary.startsNote)}</p>}
      {scope && <p className="hint">{scope}</p>}
      <Charts stats={summary} />
      {played > 0 && !job.isFolderGone && <Games job={job} />}
    </>
  )
}

export function GenerateScreen(): ReactNode {
  const job = useShownJob('batch')
  return (
    <div className="split-screen">
      <BatchForm />
      <div className="results">
        {job &&
          (job.result ? (
            <FinishedBatch key={job.id} job={job} summary={job.result} />
          ) : (
            <UnfinishedBatch key={job.id} job={job} />
          ))}
        <Queue />
        {!job && (
          <EmptyState
            icon={Dices}
            title={t('Generate a batch of games')}
            text={t(
              'Choose a board and how many games to play. The charts fill in as they are played, and then you can turn any game around in 3D. Or look at a sample first:',
            )}
          >
            <Samples />
          </EmptyState>
        )}
      </div>
    </div>
  )
}
