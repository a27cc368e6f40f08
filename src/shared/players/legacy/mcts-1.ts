// `mcts@1`: the tree search of release 967109c.

import { type Kernel, PLAYING, type Status } from '../../playout/kernel'
import { type Colour, opponentOf, PASS } from '../../rules/moves'
import { signOfOwner } from '../../rules/territory'
import { isPast, type Player, type PlayerContext, type Turn } from '../player'
import { SearchNode } from './mcts-1-node'
import { playoutKernel, rewardFor, winRateOf, winsByPassing } from './playouts-1'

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
      // A playout would overlook that the opponent can answer a pass by ending the game.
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
        ownership: Array.from(owners, (sum) => sum / playouts),
      }
    },
  }
}
