// A play-out is a job that measures the candidate moves of one position. Like a review, it is not tied to a file: it
// applies to any open game that reaches the position by the same moves.

import type { Job } from '../../shared/api/jobs'
import { PLAY_OUT_OPTIONS } from '../../shared/generation/play-outs'
import { msg } from '../../shared/messages'
import { komiTags } from '../../shared/notation/outcome'
import { recordOf } from '../../shared/notation/write'
import type { Move } from '../../shared/rules/moves'
import { type Game, isSameGame } from '../../shared/rules/setup'
import { chooseJob, isActive, startJob, useChosenJobId, useJobs } from '../client/jobs'
import { openScreen } from '../client/navigation'
import { analysisOptions } from './analysis'
import { openRecord } from './files'
import { type GameLocation, seek, timelineOf, useInspect } from './store'

export type PlayOutJob = Job<'playOut'>

function isAbout({ order }: PlayOutJob, position: Game & { komi: number }): boolean {
  return (order.komi ?? 0) === position.komi && isSameGame(order, position)
}

/** Returns a position's play-out: the one that is running, or else the selected one, or else the latest. */
export function usePlayOut(location: GameLocation): PlayOutJob | undefined {
  const chosen = useChosenJobId('playOut')
  const position = timelineOf(location).gameUpTo(location.ply)
  return useJobs(({ jobs }) => {
    const own = jobs.filter(
      (job): job is PlayOutJob => job.kind === 'playOut' && !job.isResumed && isAbout(job, position),
    )
    return own.find(isActive) ?? own.find(({ id }) => id === chosen) ?? own.at(-1)
  })
}

/** A running analysis would take a core from the games. */
export function stopAnalysis(): void {
  analysisOptions.update({ isOn: false })
}

/** The seed is always the same, so that asking for more games keeps the ones that have been played. */
export async function startPlayOut(
  location: GameLocation,
  player: string,
  candidates: Move[],
  games: number,
): Promise<void> {
  const position = timelineOf(location).gameUpTo(location.ply)
  const output = PLAY_OUT_OPTIONS.output.fallback
  await startJob({ kind: 'playOut', ...position, player, seed: 0, candidates, games, output })
  stopAnalysis()
}

/** Goes to the play-out's position if the open line has it, and returns whether it does. */
function seekPosition(job: PlayOutJob): boolean {
  const { location } = useInspect.getState()
  const ply = job.order.moves.length
  const isOnLine = location !== null && isAbout(job, timelineOf(location).gameUpTo(ply))
  if (isOnLine) seek(ply)
  return isOnLine
}

/** Shows a play-out at its position. Nothing changes if the user keeps an unsaved game that lacks the position. */
export async function openPlayOut(job: PlayOutJob): Promise<void> {
  const { shape, moves, setup, komi } = job.order
  if (!seekPosition(job)) {
    const title = msg('title.playOutPosition', 'The position of a play-out')
    await openRecord(title, recordOf(shape, moves, komiTags(komi), setup))
    if (!seekPosition(job)) return
  }
  chooseJob(job)
  analysisOptions.update({ tab: 'analysis' })
  openScreen('inspect')
}
