// `mcts@1`: the tree search of release 967109c, which is frozen. It uses the formula of playout/assembly/search.ts, but
// keeps its tree in JavaScript and builds a new one for each move.

import { type Kernel, PLAYING, type Status } from '../../playout/kernel'
import { type Colour, type Move, opponentOf, PASS } from '../../rules/moves'
import { signOfOwner } from '../../rules/territory'
import { isPast, type Player, type PlayerContext, type Turn } from '../player'
import { playoutKernel, rewardFor, winRateOf, winsByPassing } from './playouts-1'

/** The number of a move's own playouts at which they weigh as much as a RAVE estimate from endless playouts. */
const RAVE_EQUIVALENCE = 1000
const EXPLORATION = 0.15
/** The number of virtual playouts that give each move its first RAVE estimate. */
const PRIOR_VISITS = 8
/** Playouts never choose to pass or to fill an eye, so the tree tries those moves only when the others look poor. */
const PRIOR = { point: 0.5, pass: 0.25, eye: 0.15 }

/** A position in the search tree, with the statistics of each move for the player who makes it. */
class SearchNode {
  readonly moves: Int16Array
  readonly children: (SearchNode | undefined)[] = []
  private total = 0
  /** Each move has four numbers: visits, wins, RAVE visits and RAVE wins. */
  private readonly counts: Float64Array

  /** `legalPoints` has the form that `Kernel.legalPoints` returns. A pass is added as the last move. */
  constructor(legalPoints: ArrayLike<number>) {
    const size = legalPoints.length + 1
    this.moves = new Int16Array(size)
    this.counts = new Float64Array(4 * size)
    for (let i = 0; i < size; i++) {
      const isPass = i === size - 1
      const isEye = !isPass && legalPoints[i] < 0
      this.moves[i] = isPass ? PASS : isEye ? ~legalPoints[i] : legalPoints[i]
      this.counts[4 * i + 2] = PRIOR_VISITS
      this.counts[4 * i + 3] = PRIOR_VISITS * (isPass ? PRIOR.pass : isEye ? PRIOR.eye : PRIOR.point)
    }
  }

  visits(index: number): number {
    return this.counts[4 * index]
  }

  winRate(index: number): number {
    return this.counts[4 * index + 1] / this.counts[4 * index]
  }

  /** Returns the move to try next. Ties go to the first at or after `offset`, so that no point is favoured. */
  select(offset: number): number {
    const { counts } = this
    const size = this.moves.length
    const exploration = EXPLORATION * Math.sqrt(Math.log(this.total + 1))
    let best = 0
    let bestValue = -1
    for (let step = 0, i = offset % size; step < size; step++, i = i + 1 === size ? 0 : i + 1) {
      const visits = counts[4 * i]
      const raveVisits = counts[4 * i + 2]
      let value = counts[4 * i + 3] / raveVisits
      if (visits === 0) value += exploration
      else {
        const weight = raveVisits / (raveVisits + visits + (raveVisits * visits) / RAVE_EQUIVALENCE)
        value =
          weight * value + ((1 - weight) * counts[4 * i + 1]) / visits + exploration / Math.sqrt(visits + 1)
      }
      if (value > bestValue) {
        best = i
        bestValue = value
      }
    }
    return best
  }

  /** `firstMover` holds, for each point, the parity of the ply that first took it from here on, or −1. */
  update(index: number, reward: number, firstMover: Int8Array, parity: number): void {
    const { counts, moves } = this
    this.total++
    counts[4 * index]++
    counts[4 * index + 1] += reward
    for (let i = 0; i < moves.length - 1; i++) {
      const played = Number(firstMover[moves[i]] === parity)
      counts[4 * i + 2] += played
      counts[4 * i + 3] += played * reward
    }
  }

  expectedLine(index: number, length: number): Move[] {
    const child = this.children[index]
    const next = length > 1 ? child?.ranked()[0] : undefined
    return [this.moves[index], ...(child && next !== undefined ? child.expectedLine(next, length - 1) : [])]
  }

  /** Returns the visited moves, with the most visited first. */
  ranked(): number[] {
    return [...this.moves.keys()]
      .filter((i) => this.visits(i) > 0)
      .sort((a, b) => this.visits(b) - this.visits(a) || this.winRate(b) - this.winRate(a))
  }
}

