// The guided search: Monte Carlo tree search with PUCT, as in AlphaGo and AlphaZero (Silver and others, 2016 and 2018).
// Like AlphaGo, it mixes playouts with a network. A node uses the selection of search.ts until it has had enough
// playouts, and is then evaluated once by the network. From then on it selects the move with the highest
//
//   (1 − networkWeight) × RAVE win rate + networkWeight × Q + cPuct × prior × √(N + 1) / (1 + n)
//
// N and n count the playouts through the node and through the move. Q is the mean utility of the evaluations below the
// move. A move with none gets the first-play urgency (FPU), which is the node's mean utility minus fpuReduction.
//
// ../guided-tree.ts documents the exports and the settings. This file must have no static data, because that would
// change `MAX_TREE_BYTES` in nodes.ts, and with it the games that a seed gives.

import * as engine from './engine'
import { MOVES, PASS, passes, player, returnToRoot } from './game'
import { points } from './grid'
import {
  C_PUCT,
  CHILDREN,
  COUNTS,
  EVALUATE_AFTER,
  FPU_REDUCTION,
  INVERSE_SQRT_VISITS,
  IS_EVALUATED,
  KOMI,
  LEADS,
  NETWORK_STATISTICS,
  NETWORK_WEIGHT,
  NODE_VISITS,
  OWN_WIN_RATE,
  PRIORS,
  SCORE_SCALE,
  SCORE_WEIGHT,
  SETTINGS,
  TOTAL_UTILITY,
  UTILITIES,
  VISITS,
  WIN_RATES,
} from './layout'
import { allocate, rowBytes, rowOf, slotOf, tree } from './nodes'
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
} from './search'

function setting(index: i32): f32 {
  return load<f32>(tree + SETTINGS + (index << 2))
}

function selectByPuct(node: usize, statistics: usize): i32 {
  const exploration = f32x4.splat(setting(C_PUCT) * sqrt(load<f32>(node, NODE_VISITS) + 1))
  const meanUtility = load<f32>(statistics, TOTAL_UTILITY) / load<f32>(statistics)
  const firstPlayUrgency = f32x4.splat(meanUtility - setting(FPU_REDUCTION))
  const networkWeight = f32x4.splat(setting(NETWORK_WEIGHT))
  // This weight is never 0, since the playouts' rate is also what rules out an illegal move.
  const playoutWeight = f32x4.splat(max<f32>(1e-6, 1 - setting(NETWORK_WEIGHT)))
  const row = rowBytes
  let best = f32x4.splat(-10)
  let bestAt = i32x4.splat(points)
  let moves = i32x4(0, 1, 2, 3)
  for (let offset = 0; offset < row; offset += 16) {
    const at = rowOf(node, VISITS) + offset
    const counts = v128.load(rowOf(statistics, COUNTS) + offset)
    const mean = f32x4.div(v128.load(rowOf(statistics, UTILITIES) + offset), f32x4.pmax(counts, f32x4.splat(1)))
    const utility = v128.bitselect(mean, firstPlayUrgency, f32x4.gt(counts, f32x4.splat(0)))
    const rate = inline.always(raveWinRateAt(at, row))
    const inverseSqrt = v128.load(at + INVERSE_SQRT_VISITS * row)
    const bonus = f32x4.mul(v128.load(rowOf(statistics, PRIORS) + offset), f32x4.mul(inverseSqrt, inverseSqrt))
    const mix = f32x4.add(f32x4.mul(rate, playoutWeight), f32x4.mul(utility, networkWeight))
    const value = f32x4.add(mix, f32x4.mul(exploration, bonus))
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

/**
 * Mixes the win rate with a score utility that is steepest in a close game, as in KataGo (Wu, 2019). `lead` includes
 * komi, and is NaN if it is unknown.
 */
function utilityOf(winRate: f32, lead: f32): f32 {
  if (F32.isNaN(lead)) return winRate
  const scoreUtility: f32 = 0.5 + (0.5 * lead) / (abs(lead) + setting(SCORE_SCALE) * sqrt(f32(points)))
  return winRate + setting(SCORE_WEIGHT) * (scoreUtility - winRate)
}

/** Backs up an evaluation along the `depth` moves in `MOVES`. It is from the side of the player to move after them. */
function backUp(depth: i32, winRate: f32, lead: f32): void {
  const utility = utilityOf(winRate, lead)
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
      add(slotOf(statistics, LEADS, move), isOwn ? lead : -lead)
    }
    node = load<usize>(slotOf(node, CHILDREN, move))
  }
}

function backUpResult(depth: i32): void {
  const won = whiteResult()
  const whiteLead = f32(engine.areaOf(2) - engine.areaOf(1)) + f32(load<f64>(tree, KOMI))
  backUp(depth, player === 2 ? won : 1 - won, player === 2 ? whiteLead : -whiteLead)
}

/** Makes one playout. If it reaches a node that needs an evaluation, it stops there and returns false. */
function playOnce(): bool {
  returnToRoot()
  const evaluateAfter = setting(EVALUATE_AFTER)
  let depth = 0
  let visits = evaluateAfter
  for (let node = rootNode(); node && passes < 2 && depth < MAX_DEPTH; depth++) {
    if (visits >= evaluateAfter && !load<bool>(node, IS_EVALUATED)) {
      store<bool>(node, true, IS_EVALUATED)
      // A player who wins by passing has no other move, so the network is not asked.
      if (passes === 0 || whiteResult() !== f32(player - 1)) return false
    }
    const statistics = load<usize>(node, NETWORK_STATISTICS)
    const move = statistics ? selectByPuct(node, statistics) : selectByRave(node)
    visits = load<f32>(slotOf(node, VISITS, move))
    node = descend(node, move, depth, min(EXPAND_AFTER, evaluateAfter))
  }
  // A finished game is backed up only as often as an evaluation would be. Otherwise one try of a bad pass would weigh
  // too much.
  if (passes === 2 && visits > 0 && i32(visits) % i32(evaluateAfter) === 0) backUpResult(depth)
  finishPlayout(depth)
  return true
}

export function searchGuided(playouts: i32): bool {
  for (let left = playouts; left > 0; left--) if (!playOnce()) return false
  return true
}

export function addEvaluation(depth: i32, winRate: f32, lead: f32): usize {
  let node = rootNode()
  for (let ply = 0; ply < depth; ply++) node = load<usize>(slotOf(node, CHILDREN, slotAt(ply)))
  const statistics = allocate()
  store<usize>(node, statistics, NETWORK_STATISTICS)
  if (statistics) store<f32>(statistics, winRate, OWN_WIN_RATE)
  backUp(depth, winRate, lead)
  return node
}
