import { meanOf } from '../mean'
import { parsePlayer, suggestedPlayer } from '../players/names'
import { pointCount, type Shape } from '../rules/shape'
import { pilotGamesOf } from './fair-komi'
import { type BatchFields, type BatchOptions, gameRange } from './options'

export interface Preset {
  label: string
  /** For both sides. */
  player: string
  about: string
}

/** The strongest player depends on the board. With several it is the tree search, unless all of them suit the network. */
export function presetsFor(boards: Shape[], hasKomi = false): Preset[] {
  const suggested = boards.map((shape) => suggestedPlayer({ shape, komi: Number(hasKomi) }))
  const strongest = suggested.find((name) => parsePlayer(name).kind === 'mcts') ?? suggested[0]
  return [
    { label: 'Fastest', player: 'random', about: 'Random moves. Most games end in a wipe-out' },
    { label: 'Good games', player: 'net', about: 'The built-in network, at a glance' },
    { label: 'Strongest', player: strongest, about: 'The best search for this board' },
  ]
}

/** Left alone, the network plays a few openings over and over. Playouts vary by themselves, and a temperature makes them random. */
export function varietyFor(player: string): Pick<BatchFields, 'temperature' | 'temperatureMoves'> {
  const isNetwork = parsePlayer(player).kind === 'net'
  return { temperature: isNetwork ? '1' : '', temperatureMoves: isNetwork ? '8' : '' }
}

/** In seconds, on one core of the machine in docs/performance.md. */
const COSTS = {
  randomMove: 8e-8,
  playoutMove: 3e-8,
  evaluation: 7e-5,
  evaluatedPoint: 3.2e-6,
  file: 6e-5,
  runtimeStart: 3,
}

function moveSeconds({ black }: BatchOptions, points: number): number {
  if (black.kind === 'net') return (1 + black.level) * (COSTS.evaluation + points * COSTS.evaluatedPoint)
  return black.kind === 'mcts' ? black.level * points * COSTS.playoutMove : COSTS.randomMove
}

/** How long a batch of a preset's players would take. Another machine may differ by a factor of two. */
export function expectedSeconds(options: BatchOptions, cores: number): number {
  const { board, black, moves, gamesPerFile, workers = cores } = options
  const { first, end } = gameRange(options)
  // A game has about a move for each point.
  const secondsOn = (points: number): number =>
    Math.min(points, moves ? (moves[0] + moves[1]) / 2 : Infinity) * moveSeconds(options, points)
  const play = meanOf(board.map((entry) => meanOf(entry.map((shape) => secondsOn(pointCount(shape)))))) ?? 0
  const threads = Math.max(1, Math.min(workers, cores, end - first))
  const start = black.kind === 'net' ? COSTS.runtimeStart : 0
  const pilot = pilotGamesOf(options) * Math.min(end - first, board.flat().length) * play
  return start + (pilot + (end - first) * (play + COSTS.file / gamesPerFile)) / threads
}
