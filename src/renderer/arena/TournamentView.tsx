import { Swords } from 'lucide-react'
import { type ReactNode, useMemo, useRef, useState } from 'react'
import type { Job } from '../../shared/api/jobs'
import { showNeutralGames } from '../../shared/arena/dead-stones'
import { type RunningGame, showRepeats, showSprt, type TournamentProgress } from '../../shared/arena/standings'
import { showCount } from '../../shared/format'
import { t } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import { showIllegalShare } from '../../shared/players/review'
import { showOlderPlayers } from '../../shared/players/revisions'
import { Board } from '../../shared/rules/board'
import { packShape, type Shape, unpackShape } from '../../shared/rules/shape'
import { Stage, useView } from '../board/Stage'
import { plainScene } from '../board/scene'
import { JobActions, JobNotices } from '../client/JobParts'
import { isActive, useShownJob } from '../client/jobs'
import { EmptyState, Stone } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { PastTournaments } from './PastTournaments'
import { Bracket, Standings } from './Standings'
import { TournamentForm } from './TournamentForm'

/** Shows the chosen game, and moves on to another when that one ends. */
function RunningGames({ board, games }: { board: Shape; games: RunningGame[] }): ReactNode {
  const [chosen, setChosen] = useState('')
  const last = useRef<RunningGame>(undefined)
  const game = games.find(({ id }) => id === chosen) ?? games[0] ?? last.current
  last.current = game
  const code = packShape(board)
  const shape = useMemo(() => unpackShape(code), [code])
  const scene = useMemo(
    () => plainScene(Board.after(shape, game?.moves ?? []), game?.moves.at(-1)),
    [shape, game],
  )
  return (
    <div className="running card">
      <div className="running-list">
        <h3 className="eyebrow">{t('Being played')}</h3>
        {games.map(({ id, black, white, moves }) => (
          <button key={id} type="button" aria-pressed={id === game?.id} onClick={() => setChosen(id)}>
            <span>
              <Stone colour="black" /> {showPlayer(black)}
            </span>
            <span>
              <Stone colour="white" /> {showPlayer(white)}
            </span>
            <span className="hint">{t('Move {moves}', { moves: moves.length })}</span>
          </button>
        ))}
      </div>
      <Stage scene={scene} view={useView('tournament', shape)} isCompact />
    </div>
  )
}

function Results({ job, progress }: { job: Job<'tournament'>; progress: TournamentProgress }): ReactNode {
  const isRunning = isActive(job)
  const wasStopped = !isRunning && !job.result
  const { done, total, standings, format, sprt, output, seed, lastForfeits } = progress
  const repeats = showRepeats(progress)
  const neutral = showNeutralGames(progress)
  const isTied = format === 'round-robin' && standings[0].points === standings[1].points
  const verdict = isTied
    ? t('A tie at the top, after {games, plural, one {# game} other {# games}}', { games: done })
    : t('{player} wins, after {games, plural, one {# game} other {# games}}', {
        player: showPlayer(standings[0].player),
        games: done,
      })
  return (
    <>
      <header className="result-head">
        <div>
          <h2>
            {isRunning || wasStopped
              ? wasStopped
                ? t('Stopped at {done} of {games, plural, one {# game} other {# games}}', {
                    done: showCount(done),
                    games: total,
                  })
                : t('{done} of {games, plural, one {# game} other {# games}}', {
                    done: showCount(done),
                    games: total,
                  })
              : verdict}
          </h2>
          <p className="path">{t('{output} · seed {seed}', { output, seed })}</p>
        </div>
        {isRunning && <progress aria-label={t('Games played')} value={done} max={total} />}
        {!isRunning && <JobActions job={job} />}
      </header>
      <JobNotices job={job} />
      {format === 'knockout' && <Bracket {...progress} />}
      <Standings {...progress} />
      {sprt && <Notice tone="info">{showSprt(sprt)}</Notice>}
      {repeats && <Notice tone="warning">{repeats}</Notice>}
      {neutral && <Notice tone="warning">{neutral}</Notice>}
      {progress.olderPlayers && (
        <p className="hint">{showOlderPlayers(progress.olderPlayers.map(showPlayer))}</p>
      )}
      {Object.entries(progress.illegalShares ?? {}).map(([player, share]) => (
        <p key={player} className="hint">
          {showIllegalShare(player, share)}
        </p>
      ))}
      {lastForfeits.slice(-1).map(({ id, player, termination, terminationMsg, output: printed }) => (
        <Notice key={id} tone="warning">
          {t('{player}, in game {id}: {termination}.', {
            player: showPlayer(player),
            id,
            termination: terminationMsg ?? termination,
          })}
          {printed && <code>{printed.slice(0, 400)}</code>}
        </Notice>
      ))}
      {isRunning && <RunningGames board={progress.board} games={progress.running} />}
    </>
  )
}

export function TournamentView(): ReactNode {
  const job = useShownJob('tournament')
  const progress = job?.result ?? job?.progress
  return (
    <div className="split-screen">
      <TournamentForm />
      <div className="results">
        {job && (progress ? <Results key={job.id} job={job} progress={progress} /> : <JobNotices job={job} />)}
        {!progress && !isActive(job) && (
          <EmptyState
            icon={Swords}
            title={t('Find out who is stronger')}
            text={t(
              'Enter built-in players, your own model or JavaScript module, or any GTP program. Two players make a match. Each game is saved as it ends.',
            )}
          />
        )}
        {!isActive(job) && <PastTournaments shown={job} />}
      </div>
    </div>
  )
}