/** A move gets a node of its own after this many playouts. */
const EXPAND_AFTER = 3
/** The tree stops growing at about 400 MB. Playouts go on from its leaves. */
const MAX_TREE_MOVES = 10_000_000
const LINE_LENGTH = 10

/** Monte Carlo tree search with rapid action value estimation (Gelly and Silver). */
class Search {
  readonly root: SearchNode
  private readonly kernel: Kernel
  private readonly firstMover: Int8Array
  private readonly nodes: SearchNode[] = []
  private readonly choices: number[] = []
  private treeMoves = 0

  constructor(
    private readonly turn: Turn,
    private readonly context: PlayerContext,
  ) {
    this.kernel = playoutKernel(turn, context.random)
    this.firstMover = new Int8Array(turn.board.stones.length)
    this.root = this.expand(turn.board.player, turn.board.passes > 0)
  }

  /** Adds the owners at the end of the playout to `ownership`, if given. */
  playOnce(ownership?: Float64Array): void {
    const { kernel, turn } = this
    kernel.returnToRoot()
    const depth = this.descend()
    const reward = rewardFor(turn.board.player, kernel.area(), turn.komi)
    if (ownership)
      for (const [point, owner] of kernel.owners().entries()) ownership[point] += signOfOwner(owner)

    const moves = kernel.moves()
    const { firstMover } = this
    firstMover.fill(-1)
    for (let ply = moves.length - 1; ply >= 0; ply--) {
      const parity = ply & 1
      if (moves[ply] >= 0) firstMover[moves[ply]] = parity
      if (ply < depth)
        this.nodes[ply].update(this.choices[ply], parity ? 1 - reward : reward, firstMover, parity)
    }
  }

  /** Plays down the tree and on to the end of the game. Returns how many of the moves were in the tree. */
  private descend(): number {
    const offset = this.context.random.bits() >>> 2
    let node: SearchNode | undefined = this.root
    let player = this.turn.board.player
    let status: Status = PLAYING
    let depth = 0
    while (node && status === PLAYING) {
      const index: number = node.select(offset)
      this.nodes[depth] = node
      this.choices[depth++] = index
      status = this.kernel.play(node.moves[index])
      player = opponentOf(player)
      const isPass = node.moves[index] === PASS
      // A pass is expanded at once, because a playout would overlook that the opponent can end the game by passing too.
      const shouldExpand = isPass || (node.visits(index) >= EXPAND_AFTER && this.treeMoves < MAX_TREE_MOVES)
      if (status === PLAYING && shouldExpand) node.children[index] ??= this.expand(player, isPass)
      node = node.children[index]
    }
    if (status === PLAYING) this.kernel.playOut()
    return depth
  }

  private expand(player: Colour, afterPass: boolean): SearchNode {
    const canWinNow = afterPass && rewardFor(player, this.kernel.area(), this.turn.komi) === 1
    const node = new SearchNode(canWinNow ? [] : this.kernel.legalPoints())
    this.treeMoves += node.moves.length + 16
    return node
  }
}

export function firstMctsPlayer(playouts: number, context: PlayerContext): Player {
  function search(turn: Turn, ownership?: Float64Array): SearchNode {
    const tree = new Search(turn, context)
    for (let i = 0; i < playouts; i++) {
      context.check()
      tree.playOnce(ownership)
      if (isPast(context.deadline)) break
    }
    return tree.root
  }
  return {
    chooseMove(turn) {
      if (winsByPassing(turn) || turn.board.legalPoints().length === 0) return PASS
      const root = search(turn)
      return root.moves[root.ranked()[0]]
    },
    evaluate(turn) {
      const owners = new Float64Array(turn.board.stones.length)
      const root = search(turn, owners)
      const candidates = root.ranked().map((index) => ({
        move: root.moves[index],
        winRate: root.winRate(index),
        visits: root.visits(index),
        line: root.expectedLine(index, LINE_LENGTH),
      }))
      return {
        candidates,
        winRate: winRateOf(candidates),
        isScoreRough: true,
        ownership: Array.from(owners, (sum) => sum / playouts),
      }
    },
  }
}
