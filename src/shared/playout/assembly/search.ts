// Monte Carlo tree search (MCTS) with UCT (Kocsis and Szepesvári, 2006) and rapid action value estimation, or RAVE
// (Gelly and Silver, 2011). Each playout descends the tree, expands a leaf, plays a random game and backs up its
// result. A node selects the move with the highest
//
//   (1 − β) × win rate + β × RAVE win rate + EXPLORATION × √(ln(N + 1) / (n + 1))
//   β = ñ / (ñ + n + ñ × n / RAVE_EQUIVALENCE)
//
// N and n count the playouts through the node and through the move. ñ counts those in which the player took the move's
// point at any time ("all moves as first").
//
// In this file a move is a point, or `points` for the pass. ../tree.ts documents the exports.

import * as engine from './engine'
import { nextBits, PASS, passes, play, player, returnToRoot } from './game'
import { emptyAt, emptyCount, ko, points } from './grid'
import {
  CHILDREN,
  INVERSE_SQRT_VISITS,
  IS_ANALYSIS,
  KOMI,
  NODE_VISITS,
  RAVE_VISITS,
  RAVE_WINS,
  ROOT,
  ROOT_SCORES,
  VISITS,
  WINS,
} from './layout'
import { allocate, free, resetTree, rowBytes, rowOf, setTree, slotOf, tree } from './nodes'
import { FIRST_MOVERS, isTrueEye, rollOut } from './rollout'

/** The number of a move's own playouts at which they weigh as much as a RAVE estimate from endless playouts. */
const RAVE_EQUIVALENCE: f32 = 1000
const EXPLORATION: f32 = 0.15
/** The number of virtual playouts that give each move its first RAVE estimate. */
const PRIOR_VISITS: f32 = 8
/**
 * These are the first estimates. Playouts never choose to pass or to fill a true eye, so the tree tries those moves
 * only when the others look poor.
 */
const POINT_PRIOR: f32 = 0.5
const PASS_PRIOR: f32 = 0.25
const EYE_PRIOR: f32 = 0.15
const ILLEGAL: f32 = -1e20
/** A move gets a node of its own after this many playouts. */
export const EXPAND_AFTER: f32 = 3
export const MAX_DEPTH: i32 = 1000
/** In play, this share of a reward is given by area, so that a side that cannot lose still makes progress. */
const AREA_WEIGHT: f32 = 0.02
/** A search may stop after a quarter of its playouts if one side wins less than this share of them. */
const DECIDED_WIN_RATE: f32 = 0.03

/** This counts for each point the playouts that gave it to White, minus those that gave it to Black. */
export const OWNERSHIP: usize = memory.data(CAPACITY * 4, 16)
/** The node and the move at each depth of the current playout. */
const PATH: usize = memory.data(MAX_DEPTH * 8, 16)

// These variables cache the header of the selected tree.
let root: usize = 0
let komi: f64 = 0
let isAnalysis: bool = false

export function add(at: usize, amount: f32): void {
  store<f32>(at, load<f32>(at) + amount)
}

/** Scores the board as it stands. Returns 1 if White wins, 0 if Black wins and 0.5 for a draw. */
export function whiteResult(): f32 {
  engine.measure()
  const lead = f64(engine.areaOf(2) - engine.areaOf(1)) + komi
  return lead > 0 ? 1 : lead < 0 ? 0 : 0.5
}

/** Creates a node for the kernel's position. After a pass, a player who would win by passing too gets no other move. */
function expand(): usize {
  const node = allocate()
  if (!node) return 0
  for (let at = 0; at < rowBytes; at += 16) {
    v128.store(rowOf(node, RAVE_VISITS) + at, f32x4.splat(PRIOR_VISITS))
    v128.store(rowOf(node, RAVE_WINS) + at, f32x4.splat(ILLEGAL))
    v128.store(rowOf(node, INVERSE_SQRT_VISITS) + at, f32x4.splat(1))
  }
  store<f32>(slotOf(node, RAVE_WINS, points), PRIOR_VISITS * PASS_PRIOR)
  if (passes > 0 && whiteResult() === f32(player - 1)) return node
  for (let index = 0; index < emptyCount; index++) {
    const point = emptyAt(index)
    if (point === ko || !inline.always(engine.tryPlace(point, player, false))) continue
    // The noise breaks ties, so that no point is favoured.
    const prior =
      (inline.always(isTrueEye(point, player)) ? EYE_PRIOR : POINT_PRIOR) + f32(i32(nextBits() >> 8)) * 1e-10
    store<f32>(slotOf(node, RAVE_WINS, point), PRIOR_VISITS * prior)
  }
  return node
}

