// The players `mcts:N` and `mcts:N+MODEL`: Monte Carlo tree search with RAVE, and the same with PUCT and a network. The
// searches run in WebAssembly, and playout/assembly/search.ts and guide.ts give their formulas. This file reuses the
// tree from move to move, decides when to stop, and passes the network's evaluations to the kernel.

import { GuidedTree } from '../playout/guided-tree'
import { isSmallSearch, Tree } from '../playout/tree'
import { type Move, PASS } from '../rules/moves'
import { signOfOwner } from '../rules/territory'
import { CANDIDATES_SHOWN } from './analysis'
import { checkEstimate, type Estimate, type Estimator, winRateIn } from './estimate'
import { analysisSettingsFor, guidedSettingsFor } from './guided-settings'
import { PositionHistory } from './history'
import {
  type Evaluation,
  isPast,
  knownScore,
  type Player,
  type PlayerContext,
  playerOf,
  type Search,
  type Searcher,
  type Turn,
} from './player'
import { isEarlyPass, winsByPassing } from './playouts'
import { runSteps, type Steps } from './steps'

const LINE_LENGTH = 10
/** The number of playouts between two checks of whether to stop. */
const PLAYOUTS_PER_CHECK = 16
/** An analysis allows a losing pass sooner than play does, since the other moves may only give more points away. */
const ANALYSIS_NEUTRAL_SHARE = 0.1
/** The share of a guided analysis that each of the likeliest moves gets, whatever PUCT would give it. */
const FORCED_SHARE = 1 / 40

/** Gives the first move of each group the probability of the whole group. */
function withMergedLogits(logits: ArrayLike<number>, groups: Move[][]): ArrayLike<number> {
  if (groups.length === 0) return logits
  const merged = Float64Array.from(logits)
  for (const group of groups) {
    const most = Math.max(...group.map((move) => logits[move]))
    if (Number.isFinite(most))
      merged[group[0]] = most + Math.log(group.reduce((sum, move) => sum + Math.exp(logits[move] - most), 0))
    else merged[group[0]] = most
  }
  return merged
}

/**
 * The search keeps its tree from move to move, whichever colours it plays, and never repeats a position. With a `guide`
 * it has its most visited positions evaluated. Without one it answers synchronously.
 */
