import './generate.css'
import { Dices, LibraryBig } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { showCount, showCounted, showDuration, showRate, showShare } from '../../shared/format'
import type { BatchFigures, BatchProgress, BatchSummary } from '../../shared/generation/tally'
import { useJobs } from '../client/jobs'
import { switchTo } from '../client/store'
import { Samples } from '../inspect/Samples'
import { GamePreview } from '../library/GamePreview'
import { GameTable } from '../library/GameTable'
import { isValidFilter, useLibrary } from '../library/store'
import { Button } from '../ui/Button'
import { BarCard, HistogramCard, WINNER_FILLS } from '../ui/game-charts'
import { EmptyState, Figures } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { BatchForm } from './BatchForm'
import { useGenerate } from './store'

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

function commonFigures(
  { lengths, wipeOuts, games }: BatchFigures,
  played: number,
  seconds: number,
): [string, string][] {
  return [
    ['Games a second', showRate(played / Math.max(seconds, 0.001))],
    ['Mean moves', lengths.mean.toFixed(1)],
    ['Wipe-outs', showShare(wipeOuts, games)],
  ]
}

function Running({ progress }: { progress: BatchProgress }): ReactNode {
  const { done, total, seconds, notice } = progress
  return (
    <>
      <header className="result-head">
        <h2>
          {showCount(done)} of {showCounted(total, 'game')}
        </h2>
        <progress aria-label="Games played" value={done} max={total} />
      </header>
      <Figures
        figures={[
          ...commonFigures(progress, done, seconds),
          ['Time left', done === 0 ? '–' : showDuration(((total - done) * seconds) / done)],
        ]}
      />
      {notice && <Notice tone="warning">{notice}</Notice>}
      <Charts figures={progress} />
    </>
  )
}

function Finished({ summary }: { summary: BatchSummary }): ReactNode {
  const { status, written, played, seconds, seed, output, lastForfeit } = summary
  const isListed = useLibrary((state) => state.path === output)
  const hasTable = useLibrary((state) => isListed && isValidFilter(state.filter))
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {HEADINGS[status]}
            {showCounted(written, 'game')} written in {showDuration(seconds)}
          </h2>
          <p className="path">{output}</p>
        </div>
        {isListed && (
          <Button icon={LibraryBig} onClick={() => switchTo('library')}>
            Open in Library
          </Button>
        )}
      </header>
      <Figures
        figures={[
          ...commonFigures(summary, played, seconds),
          ['Duplicates', showCount(summary.duplicates)],
          ['Dropped', showCount(summary.dropped)],
          ['Seed', seed],
        ]}
      />
      {status !== 'finished' && (
        <Notice tone="info">The same options with the seed {seed} complete this batch.</Notice>
      )}
      {lastForfeit && (
        <Notice tone="warning">
          {showCounted(summary.forfeits, 'game')} ended in a forfeit. In the last, the player{' '}
          {lastForfeit.cause}.
        </Notice>
      )}
      <Charts figures={summary} />
      {hasTable && (
        <div className="batch-games card">
          <GameTable />
          <GamePreview />
        </div>
      )}
    </>
  )
}

export function GenerateScreen(): ReactNode {
  const { progress, summary, error } = useGenerate()
  const isRunning = useJobs((jobs) => jobs.batch !== undefined)
  return (
    <div className="split-screen">
      <BatchForm />
      <div className="results">
        {error && <Notice>{error}</Notice>}
        {summary && <Finished summary={summary} />}
        {isRunning && progress && <Running progress={progress} />}
        {!summary && !isRunning && (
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
