// Each kind of player, described once: for the parser, the checks and the window's forms alike.
import type { Shape } from '../rules/shape'
import { checkSolvable } from '../solver/states'

/** A `usual` of 0 means that the player's plain name is one of its own. */
export interface Level {
  letter: string
  means: string
  usual: number
  most: number
}

export interface PlayerKind {
  /** What the window calls it. */
  label: string
  plays?: string
  /** The kernel plays whole games by itself. A model's games can share a thread, and a process is not ours. */
  runsIn: 'kernel' | 'thread' | 'model' | 'process'
  /** The number after the colon, for a player that takes one. */
  level?: Level
  /** For all but the built-in players. A path with the `extension` stands alone; any other follows `kind:`. */
  target?: {
    means: 'path' | 'folder' | 'command'
    usual: string
    extension?: RegExp
    picks?: 'bot' | 'model' | 'folder'
  }
  /** It gives its moves win rates, so it can analyse. */
  weighs?: boolean
  /** It searches a tree, so it has visits to record and to draw from. */
  searches?: boolean
  /** Throws for a board that it cannot play on. */
  checkBoard?(shape: Shape): void
}

const SIMULATIONS: Level = { letter: 'N', means: 'simulations', usual: 0, most: 100_000 }

const KINDS = {
  random: { label: 'Random', plays: 'uniformly at random', runsIn: 'kernel' },
  tidy: {
    label: 'Tidy',
    plays: 'at random, but never fills its own eye, so its groups can live',
    runsIn: 'kernel',
  },
  montecarlo: {
    label: 'Monte Carlo',
    plays: 'the move that wins most of N playouts each',
    runsIn: 'thread',
    level: { letter: 'N', means: 'playouts a move', usual: 20, most: 1_000_000 },
    weighs: true,
  },
  mcts: {
    label: 'Tree search',
    plays: 'by tree search with N playouts',
    runsIn: 'thread',
    level: { letter: 'N', means: 'playouts', usual: 1000, most: 10_000_000 },
    weighs: true,
    searches: true,
  },
  net: {
    label: 'Network',
    plays: 'by the built-in network, with a search of N simulations',
    runsIn: 'model',
    level: SIMULATIONS,
    weighs: true,
    searches: true,
  },
  minimax: {
    label: 'Minimax',
    plays: 'by alpha-beta on area to depth D',
    runsIn: 'thread',
    level: { letter: 'D', means: 'depth', usual: 2, most: 20 },
  },
  perfect: {
    label: 'Perfect',
    plays: "the solver's move, on boards that it can solve",
    runsIn: 'thread',
    weighs: true,
    checkBoard: (shape: Shape): void => checkSolvable(shape),
  },
  model: {
    label: 'ONNX model',
    runsIn: 'model',
    level: SIMULATIONS,
    target: { means: 'path', usual: './model.onnx', extension: /\.onnx$/i, picks: 'model' },
    weighs: true,
    searches: true,
  },
  trigorl: {
    label: 'TrigoRL folder',
    runsIn: 'model',
    level: SIMULATIONS,
    target: { means: 'folder', usual: './model_shared', picks: 'folder' },
    weighs: true,
    searches: true,
  },
  module: {
    label: 'JS module',
    runsIn: 'process',
    target: { means: 'path', usual: './my-bot.mjs', extension: /\.[cm]?js$/i, picks: 'bot' },
  },
  gtp: {
    label: 'GTP program',
    runsIn: 'process',
    target: { means: 'command', usual: 'gnugo --mode gtp --chinese-rules --capture-all-dead' },
  },
} as const satisfies Record<string, PlayerKind>

export type KindName = keyof typeof KINDS
export type KindsRunIn<Place extends PlayerKind['runsIn']> = {
  [Name in KindName]: (typeof KINDS)[Name]['runsIn'] extends Place ? Name : never
}[KindName]

export const PLAYER_KINDS: Record<KindName, PlayerKind> = KINDS
export const KIND_NAMES = Object.keys(KINDS) as KindName[]
