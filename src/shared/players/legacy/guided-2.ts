// `mcts:N@2+MODEL`: the guided search of release 0.2.0, which is frozen. The strongest players of the ladder use it.
// ../mcts.ts and playout/guided-tree.ts have the current one.

import { COUNTS, NETWORK_STATISTICS, PRIORS, RAVE_WINS, WIN_RATES } from '../../playout/assembly/layout'
import { isSmallSearch, Tree, type TreeExports, type TriedMove } from '../../playout/tree'
import type { Random } from '../../random'
import type { Board } from '../../rules/board'
import { isEye } from '../../rules/groups'
import { type Move, PASS } from '../../rules/moves'
import { measureArea, signOfOwner } from '../../rules/territory'
import { checkEstimate, type Estimate, type Estimator } from '../estimate'
import { PositionHistory } from '../history'
import {
  type Evaluation,
  isPast,
  knownScore,
  type PlayerContext,
  type Search,
  type Searcher,
  type Turn,
} from '../player'
import { runSteps, type Steps } from '../steps'
import { rewardFor, winRateOf, winsByPassing } from './playouts-1'

interface Exports extends TreeExports {
  NETWORK_WEIGHT_2: WebAssembly.Global
  /** Returns 0 if it has stopped early, with the kernel's position at a node that needs an evaluation. */
  searchGuided2(playouts: number): number
  /** Adds network statistics, if there is room, to the node after `depth` of the kernel's moves. Returns that node. */
  addEvaluation2(depth: number, winRate: number, share: number): number
}

/** A network's evaluation of a position, from the side of the player to move. */
interface NetworkEvaluation {
  /** The policy logits, indexed by point, with the pass last. */
  logits: ArrayLike<number>
  winRate: number
  /** The expected final share of the board. */
  share: number
}

/**
 * This temperature flattens the priors, so that a model trained on this search does not grow more and more confident.
 */
const POLICY_TEMPERATURE = 1.2

/** A search tree that also takes a network's evaluations. Other kernels may use the instance while it waits for one. */
class GuidedTree extends Tree<Exports> {
  /** Makes up to this many playouts. If a position needs an evaluation first, it stops and returns the moves to it. */
  searchUntilEvaluation(playouts: number): Move[] | undefined {
    return this.withAllocator(() => this.wasm.searchGuided2(playouts)) ? undefined : Array.from(this.moves())
  }

  /**
   * Adds the evaluation that `searchUntilEvaluation` asked for. `root` and `random` are as for `prepare`. The kernel is
   * reseeded either way, so the playouts do not depend on whether another kernel has used the instance meanwhile.
   */
  addEvaluation(
    line: Move[],
    { logits, winRate, share }: NetworkEvaluation,
    root: Board,
    random: Random,
  ): void {
    if (this.ownsInstance) this.seed(random)
    else this.prepare(root, random)
    this.moveBuffer.set(line)
    const node = this.withAllocator(() => this.wasm.addEvaluation2(line.length, winRate, share))
    const statistics = this.statisticsOf(node)
    if (!statistics) return
    const priors = this.row(statistics, PRIORS)
    const rates = this.row(node, RAVE_WINS)
    // The priors are a softmax over the legal moves. An illegal move is marked by RAVE wins far below 0.
    let maxLogit = -Infinity
    for (let at = 0; at < priors.length; at++)
      if (rates[at] >= 0 && logits[at] > maxLogit) maxLogit = logits[at]
    let sum = 0
    for (let at = 0; at < priors.length; at++) {
      if (rates[at] >= 0)
        priors[at] = logits[at] === maxLogit ? 1 : Math.exp((logits[at] - maxLogit) / POLICY_TEMPERATURE)
      sum += priors[at]
    }
    if (sum > 0) for (let at = 0; at < priors.length; at++) priors[at] /= sum
  }

  /** A move's win rate is a mix of its playouts and the evaluations below it. */
  override ranked(node: number = this.wasm.rootNode()): TriedMove[] {
    const statistics = this.statisticsOf(node)
    const tried = super.ranked(node)
    if (!statistics) return tried
    const priors = this.row(statistics, PRIORS)
    const counts = this.row(statistics, COUNTS)
    const rates = this.row(statistics, WIN_RATES)
    const weight: number = this.wasm.NETWORK_WEIGHT_2.value
    return tried.map(({ move, visits, winRate }) => {
      const at = move === PASS ? this.points : move
      const correction = counts[at] > 0 ? weight * (rates[at] / counts[at] - winRate) : 0
      return { move, visits, winRate: winRate + correction, policy: priors[at] }
    })
  }

