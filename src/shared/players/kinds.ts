// One descriptor for each kind of player. The parser, the checks, the window's forms and the threads that play all read
// it, so no other code needs to test a kind's name. To add a kind, add its descriptor here and its engine to `ENGINES`.
//
// The page and every command load this file, so it must not import an engine. A factory is handed the engines instead.

import { translatable } from '../messages'
import type { Shape } from '../rules/shape'
import { checkSolvable, MAX_SOLVED_POINTS } from '../solver/states'
import type { Engines } from './engines'
import type { BuiltInSpec, ExternalSpec, ModelSpec, PlayerSpec } from './names'
import type { Player, PlayerContext } from './player'

/**
 * The number after the colon in a player's name. A default of 0 means that the name without it is a player of its own.
 */
export interface Level {
  letter: string
  unit: string
  defaultValue: number
  max: number
}

/** One revision of a network that ships with the workbench. */
export interface BundledNetwork {
  /** The name of its ONNX file in `resources`. */
  file: string
  /** The revision of the guided search that it was released with. */
  searchRevision: number
  /** The temperature that calibrates that search's win rates. It holds only for the pair that it was fitted to. */
  valueTemperature?: number
  /** True if our own kernel cannot run it. */
  needsRuntime?: boolean
}

/** All that a form needs to offer a player. */
export interface PlayerDescription {
  /** The name that the window shows. */
  label: string
  /** The words that follow "Plays" in a description of the player. */
  plays?: string
  /** True if the label and the level's unit say enough, so that a form shows `plays` only as a tooltip. */
  isSelfExplanatory?: boolean
  /**
   * The newest revision of a built-in player. Raise it whenever a seed starts to give different games, move the old
   * engine to `legacy/`, and have `create` choose between them.
   */
  newestRevision?: number
  /** The parameter of a player that takes one. */
  level?: Level
  /**
   * What a player that is not built in must name. A path with the `extension` stands alone, and any other target
   * follows `kind:`.
   */
  target?: {
    type: 'path' | 'folder' | 'command' | 'guide' | 'function'
    defaultValue: string
    extension?: RegExp
    picker?: 'bot' | 'model' | 'folder'
  }
  /** True if it gives win rates to moves, so that it can analyse. */
  canEvaluate?: boolean
  /** From this revision on it reports its search's visits, which can be recorded and sampled from. */
  firstSearchRevision?: number
  /** Throws if the player cannot play on this board. */
  checkBoard?(shape: Shape): void
  /** The number of points of the largest board that it may be able to play on. */
  maxPoints?: number
  /** True if it plays from the solver's tables. Its win rates are then exact, and can label games without a search. */
  usesSolver?: boolean
}

export interface PlayerKind extends PlayerDescription {
  /**
   * The playout kernel can play whole games of a `kernel` player by itself, and a `thread` player runs on a worker
   * thread. Several games of a `model` can share a thread. A `process` is an external program.
   */
  runsIn: 'kernel' | 'thread' | 'model' | 'process'
  create(spec: PlayerSpec, context: PlayerContext, engines: Engines): Player
  /** The name that a batch writes in the `Black` or `White` tag, where that is not the player's own. */
  tagName?(colour: 'Black' | 'White'): string
  /** True if it passes only when it has no legal point, so that two such players never end a game by passing. */
  neverPasses?: boolean
  /** True if the kernel must keep this `kernel` player out of its own eyes. */
  avoidsEyes?: boolean
  /** The networks of a built-in model, from revision 1 on. */
  networks?: readonly BundledNetwork[]
  /** What stands for the hash of a built-in model's file in the keys of stored work, at every revision. */
  fixedHash?: string
  /** True if every model of this kind reads the game as text, and so needs its moves as well as the board. */
  readsText?: boolean
  /** The protocol that a `process` player speaks. */
  protocol?: ProtocolName
}

export type ProtocolName = 'json' | 'gtp'

const SIMULATIONS: Level = { letter: 'N', unit: translatable('simulations'), defaultValue: 0, max: 100_000 }
const PLAYOUTS: Level = { letter: 'N', unit: translatable('playouts'), defaultValue: 1000, max: 10_000_000 }

export const FIRST_GUIDED_REVISION = 2

const NETWORKS: readonly BundledNetwork[] = [
  { file: 'net.onnx', searchRevision: 2, needsRuntime: true },
  { file: 'net-2.onnx', searchRevision: 2 },
  { file: 'net-3.onnx', searchRevision: 3, valueTemperature: 0.6 },
]

function createModelPlayer(spec: ModelSpec, context: PlayerContext, engines: Engines): Player {
  return engines.modelPlayer(spec, context)
}

function createExternalPlayer(spec: ExternalSpec, context: PlayerContext, engines: Engines): Player {
  return engines.externalPlayer(spec, context)
}

/**
 * The guided search, `mcts:N+MODEL`. Only the forms offer it as a kind of its own. Everywhere else it has the kind of
 * its model, so that it is found, allowed and identified as that model is.
 */
export const GUIDED = {
  label: translatable('Guided search'),
  plays: translatable('by Monte Carlo tree search with N playouts, guided by a network'),
  isSelfExplanatory: true,
  /**
   * The search has revisions of its own, apart from its network's. They start at 2, since the first was built on
   * `mcts@2`.
   */
  newestRevision: 3,
  level: PLAYOUTS,
  target: { type: 'guide', defaultValue: 'net', picker: 'model' },
  canEvaluate: true,
  firstSearchRevision: 1,
} as const satisfies PlayerDescription

