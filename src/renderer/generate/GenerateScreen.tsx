import { showJob } from '../../shared/api/jobs'
import { showBoardKomis } from '../../shared/generation/komi'
import { showUnwritten } from '../../shared/generation/tally'
import { showRepeatFinding } from '../../shared/library/positions'
import { showIllegalShare } from '../../shared/players/analysis'
import { showPlayer } from '../../shared/players/names'
import { showOlderPlayers } from '../../shared/players/revisions'
import './generate.css'
import { Dices, X } from 'lucide-react'
import { type ReactNode, useLayoutEffect, useMemo } from 'react'
import type { Job } from '../../shared/api/jobs'
import { showCount, showCounted, showDuration, showRate, showShare } from '../../shared/format'
import {
  type BatchFigures,
  type BatchSummary,
  type Prelude,
  showFiguresScope,
} from '../../shared/generation/tally'
import { JobNotices } from '../client/JobParts'
import { cancelJob, isActive, useJobs, useShownJob } from '../client/jobs'
import { Samples } from '../inspect/Samples'
import { WIPE_OUT } from '../library/FilterBar'
import { GamePreview } from '../library/GamePreview'
import { GameTable } from '../library/GameTable'
import { JobActions } from '../library/JobActions'
import { useScan } from '../library/shelf'
import { IconButton } from '../ui/Button'
import { BarCard, HistogramCard, WINNER_FILLS } from '../ui/game-charts'
import { EmptyState, type Figure, Figures } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { BatchForm } from './BatchForm'
import { batchShelf, listGamesOf } from './store'

const HEADINGS = { finished: '', cancelled: 'Cancelled: ', failed: 'Stopped: ' }

function Charts({ figures: { lengthBins, scoreBins, wins } }: { figures: BatchFigures }): ReactNode {
  const bars = useMemo(
    () => [
      { name: 'Black', count: wins.black, fill: WINNER_FILLS.black },
      { name: 'White', count: wins.white, fill: WINNER_FILLS.white },
      { name: 'Drawn', count: wins.draw, fill: WINNER_FILLS.draw },
    ],
    [wins],
  )
  return (
    <div className="batch-charts">
      <HistogramCard of="length" bins={lengthBins} />
      <HistogramCard of="score" bins={scoreBins} />
      <BarCard title="Wins" bars={bars} />
    </div>
  )
}

function commonFigures({ lengths, wipeOuts, games }: BatchFigures, played: number, seconds: number): Figure[] {
  return [
    ['Games a second', showRate(played / Math.max(seconds, 0.001))],
    ['Mean moves', games === 0 ? '–' : lengths.mean.toFixed(1)],
    ['Wipe-outs', games === 0 ? '–' : showShare(wipeOuts, games), WIPE_OUT],
  ]
}

function showPrelude({ doing, done, total }: Prelude): string {
  return `${doing}: ${showCount(done)} of ${showCount(total)}`
}

/** A batch that runs, or that was cut off with no time to sum up. */
function Partway({ job }: { job: Job<'batch'> }): ReactNode {
  const { progress } = job
  const { done = 0, total = 0, seconds = 0 } = progress ?? {}
  const prelude = isActive(job) ? progress?.prelude : undefined
  const timeLeft: Figure = ['Time left', done === 0 ? '–' : showDuration(((total - done) * seconds) / done)]
  const count = progress ? `${showCount(done)} of ${showCounted(total, 'game')}` : 'the start'
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {!isActive(job)
              ? `Stopped at ${count}`
              : prelude
                ? showPrelude(prelude)
                : progress
                  ? count
                  : 'Starting…'}
          </h2>
          <p className="path">{job.folder}</p>
        </div>
        {isActive(job) ? (
          <progress
            aria-label={prelude?.doing ?? 'Games played'}
            value={prelude?.done ?? done}
            max={prelude?.total ?? total}
          />
        ) : (
          <JobActions job={job} />
        )}
      </header>
      <JobNotices job={job} />
      {progress && !prelude && (
        <>
          <Figures
            figures={[...commonFigures(progress, done, seconds), isActive(job) ? timeLeft : ['Seed', job.seed]]}
          />
          {isActive(job) && progress.notice && <Notice tone="warning">{progress.notice}</Notice>}
          <Charts figures={progress} />
        </>
      )}
    </>
  )
}

function Games({ job }: { job: Job<'batch'> }): ReactNode {
  useLayoutEffect(() => listGamesOf(job), [job])
  const scan = useScan(batchShelf)
  const error = batchShelf.use((state) => state.error) ?? scan?.error
  if (error) return <Notice>{error}</Notice>
  return (
    <div className="batch-games card">
      <GameTable shelf={batchShelf} />
      <GamePreview shelf={batchShelf} />
    </div>
  )
}

function Queue(): ReactNode {
  const queued = useJobs((state) => state.jobs).filter((job) => job.kind === 'batch' && job.status === 'queued')
  if (queued.length === 0) return null
  return (
    <section className="card queue" aria-label="Queued batches">
      <h3 className="eyebrow">Next in the queue</h3>
      {queued.map((job) => (
        <p key={job.id} className="row">
          <span className="grow">{showJob(job)}</span>
          <IconButton icon={X} label="Take out of the queue" onClick={() => cancelJob(job)} />
        </p>
      ))}
    </section>
  )
}

function Finished({ job, summary }: { job: Job<'batch'>; summary: BatchSummary }): ReactNode {
  const { status, written, played, seconds, seed, output, lastForfeit, kept = 0 } = summary
  const scope = showFiguresScope(summary)
  const repeats = summary.positions && showRepeatFinding(summary.positions)
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {HEADINGS[status]}
            {showCounted(written, 'game')} written in {showDuration(seconds)}
            {kept > 0 && `, ${showCount(kept + written)} in all`}
          </h2>
          <p className="path">{output}</p>
        </div>
        <JobActions job={job} />
      </header>
      <Figures
        figures={[
          ...commonFigures(summary, played, seconds),
          ...showUnwritten(summary),
          ['Dropped', showCount(summary.dropped)],
          ['Seed', seed],
        ]}
      />
      <JobNotices job={job} />
      {summary.fairKomi && <p>The fair komi is {showBoardKomis(summary.fairKomi)}.</p>}
      {repeats && <Notice tone="warning">{repeats}</Notice>}
      {lastForfeit && (
        <Notice tone="warning">
          {showCounted(summary.forfeits, 'game')} ended in a forfeit. In the last, the player{' '}
          {lastForfeit.cause}.
        </Notice>
      )}
      {summary.unrecorded && (
        <Notice tone="warning">
          An earlier run kept no search for {showCounted(summary.unrecorded, 'game')}.
        </Notice>
      )}
      {summary.illegalShare !== undefined && (
        <p className="hint">{showIllegalShare('The text model', summary.illegalShare)}</p>
      )}
      {summary.olderPlayers && <p className="hint">{showOlderPlayers(summary.olderPlayers.map(showPlayer))}</p>}
      {summary.startsNote && <p className="hint">{summary.startsNote}</p>}
      {scope && <p className="hint">{scope}</p>}
      <Charts figures={summary} />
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
            <Finished key={job.id} job={job} summary={job.result} />
          ) : (
            <Partway key={job.id} job={job} />
          ))}
        <Queue />
        {!job && (
          <EmptyState
            icon={Dices}
            title="Generate a batch of games"
            text="Choose a board and how many games to play. The charts fill in as they are played, and then you can turn any game around in 3D. Or look at a sample first:"
          >
            <Samples />
          </EmptyState>
        )}
      </div>
    </div>
  )
}
