// A review is a job about one line of moves. It belongs to whichever open game has that line in its tree.

import { useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { Job } from '../../shared/api/jobs'
import { showRoughShare } from '../../shared/format'
import { t, withEnglish, withoutTranslating } from '../../shared/messages'
import { makeMove } from '../../shared/notation/coordinates'
import { komiOf, komiTags, outcomeOf } from '../../shared/notation/outcome'
import type { GameRecord } from '../../shared/notation/record'
import { recordOf } from '../../shared/notation/write'
import { hasWinRates, lossOf, MISTAKE_THRESHOLD, type PositionReview } from '../../shared/players/analysis'
import { analystFor, showPlayer } from '../../shared/players/names'
import { isSameGame } from '../../shared/rules/setup'
import {
  addMove,
  type Cursor,
  cursorAt,
  type Line,
  lineAt,
  type PathStep,
  setComment,
} from '../../shared/rules/tree'
import type { Timeline } from '../board/timeline'
import { chooseJob, startJob, useChosenJobId, useJobs } from '../client/jobs'
import { openScreen } from '../client/navigation'
import { toast } from '../client/store'
import { analysisOptions, chosenAnalyst } from './analysis'
import { openRecord } from './files'
import { titleMsgOf } from './saving'
import { currentLocation, setComments, timelineOf, useInspect } from './store'

export type ReviewJob = Job<'review'>

/** The whole of a line that a review has put in a comment, which the next review replaces. */
const REVIEW_LINE =
  /^(?:(?:Black wins \d+%|this move gave away \d+%|the best was \w+)(?:; | (?=\(review)))+\(review by .*\)$/

export function verdictsOf({ result, progress }: ReviewJob): PositionReview[] {
  return (result ?? progress)?.verdicts ?? []
}

/** Where the reviewed line runs in a game's tree, if it does. */
export function pathOfReview({ order }: ReviewJob, record: GameRecord): readonly PathStep[] | undefined {
  if (!isSameGame({ ...order, moves: [] }, { ...record, moves: [] }) || (order.komi ?? 0) !== komiOf(record))
    return undefined
  let cursor: Cursor = { path: [], played: 0 }
  for (const move of order.moves) {
    const next = addMove(record.line, cursor, move)
    if (next.root !== record.line) return undefined
    cursor = next.cursor
  }
  return cursor.path
}

/** The latest review of any line of a game. */
export function useReview(record: GameRecord): ReviewJob | undefined {
  const reviews = useJobs(useShallow(({ jobs }) => jobs.filter((job) => job.kind === 'review')))
  const chosen = useChosenJobId('review')
  return useMemo(() => {
    const own = reviews.filter((job) => pathOfReview(job, record))
    return own.find(({ id }) => id === chosen) ?? own.at(-1)
  }, [reviews, chosen, record])
}

/** The verdicts on the positions that a line shares with the reviewed one. */
export function verdictsAlong(job: ReviewJob, timeline: Timeline): PositionReview[] {
  return timeline.commonPrefixOf(verdictsOf(job), job.order.moves)
}

export async function startReview(): Promise<void> {
  const location = currentLocation()
  const timeline = timelineOf(location)
  const title = titleMsgOf(useInspect.getState().document)
  await startJob({
    kind: 'review',
    ...withEnglish('title', typeof title === 'string' ? title.slice(0, 300) : title),
    ...timeline.gameUpTo(),
    player: analystFor(timeline, chosenAnalyst.get()),
    // Only the main line has the record's result.
    winner:
      location.path.length > 0
        ? undefined
        : outcomeOf(location.record, timeline.boardAt(timeline.moves.length)).winner,
    seed: 0,
  })
}

/** What a review that has found no mistake can claim. */
export function showCleanReview(moves: number, verdicts: PositionReview[]): string {
  if (!hasWinRates(verdicts)) return t('This analyst cannot tell what a move gave away')
  if (verdicts.length > moves) return t('No move gave away much')
  return t('Stopped after {moves, plural, one {# move} other {# moves}}', {
    moves: Math.max(0, verdicts.length - 1),
  })
}

/** Adds a line to the comment of each reviewed position, under what people wrote there. */
export function withReviewComments(record: GameRecord, job: ReviewJob): Line {
  const path = pathOfReview(job, record)
  const { moves, player, shape } = job.order
  const verdicts = verdictsOf(job)
  let { line } = record
  for (const { ply, blackWinRate } of path ? verdicts : []) {
    const best = verdicts[ply - 1]?.best ?? null
    const loss = lossOf(verdicts, moves, ply - 1) ?? 0
    const notes = [
      blackWinRate !== null && `Black wins ${showRoughShare(blackWinRate)}`,
      loss >= MISTAKE_THRESHOLD && `this move gave away ${showRoughShare(loss)}`,
      best !== null && best !== moves[ply - 1] && `the best was ${makeMove(shape, best)}`,
    ].filter(Boolean)
    const cursor = cursorAt(path ?? [], ply)
    const written = lineAt(line, cursor.path).comments[cursor.played]?.split('\n') ?? []
    const kept = written.filter((text) => !REVIEW_LINE.test(text))
    if (notes.length > 0)
      line = setComment(
        line,
        cursor,
        [...kept, `${notes.join('; ')} (review by ${showPlayer(player)})`].join('\n'),
      )
  }
  return line
}

export function commentWithReview(job: ReviewJob): void {
  setComments(withoutTranslating(() => withReviewComments(currentLocation().record, job)))
  toast(t('The review is in the comments now. Save the game to keep it.'))
}

/** Opens the reviewed game, unless it is open. */
export async function openReviewed(job: ReviewJob): Promise<void> {
  const { location } = useInspect.getState()
  const { title, titleMsg, shape, moves, setup, komi } = job.order
  if (!location || !pathOfReview(job, location.record))
    await openRecord(titleMsg ?? title, recordOf(shape, moves, komiTags(komi), setup))
  chooseJob(job)
  analysisOptions.update({ tab: 'analysis' })
  openScreen('inspect')
}
