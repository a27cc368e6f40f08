import { meanOf } from '../mean'
import { SUGGESTED_PLAYER } from '../players/names'
import { pointCount } from '../rules/shape'
import { pilotGamesOf } from './fair-komi'
import { type BatchFields, type BatchOptions, gameRange } from './options'

export interface Preset {
  label: string
  /** For both sides. */
  player: string
  about: string
  /** Left alone, the network plays a few openings over and over. Its policy is sharper than a search's visits. */
  variety: Pick<BatchFields, 'temperature' | 'temperatureMoves'>
}

export const PRESETS: Preset[] = [
  {
    label: 'Fastest',
    player: 'random',
    about: 'Random moves. Most games end in a wipe-out',
    variety: { temperature: '', temperatureMoves: '' },
  },
  {
    label: 'Good games',
    player: 'net',
    about: 'The built-in network, at a glance',
    variety: { temperature: '1.5', temperatureMoves: '8' },
  },
  {
    label: 'Strongest',
    player: SUGGESTED_PLAYER,
    about: 'A tree search that the network guides',
    variety: { temperature: '1', temperatureMoves: '8' },
  },
]

/** In seconds, on one core of the machine in docs/performance.md. */
const COSTS = {
  randomMove: 8e-8,
  playoutMove: 3e-8,
  evaluation: 3e-5,
  evaluatedPoint: 1e-6,
  file: 6e-5,
}
/** A guided search asks the network once in about so many playouts. */
const PLAYOUTS_AN_EVALUATION = 30

function moveSeconds({ black }: BatchOptions, points: number): number {
  if (black.kind !== 'net') return COSTS.randomMove
  const { playouts = 0 } = black
  const evaluations = 1 + playouts / PLAYOUTS_AN_EVALUATION
  return (
    playouts * points * COSTS.playoutMove + evaluations * (COSTS.evaluation + points * COSTS.evaluatedPoint)
  )
}

/** How long a batch of a preset's players would take. Another machine may differ by a factor of two. */
export function expectedSeconds(options: BatchOptions, cores: number): number {
  const { board, moves, gamesPerFile, workers = cores } = options
  const { first, end } = gameRange(options)
  // A game has about a move for each point.
  const secondsOn = (points: number): number =>
    Math.min(points, moves ? (moves[0] + moves[1]) / 2 : Infinity) * moveSeconds(options, points)
  const play = meanOf(board.map((entry) => meanOf(entry.map((shape) => secondsOn(pointCount(shape)))))) ?? 0
  const threads = Math.max(1, Math.min(workers, cores, end - first))
  const pilot = pilotGamesOf(options) * Math.min(end - first, board.flat().length) * play
  return (pilot + (end - first) * (play + COSTS.file / gamesPerFile)) / threads
}
