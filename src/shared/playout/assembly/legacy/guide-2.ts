// The kernel's part of the guided search at revision 2, which is frozen. ../guide.ts explains PUCT, and
// players/legacy/guided-2.ts documents the exports. This file must have no static data, because that would change
// `MAX_TREE_BYTES` in ../nodes.ts.

import * as engine from '../engine'
import { MOVES, PASS, passes, player, returnToRoot } from '../game'
import { points } from '../grid'
import {
  CHILDREN,
  COUNTS,
  INVERSE_SQRT_VISITS,
  IS_EVALUATED,
  NETWORK_STATISTICS,
  NODE_VISITS,
  PRIORS,
  TOTAL_UTILITY,
  UTILITIES,
  VISITS,
  WIN_RATES,
} from '../layout'
import { allocate, rowBytes, rowOf, slotOf } from '../nodes'
import {
  add,
  bestLane,
  descend,
  EXPAND_AFTER,
  finishPlayout,
  MAX_DEPTH,
  raveWinRateAt,
  rootNode,
  selectByRave,
  whiteResult,
} from '../search'

/** The network evaluates a node after this many playouts through it, and the root at once. */
const EVALUATE_AFTER: f32 = 6
/** The weight of the network in a move's value. The playouts have the rest. */
export const NETWORK_WEIGHT: f32 = 0.45
/** The exploration constant of PUCT. */
const C_PUCT: f32 = 0.6
/** First-play urgency: a move with no evaluation yet is taken to be this much worse than its position. */
const FPU_REDUCTION: f32 = 0.05
/**
 * The weight of the score in a utility. It makes a side that cannot lose make progress, and one that cannot win keep
 * its eyes.
 */
const SCORE_WEIGHT: f32 = 0.2

function selectByPuct(node: usize, statistics: usize): i32 {
  const exploration = f32x4.splat(C_PUCT * sqrt(load<f32>(node, NODE_VISITS) + 1))
  const firstPlayUrgency = f32x4.splat(
    load<f32>(statistics, TOTAL_UTILITY) / load<f32>(statistics) - FPU_REDUCTION,
  )
  const row = rowBytes
  let best = f32x4.splat(-1)
  let bestAt = i32x4.splat(points)
  let moves = i32x4(0, 1, 2, 3)
  for (let offset = 0; offset < row; offset += 16) {
    const at = rowOf(node, VISITS) + offset
    const counts = v128.load(rowOf(statistics, COUNTS) + offset)
    const mean = f32x4.div(v128.load(rowOf(statistics, UTILITIES) + offset), f32x4.pmax(counts, f32x4.splat(1)))
    const utility = v128.bitselect(mean, firstPlayUrgency, f32x4.gt(counts, f32x4.splat(0)))
    const rate = f32x4.mul(inline.always(raveWinRateAt(at, row)), f32x4.splat(1 - NETWORK_WEIGHT))
    const inverseSqrt = v128.load(at + INVERSE_SQRT_VISITS * row)
    const bonus = f32x4.mul(v128.load(rowOf(statistics, PRIORS) + offset), f32x4.mul(inverseSqrt, inverseSqrt))
    const value = f32x4.add(
      f32x4.add(rate, f32x4.mul(utility, f32x4.splat(NETWORK_WEIGHT))),
      f32x4.mul(exploration, bonus),
    )
    bestAt = v128.bitselect(moves, bestAt, f32x4.gt(value, best))
    best = f32x4.pmax(best, value)
    moves = i32x4.add(moves, i32x4.splat(4))
  }
  return inline.always(bestLane(best, bestAt))
}

function slotAt(depth: i32): i32 {
  const move = load<i16>(depth << 1, MOVES)
  return move === PASS ? points : move
}

/** Backs up an evaluation along the `depth` moves in `MOVES`. It is from the side of the player to move after them. */
function backUp(depth: i32, winRate: f32, share: f32): usize {
  const utility = winRate + SCORE_WEIGHT * (share - winRate)
  let node = rootNode()
  for (let ply = 0; ply <= depth && node; ply++) {
    const statistics = load<usize>(node, NETWORK_STATISTICS)
    const isOwn = ((depth - ply) & 1) === 0
    if (statistics) {
      add(statistics, 1)
      add(statistics + TOTAL_UTILITY, isOwn ? utility : 1 - utility)
    }
    if (ply === depth) break
    const move = slotAt(ply)
    if (statistics) {
      add(slotOf(statistics, COUNTS, move), 1)
      add(slotOf(statistics, UTILITIES, move), isOwn ? utility : 1 - utility)
      add(slotOf(statistics, WIN_RATES, move), isOwn ? winRate : 1 - winRate)
    }
    node = load<usize>(slotOf(node, CHILDREN, move))
  }
  return node
}

function backUpResult(depth: i32): void {
  const won = whiteResult()
  const share = f32(engine.areaOf(player) - engine.areaOf(3 - player) + points) / f32(points * 2)
  backUp(depth, player === 2 ? won : 1 - won, share)
}

/** Makes one playout. If it reaches a node that needs an evaluation, it stops there and returns false. */
function playOnce(): bool {
  returnToRoot()
  let depth = 0
  let visits = EVALUATE_AFTER
  for (let node = rootNode(); node && passes < 2 && depth < MAX_DEPTH; depth++) {
    if (visits >= EVALUATE_AFTER && !load<bool>(node, IS_EVALUATED)) {
      store<bool>(node, true, IS_EVALUATED)
      // A player who wins by passing has no other move, so the network is not asked.
      if (passes === 0 || whiteResult() !== f32(player - 1)) return false
    }
    const statistics = load<usize>(node, NETWORK_STATISTICS)
    const move = statistics ? selectByPuct(node, statistics) : selectByRave(node)
    visits = load<f32>(slotOf(node, VISITS, move))
    node = descend(node, move, depth, EXPAND_AFTER)
  }
  // A finished game is backed up as often as an evaluation would be.
  if (passes === 2 && i32(visits) % i32(EVALUATE_AFTER) === 0) backUpResult(depth)
  finishPlayout(depth)
  return true
}

export function searchGuided(playouts: i32): bool {
  for (let left = playouts; left > 0; left--) if (!playOnce()) return false
  return true
}

export function addEvaluation(depth: i32, winRate: f32, share: f32): usize {
  let node = rootNode()
  for (let ply = 0; ply < depth; ply++) node = load<usize>(slotOf(node, CHILDREN, slotAt(ply)))
  store<usize>(node, allocate(), NETWORK_STATISTICS)
  return backUp(depth, winRate, share)
}