/** Returns the blend of win rate and RAVE win rate for the four moves whose visits lie at the address `at`. */
export function raveWinRateAt(at: usize, row: i32): v128 {
  const raveVisits = v128.load(at + RAVE_VISITS * row)
  // This is the formula above with β multiplied out, so that it needs only one division.
  const weight = f32x4.add(f32x4.splat(1), f32x4.mul(raveVisits, f32x4.splat(1 / RAVE_EQUIVALENCE)))
  const wins = f32x4.add(v128.load(at + RAVE_WINS * row), f32x4.mul(weight, v128.load(at + WINS * row)))
  return f32x4.div(wins, f32x4.add(raveVisits, f32x4.mul(weight, v128.load(at))))
}

/** Returns the move in the SIMD lane that has the highest value. */
export function bestLane(values: v128, moves: v128): i32 {
  let most = f32x4.pmax(values, v128.shuffle<u32>(values, values, 2, 3, 0, 1))
  most = f32x4.pmax(most, v128.shuffle<u32>(most, most, 1, 0, 3, 2))
  let move = v128.and(moves, f32x4.eq(values, most))
  move = i32x4.max_s(move, v128.shuffle<u32>(move, move, 2, 3, 0, 1))
  return max(i32x4.extract_lane(move, 0), i32x4.extract_lane(move, 1))
}

export function selectByRave(node: usize): i32 {
  const exploration = f32x4.splat(EXPLORATION * sqrt(Mathf.log(load<f32>(node, NODE_VISITS) + 1)))
  const row = rowBytes
  let best = f32x4.splat(-1)
  let bestAt = i32x4.splat(points)
  let moves = i32x4(0, 1, 2, 3)
  for (let at = rowOf(node, VISITS), end = at + row; at < end; at += 16) {
    const rate = inline.always(raveWinRateAt(at, row))
    const value = f32x4.add(rate, f32x4.mul(exploration, v128.load(at + INVERSE_SQRT_VISITS * row)))
    bestAt = v128.bitselect(moves, bestAt, f32x4.gt(value, best))
    best = f32x4.pmax(best, value)
    moves = i32x4.add(moves, i32x4.splat(4))
  }
  return inline.always(bestLane(best, bestAt))
}

function updateNode(node: usize, move: i32, mover: i32, reward: f32): void {
  add(node + NODE_VISITS, 1)
  add(slotOf(node, VISITS, move), 1)
  add(slotOf(node, WINS, move), reward)
  store<f32>(slotOf(node, INVERSE_SQRT_VISITS, move), 1 / sqrt(load<f32>(slotOf(node, VISITS, move)) + 1))
  const row = rowBytes
  for (let point = 0, at = rowOf(node, RAVE_VISITS); point < points; point += 4, at += 16) {
    const movers = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(point, FIRST_MOVERS)))
    const isTaken = i32x4.eq(movers, i32x4.splat(mover))
    v128.store(at, f32x4.add(v128.load(at), v128.and(isTaken, f32x4.splat(1))))
    v128.store(at + row, f32x4.add(v128.load(at + row), v128.and(isTaken, f32x4.splat(reward))))
  }
}

/** Adds a playout's score to the sums of the root's move that it began with. */
function addRootScore(score: i32): void {
  const at = load<usize>(tree, ROOT_SCORES) + (load<i32>(0, PATH + 4) << 4)
  store<f64>(at, load<f64>(at) + f64(score))
  store<f64>(at, load<f64>(at, 8) + 1, 8)
}