export function treeSearch(
  playouts: number,
  { random, check, deadline }: PlayerContext,
  guide?: Estimator,
): Searcher {
  const history = new PositionHistory()
  let reusable: { tree: Tree; komi: number } | undefined

  function createTree(
    { board, komi }: Turn,
    isAnalysis: boolean,
    settings = guidedSettingsFor(playouts),
  ): Tree {
    return guide
      ? new GuidedTree(board.shape, komi, isAnalysis, isSmallSearch(playouts, board.stones.length), settings)
      : new Tree(board.shape, komi, isAnalysis)
  }

  function* evaluateLeaf(
    estimator: Estimator,
    tree: GuidedTree,
    root: Turn,
    line: Move[],
  ): Steps<void, Estimate> {
    const board = root.board.clone()
    for (const move of line) board.play(move)
    const turn = { ...root, board, moves: root.moves.concat(line) }
    const estimate = yield estimator(board, turn)
    checkEstimate(estimate, board.stones.length)
    const winRate = winRateIn(estimate, turn, () => board.legalPoints().length + 1)
    const lead =
      estimate.score === undefined ? undefined : signOfOwner(board.player) * (estimate.score + root.komi)
    tree.addEvaluation(line, { logits: estimate.policy, winRate, lead }, root.board, random)
  }

  function* runPlayouts(
    tree: Tree,
    turn: Turn,
    { limit = playouts, stopsEarly = false, estimator = guide },
  ): Steps<void, Estimate> {
    while (tree.visits < limit && !(stopsEarly && tree.isDecided(playouts))) {
      check()
      if (isPast(deadline) && tree.ranked().length > 0) return
      const round = Math.min(PLAYOUTS_PER_CHECK, limit - tree.visits)
      if (estimator && tree instanceof GuidedTree) {
        const line = tree.searchUntilEvaluation(round)
        if (line) yield* evaluateLeaf(estimator, tree, turn, line)
      } else tree.search(round)
    }
  }

  /**
   * PUCT gives nearly all its playouts to one move, and leaves the others without an evaluation to compare it with. So
   * an analysis starts with forced playouts, which take at most half of a small search.
   */
  function* forcePlayouts(tree: GuidedTree, turn: Turn, estimator?: Estimator): Steps<void, Estimate> {
    const each = Math.max(guidedSettingsFor(playouts).evaluateAfter + 1, Math.round(FORCED_SHARE * playouts))
    yield* runPlayouts(tree, turn, { limit: 1, estimator })
    for (const move of tree.likeliestMoves(Math.min(CANDIDATES_SHOWN, Math.floor(playouts / 2 / each)))) {
      const release = tree.force(move)
      yield* runPlayouts(tree, turn, { limit: tree.visits + each, estimator })
      release()
    }
  }

  function close(): void {
    reusable?.tree.release()
    reusable = undefined
  }

  function* search(turn: Turn, isWhole = false): Steps<Search | undefined, Estimate> {
    const { board, komi } = turn
    const since = history.follow(turn)
    if (!since || reusable?.komi !== komi) close()
    for (const move of since ?? []) reusable?.tree.advanceRoot(move)
    if (board.isOver || winsByPassing(turn) || board.legalPoints().length === 0) return undefined
    reusable ??= { tree: createTree(turn, false), komi }
    const { tree } = reusable
    tree.prepare(board, random)
    if (guide && isEarlyPass(turn)) tree.ban(PASS)
    for (;;) {
      yield* runPlayouts(tree, turn, { stopsEarly: !isWhole })
      const tried = tree.ranked()
      if (!history.repeats(tried[0].move))
        return { tried, winRate: tree.winRate(), expectedScore: knownScore(tree.expectedScore()) }
      tree.ban(tried[0].move)
    }
  }

  function* evaluate(turn: Turn, equivalents: Move[][]): Steps<Evaluation, Estimate> {
    const { board, moves } = turn
    const root = guide && (yield guide(board, turn))
    if (root) checkEstimate(root, board.stones.length)
    const merged = root && { ...root, policy: withMergedLogits(root.policy, equivalents) }
    const estimator: Estimator | undefined =
      merged && (async (at, game) => (game.moves.length === moves.length ? merged : guide(at, game)))
    // Without a score there is nothing else to search for, however clear the result.
    const winRate =
      root?.score === undefined ? 0.5 : winRateIn(root, turn, () => board.legalPoints().length + 1)
    const tree = createTree(turn, true, analysisSettingsFor(playouts, winRate))
    try {
      tree.prepare(board, random)
      if (guide && isEarlyPass(turn, ANALYSIS_NEUTRAL_SHARE)) tree.ban(PASS)
      for (const [, ...others] of equivalents) for (const move of others) tree.ban(move)
      const guided = tree instanceof GuidedTree ? tree : undefined
      if (guided) yield* forcePlayouts(guided, turn, estimator)
      yield* runPlayouts(tree, turn, { estimator })
      const tried = tree.ranked().filter(({ move }, rank) => rank === 0 || (guided?.isEvaluated(move) ?? true))
      const groupSizeOf = (move: Move): number => equivalents.find(([first]) => first === move)?.length ?? 1
      const candidates = tried.map((each) => ({
        ...each,
        ...(each.policy !== undefined && { policy: each.policy / groupSizeOf(each.move) }),
        expectedScore: tree.scoreAfter(each.move),
        line: tree.expectedLine(each.move, LINE_LENGTH),
      }))
      return {
        candidates,
        winRate: tree.winRate(),
        expectedScore: tree.expectedScore(),
        ...(root?.score === undefined && { isScoreRough: true }),
        ownership: tree.ownership(),
      }
    } finally {
      tree.release()
    }
  }

  return {
    search: (turn, isWhole) => runSteps(search(turn, isWhole)),
    evaluate: (turn, _isBrief, equivalents = []) => runSteps(evaluate(turn, equivalents)),
    close,
  }
}

export function mctsPlayer(playouts: number, context: PlayerContext): Player {
  return playerOf(treeSearch(playouts, context))
}
