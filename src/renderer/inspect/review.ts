// A review is a job that analyses every position of one line of moves. It is not tied to a file: it applies to any
// open game whose tree contains that line.

import { useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { Job } from '../../shared/api/jobs'
import { showRoughShare } from '../../shared/format'
import { t, withEnglish, withoutTranslating } from '../../shared/messages'
import { makeMove } from '../../shared/notation/coordinates'
import { komiOf, komiTags, outcomeOf } from '../../shared/notation/outcome'
import type { GameRecord } from '../../shared/notation/record'
import { recordOf } from '../../shared/notation/write'
import { showExpectedLead } from '../../shared/players/analysis'
import { analystFor, showPlayer } from '../../shared/players/names'
import {
  declinesOf,
  hasWinRates,
  isBestMove,
  isMistake,
  lossOf,
  type PositionReview,
  showDecline,
  showPointsLost,
} from '../../shared/players/review'
import { RESIGN } from '../../shared/rules/moves'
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

/** Every note that a review writes in a comment, or that one of an earlier release wrote. */
const REVIEW_NOTE = [
  /Black wins \d+%/,
  /expected (?:[BW]\+[\d,.]+|Level)/,
  /this move gave away \d+%(?: and [\d,.]+ points)?/,
  /[\d,.]+ points lost/,
  /the best was \w+/,
  /(?:Black|White) slipped from \d+% to \d+% [^;()]*[^;() ]/,
]
  .map(({ source }) => source)
  .join('|')
/** Matches a whole line that a review has written in a comment, so that the next review can replace it. */
const REVIEW_LINE = new RegExp(String.raw`^(?:(?:${REVIEW_NOTE})(?:; | (?=\(review)))+\(review by .*\)$`)
/** A comment leaves out a smaller loss than this, unless the move is a mistake. */
const MIN_POINTS_NOTED = 0.5

export function verdictsOf({ result, progress }: ReviewJob): PositionReview[] {
  return (result ?? progress)?.verdicts ?? []
}

/** Returns the path of the reviewed line in a game's tree, or undefined if the game does not contain it. */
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

/** Returns the review of a game that the user has selected, or else the latest review of any of its lines. */
export function useReview(record: GameRecord): ReviewJob | undefined {
  const reviews = useJobs(useShallow(({ jobs }) => jobs.filter((job) => job.kind === 'review')))
  const chosen = useChosenJobId('review')
  return useMemo(() => {
    const own = reviews.filter((job) => pathOfReview(job, record))
    return own.find(({ id }) => id === chosen) ?? own.at(-1)
  }, [reviews, chosen, record])
}

/** Returns the reviews of the positions that a line shares with the reviewed line. */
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

/** Returns the heading of a review that has ended. It calls a game clean only if the review was complete and had win rates. */
export function showReviewHeading(moves: number, verdicts: PositionReview[], hasMistakes: boolean): string {
  if (hasMistakes) return t('Mistakes')
  if (!hasWinRates(verdicts)) return t('This analyst cannot tell how much win rate a move lost')
  if (verdicts.length <= moves)
    return t('Stopped after {moves, plural, one {# move} other {# moves}}', {
      moves: Math.max(0, verdicts.length - 1),
    })
  return verdicts.some(({ isProvisional }) => isProvisional)
    ? t('Stopped before any mistake was confirmed')
    : t('No single move was a mistake')
}

/** Describes the move that led to the position after `ply` moves. */
function moveNotesOf({ shape, moves }: ReviewJob['order'], verdicts: PositionReview[], ply: number): string[] {
  const before = verdicts[ply - 1]
  const move = moves[ply - 1]
  if (!before || move === RESIGN) return []
  const { loss = 0, pointsLost } = lossOf(verdicts, moves, ply - 1) ?? {}
  const points = pointsLost === undefined ? '' : `${showPointsLost(pointsLost)} points`
  const notes = []
  if (isMistake(verdicts, moves, ply - 1))
    notes.push(`this move gave away ${showRoughShare(loss)}${points && ` and ${points}`}`)
  else if ((pointsLost ?? 0) >= MIN_POINTS_NOTED) notes.push(`${points} lost`)
  if (before.best !== null && !isBestMove(before, move))
    notes.push(`the best was ${makeMove(shape, before.best)}`)
  return notes
}

/**
 * Appends the review to the comment of each reviewed position. It keeps people's text, and replaces an earlier
 * review's.
 */
export function withReviewComments(record: GameRecord, job: ReviewJob): Line {
  const path = pathOfReview(job, record)
  const { moves, player, komi = 0 } = job.order
  const verdicts = verdictsOf(job)
  const declines = declinesOf(verdicts, moves)
  let { line } = record
  for (const { ply, blackWinRate, expectedScore } of path ? verdicts : []) {
    const notes = [
      blackWinRate !== null && `Black wins ${showRoughShare(blackWinRate)}`,
      expectedScore !== undefined && `expected ${showExpectedLead(expectedScore, komi)}`,
      ...moveNotesOf(job.order, verdicts, ply),
      ...declines.filter(({ first }) => first === ply).map(showDecline),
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

/** Shows a review, and opens its game first unless that is already open. */
export async function openReviewed(job: ReviewJob): Promise<void> {
  const { location } = useInspect.getState()
  const { title, titleMsg, shape, moves, setup, komi } = job.order
  if (!location || !pathOfReview(job, location.record))
    await openRecord(titleMsg ?? title, recordOf(shape, moves, komiTags(komi), setup))
  chooseJob(job)
  analysisOptions.update({ tab: 'analysis' })
  openScreen('inspect')
}
