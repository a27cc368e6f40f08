import { useMemo } from 'react'
import { create } from 'zustand'
import { isQuicklySolved } from '../../shared/players/names'
import type { Candidate, Evaluation } from '../../shared/players/player'
import type { Colour } from '../../shared/rules/moves'
import { EMPTY, type Move, opponentOf, playerAfter } from '../../shared/rules/moves'
import type { Point } from '../../shared/rules/shape'
import type { SolvedPosition } from '../../shared/solver/table'
import { type Mark, PAINT, type Scene } from '../board/scene'
import type { Timeline } from '../board/timeline'
import { useApp } from '../client/store'
import { useCall } from '../client/use-call'

interface AnalysisState {
  /** Of the side panel. */
  tab: 'moves' | 'tags' | 'analysis'
  isOn: boolean
  showsOwnership: boolean
}

export interface Insight {
  evaluation?: Evaluation
  solution?: SolvedPosition
  error?: string
  isLoading: boolean
}

export const CANDIDATES_SHOWN = 6

export const useAnalysis = create<AnalysisState>(() => ({ tab: 'moves', isOn: false, showsOwnership: true }))

/** What the analyst, or on a small board the solver, makes of a position. It asks nothing while analysis is off. */
export function useInsight(timeline: Timeline, ply: number): Insight {
  const isOn = useAnalysis((state) => state.isOn)
  const player = useApp((state) => state.preferences.analyst)
  const question = useMemo(() => (isOn ? timeline.questionAt(ply) : null), [isOn, timeline, ply])
  const isSolved = isQuicklySolved(timeline) || (player === 'perfect' && timeline.komi === 0)
  const search = useCall(
    'analysis.position',
    question && !isSolved ? { ...question, player, seed: 0 } : null,
    0,
    120,
  )
  const solve = useCall('solver.position', isSolved ? question : null)
  if (search.isLoading || solve.isLoading) return { isLoading: true }
  return {
    evaluation: search.result,
    solution: solve.result,
    error: search.error ?? solve.error,
    isLoading: false,
  }
}

function lineMarks(line: Move[], mover: Colour): Mark[] {
  const marks = line.map((point, i): Mark => {
    const colour = playerAfter(i, mover)
    return {
      point,
      glyph: 'disc',
      colour: PAINT.stones[colour],
      text: `${i + 1}`,
      textColour: PAINT.stones[opponentOf(colour)],
    }
  })
  return marks.filter(({ point }, i) => point >= 0 && line.indexOf(point) === i)
}

/** Adds the candidates or the solved values to a scene. Hovering a candidate shows its expected line instead. */
export function withInsight(
  scene: Scene,
  { evaluation, solution }: Pick<Insight, 'evaluation' | 'solution'>,
  mover: Colour,
  hover: Point | null,
  showsOwnership: boolean,
): Scene {
  const candidates = evaluation?.candidates.slice(0, CANDIDATES_SHOWN) ?? []
  const hovered = candidates.find(({ move }) => move === hover)
  const candidateMark = ({ move, winRate }: Candidate, rank: number): Mark => ({
    point: move,
    glyph: 'disc',
    colour: rank === 0 ? PAINT.candidate : PAINT.quiet,
    text: String(Math.round(100 * winRate)),
    textColour: '#fff',
  })
  const solved = (solution?.moves ?? []).map(
    ({ move, value, margin }): Mark => ({
      point: move,
      glyph: 'disc',
      colour: PAINT[value],
      text: { win: '+', draw: '', lose: '-' }[value] + margin,
      textColour: '#fff',
    }),
  )
  const added = hovered
    ? lineMarks(hovered.line, mover)
    : [...candidates.map(candidateMark).reverse(), ...solved].filter(({ point }) => point >= 0)
  // On a stone the estimate is drawn only where it says that the stone will die.
  const values =
    showsOwnership &&
    evaluation?.ownership?.map((value, point) =>
      scene.stones[point] === EMPTY || scene.stones[point] === (value > 0 ? 1 : 2)
        ? value * Math.abs(value)
        : 0,
    )
  const field: Scene['field'] = values ? { values, colours: [PAINT.stones[1], PAINT.stones[2]] } : undefined
  return { ...scene, field, owners: field ? undefined : scene.owners, marks: [...scene.marks, ...added] }
}