/** Plays from `depth` moves down the tree to the end of the game, and returns White's reward, from 0 to 1. */
function rollOutForWhite(depth: i32): f32 {
  memory.fill(FIRST_MOVERS, 0, points + 4)
  const mercyWinner = rollOut(player, passes, isAnalysis ? points : max(12, points >> 3))
  const won = whiteResult()
  const score = mercyWinner ? (2 * mercyWinner - 3) * points : engine.areaOf(2) - engine.areaOf(1)
  if (depth > 0) addRootScore(score)
  if (!isAnalysis) return (1 - AREA_WEIGHT) * won + AREA_WEIGHT * (f32(score + points) / f32(points * 2))
  for (let point = 0; point < points; point++) {
    const owner = engine.ownerAt(point)
    store<i32>(point << 2, load<i32>(point << 2, OWNERSHIP) + (owner >> 1) - (owner & 1), OWNERSHIP)
  }
  return won
}

/** Plays a node's move, and returns the child node, or 0 if the move has none yet. */
export function descend(node: usize, move: i32, depth: i32, expandAfter: f32): usize {
  store<usize>(depth << 3, node, PATH)
  store<i32>(depth << 3, move, PATH + 4)
  play(move === points ? PASS : move)
  const child = slotOf(node, CHILDREN, move)
  // A pass is expanded at once, because a playout would overlook that the opponent can end the game by passing too.
  const shouldExpand = move === points || load<f32>(slotOf(node, VISITS, move)) >= expandAfter
  if (!load<usize>(child) && shouldExpand && passes < 2) store<usize>(child, expand())
  return load<usize>(child)
}

/** Plays out the game from `depth` moves down the tree, and backs up the result through the nodes on the path. */
export function finishPlayout(depth: i32): void {
  const reward = rollOutForWhite(depth)
  for (let ply = depth - 1, mover = 3 - player; ply >= 0; ply--, mover = 3 - mover) {
    const move = load<i32>(ply << 3, PATH + 4)
    if (move < points) store<u8>(move, mover, FIRST_MOVERS)
    updateNode(load<usize>(ply << 3, PATH), move, mover, mover === 2 ? reward : 1 - reward)
  }
}

function playOnce(): void {
  returnToRoot()
  let depth = 0
  for (let node = root; node && passes < 2 && depth < MAX_DEPTH; depth++)
    node = descend(node, selectByRave(node), depth, EXPAND_AFTER)
  finishPlayout(depth)
}

function setRootNode(node: usize): void {
  root = node
  store<usize>(tree, node, ROOT)
}

export function selectTree(address: usize): void {
  setTree(address)
  root = load<usize>(tree, ROOT)
  komi = load<f64>(tree, KOMI)
  isAnalysis = load<bool>(tree, IS_ANALYSIS)
}

export function initTree(address: usize, bytes: usize, newKomi: f64, forAnalysis: bool): void {
  setTree(address)
  resetTree(bytes)
  store<f64>(tree, newKomi, KOMI)
  store<bool>(tree, forAnalysis, IS_ANALYSIS)
  memory.fill(OWNERSHIP, 0, points << 2)
  selectTree(address)
}

export function advanceRoot(move: i32): void {
  if (!root) return
  const child = load<usize>(slotOf(root, CHILDREN, move === PASS ? points : move))
  free(root, child)
  setRootNode(child)
}

export function prepare(): void {
  returnToRoot()
  if (!root) setRootNode(expand())
}

export function rootNode(): usize {
  return root
}

export function search(playouts: i32): void {
  for (let left = playouts; left > 0; left--) playOnce()
}

export function ban(move: i32): void {
  add(root + NODE_VISITS, -load<f32>(slotOf(root, VISITS, move)))
  store<f32>(slotOf(root, VISITS, move), 0)
  store<f32>(slotOf(root, WINS, move), 0)
  store<f32>(slotOf(root, RAVE_WINS, move), ILLEGAL)
}

export function hasUnbeatableMove(playouts: f32): bool {
  let most: f32 = 0
  let second: f32 = 0
  for (let move = 0; move <= points; move++) {
    const visits = load<f32>(slotOf(root, VISITS, move))
    second = max(second, min(most, visits))
    most = max(most, visits)
  }
  return most - second > playouts - load<f32>(root, NODE_VISITS)
}

export function isDecided(playouts: f32): bool {
  const total = load<f32>(root, NODE_VISITS)
  let wins: f32 = 0
  for (let move = 0; move <= points; move++) wins += load<f32>(slotOf(root, WINS, move))
  return (
    hasUnbeatableMove(playouts) || (total * 4 > playouts && min(wins, total - wins) < DECIDED_WIN_RATE * total)
  )
}
