// The analysis of the current position, and the marks that show it on the board. It comes from the chosen analyst,
// from the solver on a small board, or from the searches that were recorded when the game was played.

import { useMemo } from 'react'
import { t } from '../../shared/messages'
import { CANDIDATES_SHOWN, imagesOf, isMoveOf } from '../../shared/players/analysis'
import { SUGGESTED_PLAYER, usesSolver } from '../../shared/players/names'
import type { Candidate, Evaluation } from '../../shared/players/player'
import type { PositionReview } from '../../shared/players/review'
import { type GameSearches, totalVisits } from '../../shared/players/stored-search'
import type { Board } from '../../shared/rules/board'
import { BLACK, type Colour, EMPTY, type Move, opponentOf, playerAfter, WHITE } from '../../shared/rules/moves'
import { flattenSetup, type Setup } from '../../shared/rules/setup'
import type { Point } from '../../shared/rules/shape'
import type { SolvedPosition } from '../../shared/solver/table'
import { type Mark, PALETTE, type Scene } from '../board/scene'
import type { Timeline } from '../board/timeline'
import { persistInSettings, persistInTab } from '../client/persisted'
import { choiceOf, KINDS } from '../client/player-choice'
import { useCall } from '../client/use-call'
import { useInspect } from './store'

function isSameStart(a: Setup | undefined, b: Setup | undefined): boolean {
  return String(a && flattenSetup(a)) === String(b && flattenSetup(b))
}

/**
 * Returns the searches that were recorded with the game, up to where the current line leaves the line that was
 * played. Returns undefined if the setup or the komi has changed, since the searches then no longer apply.
 */
export function useRecordedSearches(timeline: Timeline): GameSearches | undefined {
  const searched = useInspect((state) => state.document?.searched)
  return useMemo(
    () =>
      searched &&
      isSameStart(searched.setup, timeline.setup) &&
      (searched.komi ?? timeline.komi) === timeline.komi
        ? timeline.commonPrefixOf(searched.searches, searched.moves)
        : undefined,
    [searched, timeline],
  )
}

function recordedEvaluation(
  searches: GameSearches | undefined,
  ply: number,
): (Evaluation & { totalVisits: number }) | undefined {
  const search = searches?.[ply]
  if (!search) return undefined
  const { moves, visits, rates } = search
  return {
    totalVisits: totalVisits(search),
    candidates: rates.map((winRate, i) => ({ move: moves[i], visits: visits[i], winRate, line: [moves[i]] })),
  }
}

export function recordedVerdicts(searches: GameSearches, timeline: Timeline): PositionReview[] {
  return searches.map((search, ply) => ({
    ply,
    player: timeline.playerAt(ply),
    blackWinRate: search && (1 - search.value) / 2,
    best: search?.moves[0] ?? null,
  }))
}

interface AnalysisState {
  /** The selected tab of the pane beside the moves. */
  tab: 'analysis' | 'text' | 'tags'
  isOn: boolean
  showsOwnership: boolean
  showsRecorded: boolean
}

export interface PositionAnalysis {
  evaluation?: Evaluation
  solution?: SolvedPosition
  /** Whether the evaluation comes from a search that was recorded with the game. */
  isRecorded?: boolean
  error?: string
  isLoading: boolean
}

export const analysisOptions = persistInTab<AnalysisState>('analysis', {
  tab: 'analysis',
  isOn: false,
  showsOwnership: true,
  showsRecorded: true,
})
/** The player that analyses, gives hints and reviews. An empty name selects a default that suits the game. */
export const chosenAnalyst = persistInSettings('analyst')

/**
 * Analyses a position with the analyst or, on a small board, with the solver. The analyst's search deepens for
 * as long as the position is shown. While analysis is off, it returns the recorded search, if there is one.
 */
export function useAnalysis(timeline: Timeline, ply: number): PositionAnalysis {
  const { isOn, showsRecorded } = analysisOptions.use()
  const chosen = chosenAnalyst.use()
  const player = chosen || SUGGESTED_PLAYER
  const game = useMemo(() => (isOn ? timeline.gameUpTo(ply) : null), [isOn, timeline, ply])
  const isSolved =
    usesSolver(timeline, chosen) || (KINDS[choiceOf(player).kind].usesSolver === true && timeline.komi === 0)
  const search = useCall('analysis.deepen', game && !isSolved ? { ...game, player, seed: 0 } : null, 0, 120)
  const solve = useCall('solver.position', isSolved ? game : null)
  const searches = useRecordedSearches(timeline)
  const recorded = useMemo(() => recordedEvaluation(searches, ply), [searches, ply])
  if (showsRecorded && !isOn && recorded) return { evaluation: recorded, isRecorded: true, isLoading: false }
  if (search.isLoading || solve.isLoading) return { evaluation: search.progress, isLoading: true }
  return {
    evaluation: search.result,
    solution: solve.result,
    error: search.error ?? solve.error,
    isLoading: false,
  }
}

