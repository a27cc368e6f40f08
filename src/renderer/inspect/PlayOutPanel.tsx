import { Dices, Square } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { showCount, showRoughShare, showSentences } from '../../shared/format'
import type { CandidateResult } from '../../shared/generation/play-out-tally'
import {
  makeFilePrefix,
  showMeanScore,
  showPlayOutNotes,
  showScoreInterval,
  showVerdict,
  showWinRateInterval,
} from '../../shared/generation/play-outs'
import { t } from '../../shared/messages'
import { showMove } from '../../shared/notation/coordinates'
import { showPlayer } from '../../shared/players/names'
import { type Move, playerAfter, showColour } from '../../shared/rules/moves'
import { folderMadeBy, JobNotices, OpenInLibrary, ResumeButton } from '../client/JobParts'
import { cancelJob, isActive } from '../client/jobs'
import { openScreen } from '../client/navigation'
import { persistInTab } from '../client/persisted'
import { reportError } from '../client/store'
import { Button, keepFocus } from '../ui/Button'
import { type PlayOutJob, startPlayOut, stopAnalysis, usePlayOut } from './play-outs'
import type { GameLocation } from './store'
import './play-outs.css'

interface Props {
  location: GameLocation
  analyst: string
  candidates: Move[]
}

const GAME_COUNTS = [10, 20, 50, 100, 200, 500, 1000]
const gamesPerMove = persistInTab('play-out games', 20)

function StartRow({ location, analyst, candidates }: Props): ReactNode {
  const games = gamesPerMove.use()
  const [isStarting, setStarting] = useState(false)
  function start(): void {
    setStarting(true)
    startPlayOut(location, analyst, candidates, games)
      .catch(reportError)
      .finally(() => setStarting(false))
  }
  return (
    <div className="play-out-actions">
      <Button
        icon={Dices}
        title={t('Play games after each candidate move, and measure its score and win rate')}
        disabled={isStarting}
        onMouseDown={keepFocus}
        onClick={start}
      >
        {t('Play out')}
      </Button>
      <select
        aria-label={t('Games per move')}
        title={t('Games per move')}
        value={games}
        onChange={(event) => gamesPerMove.set(Number(event.target.value))}
      >
        {GAME_COUNTS.map((count) => (
          <option key={count} value={count}>
            {t('{games, number} each', { games: count })}
          </option>
        ))}
      </select>
    </div>
  )
}

function ResultTable({ job, rows }: { job: PlayOutJob; rows: CandidateResult[] }): ReactNode {
  const { shape, setup, moves } = job.order
  const folder = folderMadeBy(job)
  const openGames = (path: string, move: Move): void =>
    openScreen('library', { type: 'openFolder', path, filter: { file: makeFilePrefix(shape, move) } })
  return (
    <table className="table" aria-label={t('Play-out results')}>
      <thead>
        <tr>
          <th>{t('Move')}</th>
          <th>{t('{mover} wins', { mover: showColour(playerAfter(moves.length, setup?.player)) })}</th>
          <th>{t('Score')}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ move, games, distinct, winRate, score, medianScore }) => (
          <tr key={move}>
            <td>
              {folder ? (
                <button
                  type="button"
                  className="link"
                  title={t('Open the games after this move in the Library')}
                  onMouseDown={keepFocus}
                  onClick={() => openGames(folder, move)}
                >
                  {showMove(shape, move)}
                </button>
              ) : (
                showMove(shape, move)
              )}
              <small title={t('{distinct, number} distinct', { distinct })}>
                {t('{games, plural, one {# game} other {# games}}', { games })}
              </small>
            </td>
            <td>
              {showRoughShare(winRate.mean)}
              <small>{showWinRateInterval(winRate)}</small>
            </td>
            <td title={t('The median is {score}', { score: showMeanScore(medianScore) })}>
              {showMeanScore(score.mean)}
              <small>{showScoreInterval(score)}</small>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}

/** The verdict waits for the end, because watching it until it changes would make chance differences look real. */
function PlayOut({ job }: { job: PlayOutJob }): ReactNode {
  const { done = 0, total = 0, candidates = [] } = job.result ?? job.progress ?? {}
  const { shape, player } = job.order
  const count = t('{done} of {total} games', { done: showCount(done), total: showCount(total) })
  const verdict = isActive(job) ? [] : showVerdict(shape, candidates)
  return (
    <>
      {isActive(job) && (
        <>
          <Button icon={Square} onMouseDown={keepFocus} onClick={() => cancelJob(job)}>
            {t('Stop the play-out')}
          </Button>
          <progress aria-label={t('Progress')} value={total > 0 ? done : undefined} max={total} />
        </>
      )}
      {job.status === 'queued' && <p className="hint">{t('Waiting for another play-out to end.')}</p>}
      {done < total && <p className="hint">{count}</p>}
      {verdict.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {candidates.length > 0 && <ResultTable job={job} rows={candidates} />}
      {candidates.length > 0 && (
        <p className="hint">
          {showSentences(
            t('Played by {player}, with 95% intervals. Scores leave out komi.', { player: showPlayer(player) }),
            ...(job.result ? showPlayOutNotes(job.result) : []),
          )}
        </p>
      )}
      <JobNotices job={job} />
      {!isActive(job) && (
        <div className="play-out-actions">
          <ResumeButton job={job} onStart={stopAnalysis} />
          <OpenInLibrary job={job} />
        </div>
      )}
    </>
  )
}

export function PlayOutPanel(props: Props): ReactNode {
  const job = usePlayOut(props.location)
  const canStart = props.candidates.length > 0 && !isActive(job)
  return (
    (job || canStart) && (
      <section className="play-out stack tight" aria-label={t('Play-out')}>
        {canStart && <StartRow {...props} />}
        {job && <PlayOut key={job.id} job={job} />}
      </section>
    )
  )
}
