// `mcts:N@2+MODEL`: the guided search of release 0.2.0. The ladder's highest rungs play with it.

import { isSmallSearch } from '../../playout/tree'
import { isEye } from '../../rules/groups'
import { type Move, PASS } from '../../rules/moves'
import { measureArea, signOfOwner } from '../../rules/territory'
import { checkEstimate, type Estimate, type Estimator } from '../estimate'
import { PositionHistory } from '../history'
import { type Evaluation, isPast, type PlayerContext, type Search, type Searcher, type Turn } from '../player'
import { runSteps, type Steps } from '../steps'
import { GuidedTree } from './guided-2-tree'
import { rewardFor, winRateOf, winsByPassing } from './playouts-1'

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

/** The win rate and the share of the board that an estimate gives the player to move. */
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
      if (!history.repeats(tried[0].move)) return { tried, winRate: winRateOf(tried) }
      tree.ban(tried[0].move)
    }
  }

  function* evaluate(turn: Turn): Steps<Evaluation, Estimate> {
    const tree = createTree(turn, true)
    try {
      prepare(tree, turn)
      yield* runPlayouts(tree, turn, false)
      const tried = tree.ranked()
      const candidates = tried.map((each) => ({ ...each, line: tree.expectedLine(each.move, LINE_LENGTH) }))
      return { candidates, winRate: winRateOf(tried), ownership: tree.ownership() }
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