const KINDS = {
  random: {
    label: translatable('Random'),
    plays: translatable('uniformly at random'),
    isSelfExplanatory: true,
    runsIn: 'kernel',
    newestRevision: 1,
    neverPasses: true,
    // Upstream's generator writes these names.
    tagName: (colour): string => `Random ${colour}`,
    create: (_spec, { random }, engines): Player => engines.randomPlayer(random, false),
  },
  tidy: {
    label: translatable('Tidy'),
    plays: translatable('at random, but never fills its own eye, so its groups can live'),
    runsIn: 'kernel',
    newestRevision: 1,
    avoidsEyes: true,
    create: (_spec, { random }, engines): Player => engines.randomPlayer(random, true),
  },
  montecarlo: {
    label: translatable('Monte Carlo'),
    plays: translatable('the move that wins most often, in N playouts of each move'),
    runsIn: 'thread',
    newestRevision: 2,
    level: { letter: 'N', unit: translatable('playouts per move'), defaultValue: 20, max: 1_000_000 },
    canEvaluate: true,
    create: ({ level, revision }: BuiltInSpec, context, engines): Player =>
      revision === 1 ? engines.firstMonteCarloPlayer(level, context) : engines.monteCarloPlayer(level, context),
  },
  mcts: {
    label: translatable('Tree search'),
    plays: translatable('by Monte Carlo tree search with N playouts'),
    isSelfExplanatory: true,
    runsIn: 'thread',
    newestRevision: 2,
    level: PLAYOUTS,
    canEvaluate: true,
    firstSearchRevision: 2,
    create: ({ level, revision }: BuiltInSpec, context, engines): Player =>
      revision === 1 ? engines.firstMctsPlayer(level, context) : engines.mctsPlayer(level, context),
  },
  net: {
    label: translatable('Network'),
    plays: translatable('by the built-in network, with a search of N simulations'),
    isSelfExplanatory: true,
    runsIn: 'model',
    newestRevision: NETWORKS.length,
    networks: NETWORKS,
    // This is the SHA-256 of the first network, by which release 9e78f04 knew `net`.
    fixedHash: 'd4ef456cba95d87f5880cbcbe29e4bf503474dd9f83741840a40d4c5fa15e469',
    level: SIMULATIONS,
    canEvaluate: true,
    firstSearchRevision: 1,
    create: createModelPlayer,
  },
  minimax: {
    label: translatable('Minimax'),
    plays: translatable('by alpha-beta search to depth D, scoring by area'),
    runsIn: 'thread',
    newestRevision: 2,
    level: { letter: 'D', unit: translatable('depth'), defaultValue: 2, max: 20 },
    create: ({ level, revision }: BuiltInSpec, context, engines): Player =>
      revision === 1 ? engines.firstMinimaxPlayer(level, context) : engines.minimaxPlayer(level, context),
  },
  perfect: {
    label: translatable('Perfect'),
    plays: translatable("the solver's move, on boards that it can solve"),
    runsIn: 'thread',
    newestRevision: 1,
    canEvaluate: true,
    checkBoard: (shape: Shape): void => checkSolvable(shape),
    maxPoints: MAX_SOLVED_POINTS,
    usesSolver: true,
    create: (_spec, context, engines): Player => engines.perfectPlayer(context, engines.tableFor),
  },
  model: {
    label: translatable('ONNX model'),
    runsIn: 'model',
    level: SIMULATIONS,
    target: { type: 'path', defaultValue: './model.onnx', extension: /\.onnx$/i, picker: 'model' },
    canEvaluate: true,
    firstSearchRevision: 1,
    create: createModelPlayer,
  },
  trigorl: {
    label: translatable('TrigoRL folder'),
    runsIn: 'model',
    level: SIMULATIONS,
    target: { type: 'folder', defaultValue: './model_shared', picker: 'folder' },
    canEvaluate: true,
    firstSearchRevision: 1,
    readsText: true,
    create: createModelPlayer,
  },
  python: {
    label: translatable('Python function'),
    runsIn: 'model',
    level: SIMULATIONS,
    target: { type: 'function', defaultValue: 'model' },
    canEvaluate: true,
    firstSearchRevision: 1,
    create: createModelPlayer,
  },
  module: {
    label: translatable('JS module'),
    runsIn: 'process',
    target: { type: 'path', defaultValue: './my-bot.mjs', extension: /\.[cm]?js$/i, picker: 'bot' },
    protocol: 'json',
    create: createExternalPlayer,
  },
  gtp: {
    label: translatable('GTP program'),
    runsIn: 'process',
    target: { type: 'command', defaultValue: 'gnugo --mode gtp --chinese-rules --capture-all-dead' },
    protocol: 'gtp',
    create: createExternalPlayer,
  },
} as const satisfies Record<string, PlayerKind>

export type KindName = keyof typeof KINDS
export type KindsRunIn<Place extends PlayerKind['runsIn']> = {
  [Name in KindName]: (typeof KINDS)[Name]['runsIn'] extends Place ? Name : never
}[KindName]

export const PLAYER_KINDS: Record<KindName, PlayerKind> = KINDS
export const KIND_NAMES = Object.keys(KINDS) as KindName[]