  private statisticsOf(node: number): number {
    return new Uint32Array(this.heap.buffer, node + NETWORK_STATISTICS, 1)[0]
  }
}

const LINE_LENGTH = 10
const PLAYOUTS_PER_CHECK = 16
const MIN_NEUTRAL_SHARE = 0.02

function isEarlyPass({ board, komi }: Turn): boolean {
  const area = measureArea(board)
  return (
    rewardFor(board.player, area, komi) === 0 &&
    area.neutral >= MIN_NEUTRAL_SHARE * board.stones.length &&
    board.legalPoints().some((point) => !isEye(board, point, board.player))
  )
}

/** Returns the win rate and the share of the board that an estimate gives the player to move. */
function forMover(
  { value, score, countsKomi }: Estimate,
  { board, komi }: Turn,
): { winRate: number; share: number } {
  const sign = signOfOwner(board.player)
  const whiteValue =
    countsKomi || komi === 0 || score === undefined
      ? Math.max(-1, Math.min(1, value))
      : Math.tanh((score + komi) / Math.sqrt(board.legalPoints().length + 1))
  const winRate = (1 + sign * whiteValue) / 2
  return { winRate, share: score === undefined ? winRate : (1 + (sign * score) / board.stones.length) / 2 }
}

export function secondGuidedSearch(
  playouts: number,
  { random, check, deadline }: PlayerContext,
  guide: Estimator,
): Searcher {
  const history = new PositionHistory()
  let reusable: { tree: GuidedTree; komi: number } | undefined

  function createTree({ board, komi }: Turn, isAnalysis: boolean): GuidedTree {
    return new GuidedTree(board.shape, komi, isAnalysis, isSmallSearch(playouts, board.stones.length))
  }

  function prepare(tree: GuidedTree, turn: Turn): void {
    tree.prepare(turn.board, random)
    if (isEarlyPass(turn)) tree.ban(PASS)
  }

  function* evaluateLeaf(tree: GuidedTree, root: Turn, line: Move[]): Steps<void, Estimate> {
    const board = root.board.clone()
    for (const move of line) board.play(move)
    const turn = { ...root, board, moves: root.moves.concat(line) }
    const estimate = yield guide(board, turn)
    checkEstimate(estimate, board.stones.length)
    tree.addEvaluation(line, { logits: estimate.policy, ...forMover(estimate, turn) }, root.board, random)
  }

  function* runPlayouts(tree: GuidedTree, turn: Turn, stopsEarly: boolean): Steps<void, Estimate> {
    while (tree.visits < playouts && !(stopsEarly && tree.isDecided(playouts))) {
      check()
      if (isPast(deadline) && tree.ranked().length > 0) return
      const line = tree.searchUntilEvaluation(Math.min(PLAYOUTS_PER_CHECK, playouts - tree.visits))
      if (line) yield* evaluateLeaf(tree, turn, line)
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
    prepare(tree, turn)
    for (;;) {
      yield* runPlayouts(tree, turn, !isWhole)
      const tried = tree.ranked()
      if (!history.repeats(tried[0].move))
        return { tried, winRate: winRateOf(tried), expectedScore: knownScore(tree.expectedScore()) }
      tree.ban(tried[0].move)
    }
  }

  function* evaluate(turn: Turn): Steps<Evaluation, Estimate> {
    const tree = createTree(turn, true)
    try {
      prepare(tree, turn)
      yield* runPlayouts(tree, turn, false)
      const tried = tree.ranked()
      const candidates = tried.map((each) => ({
        ...each,
        expectedScore: tree.scoreAfter(each.move),
        line: tree.expectedLine(each.move, LINE_LENGTH),
      }))
      return {
        candidates,
        winRate: winRateOf(tried),
        expectedScore: tree.expectedScore(),
        ownership: tree.ownership(),
      }
    } finally {
      tree.release()
    }
  }

  return {
    search: (turn, isWhole) => runSteps(search(turn, isWhole)),
    evaluate: (turn) => runSteps(evaluate(turn)),
    close,
  }
}