/** Returns numbered stones for a principal variation. A point that is played twice shows its first number. */
function lineMarks(line: Move[], mover: Colour): Mark[] {
  const marks = line.map((point, i): Mark => {
    const colour = playerAfter(i, mover)
    return {
      point,
      glyph: 'disc',
      colour: PALETTE.stones[colour],
      text: `${i + 1}`,
      textColour: PALETTE.stones[opponentOf(colour)],
    }
  })
  return marks.filter(({ point }, i) => point >= 0 && line.indexOf(point) === i)
}

function candidateStyle(
  isBest: boolean,
  isUncertain = false,
  isBlind = false,
): Pick<Mark, 'colour' | 'name' | 'textColour'> {
  if (isUncertain && !isBest)
    return { colour: PALETTE.uncertain, textColour: PALETTE.quiet, name: t('Too few visits') }
  if (!isBest) return { colour: PALETTE.quiet, textColour: '#fff', name: t('Candidate') }
  const name = isBlind ? t('Best move (% of policy)') : t('Best move (% won)')
  return { colour: PALETTE.candidate, textColour: '#fff', name }
}

/** Marks a candidate and each move that is equivalent to it. */
function candidateMarks(candidate: Candidate, isBest: boolean, isBlind?: boolean): Mark[] {
  const { move, equivalent = [], winRate, policy = 0, isUncertain } = candidate
  const text = String(Math.round(100 * (isBlind ? policy : winRate)))
  const style = candidateStyle(isBest, isUncertain, isBlind)
  return [move, ...equivalent].map((point) => ({ point, glyph: 'disc', text, ...style }))
}

/** The smallest absolute ownership that is shown. 0.2 means that the owner gets the point in 60% of games. */
const MIN_CERTAINTY = 0.2

function withOwnership(scene: Scene, ownership: number[]): Scene {
  const certainty = ownership.map(Math.abs)
  const owners = Uint8Array.from(ownership, (value, point) =>
    certainty[point] < MIN_CERTAINTY ? EMPTY : value < 0 ? BLACK : WHITE,
  )
  const deadStoneMarks = [...owners.keys()]
    .filter((point) => owners[point] && scene.stones[point] && owners[point] !== scene.stones[point])
    .map(
      (point): Mark => ({
        point,
        glyph: 'square',
        colour: PALETTE.areas[owners[point]],
        isDepthTested: true,
        name: t('Likely to be captured'),
      }),
    )
  return { ...scene, owners, certainty, marks: [...deadStoneMarks, ...scene.marks] }
}

/**
 * Adds the candidate moves or the solved values to a scene. While a candidate is hovered, its principal variation is
 * shown instead.
 */
export function withAnalysis(
  scene: Scene,
  { evaluation, solution }: Pick<PositionAnalysis, 'evaluation' | 'solution'>,
  board: Board,
  hover: Point | null,
  showsOwnership: boolean,
): Scene {
  const candidates = evaluation?.candidates.slice(0, CANDIDATES_SHOWN) ?? []
  const hovered = candidates
    .filter((each) => hover !== null && isMoveOf(each, hover))
    .flatMap((each) => imagesOf(each, board))
    .find(({ move }) => move === hover)
  const marks = candidates.map((each, rank) => candidateMarks(each, rank === 0, evaluation?.isBlind))
  const solved = (solution?.moves ?? []).map(
    ({ move, value, margin }): Mark => ({
      point: move,
      glyph: 'disc',
      colour: PALETTE[value],
      name: { win: t('Wins by'), draw: t('Draws'), lose: t('Loses by') }[value],
      text: { win: '+', draw: '', lose: '-' }[value] + margin,
      textColour: '#fff',
    }),
  )
  const added = hovered
    ? lineMarks(hovered.line, board.player)
    : [...marks.reverse().flat(), ...solved].filter(({ point }) => point >= 0)
  const base = showsOwnership && evaluation?.ownership ? withOwnership(scene, evaluation.ownership) : scene
  return { ...base, marks: [...base.marks, ...added] }
}
