// The search of `net:N` and `./model.onnx:N`: Gumbel sequential halving, after "Policy improvement by planning with
// Gumbel" (Danihelka and others, 2022). It has no playouts, and each simulation costs at most one evaluation.
//
// The root samples up to 16 moves from the policy without replacement, by the Gumbel-top-k trick. It splits the
// simulations into rounds, visits the remaining moves equally in each round, and then drops the worse half. Unlike the
// paper, it always includes the move with the highest prior, and ranks moves by the improved policy of halving-tree.ts
// with a little uniform noise, not with their Gumbel noise. An analysis has no noise, and takes the likeliest moves.

import { meanOf } from '../mean'
import { type Move, PASS } from '../rules/moves'
import { measureArea } from '../rules/territory'
import type { Estimator } from './estimate'
import { HalvingNode } from './halving-tree'
import { PositionHistory } from './history'
import {
  type Evaluation,
  isPast,
  knownScore,
  type PlayerContext,
  type Search,
  type Searcher,
  type Turn,
} from './player'
import { rewardFor, winsByPassing } from './playouts'

const MAX_CANDIDATES = 16
/** An analysis without a search still visits this many moves once each, to give them win rates. */
const CANDIDATES_SHOWN = 6
const LINE_LENGTH = 10
/** Noise raises each move's probability by up to this fraction. With 0.2, a tenth of 10,000 games were duplicates. */
const POLICY_NOISE = 0.6
/** The improved policy is reported as visit counts out of this total. */
const POLICY_TOTAL = 1000

/** A searched position, with the indexes of the moves that were considered. The move to play comes first. */
interface RootResult {
  root: HalvingNode
  ranked: number[]
}

/** Returns the priors, with −1 for every move of a group except its likeliest. */
function distinctPriors({ moves, priors }: HalvingNode, groups: Move[][]): Float64Array {
  const keys = priors.slice()
  for (const group of groups) {
    const [, ...others] = group.map((move) => moves.indexOf(move)).sort((a, b) => priors[b] - priors[a])
    for (const index of others) keys[index] = -1
  }
  return keys
}

/**
 * With no simulations it plays by the policy alone. Sequential halving improves on that with as few as two. Each
 * simulation waits for its evaluation, so that several games can share a batch.
 */
export function halvingSearch(
  simulations: number,
  estimate: Estimator,
  { random, check, deadline }: PlayerContext,
): Searcher {
  const history = new PositionHistory()
  const illegal: number[] = []

  function visit(root: HalvingNode, index: number, turn: Turn): Promise<unknown> {
    check()
    return root.simulate(index, { ...turn, board: turn.board.clone(), moves: [...turn.moves] }, estimate)
  }

  /** Returns up to `count` moves that repeat no position, in descending order of `keys`. It overwrites the keys, and skips those below 0. */
  function pick(root: HalvingNode, keys: Float64Array, count: number): number[] {
    const picked: number[] = []
    for (let left = keys.length; left > 0 && picked.length < count; left--) {
      let best = 0
      for (let i = 1; i < keys.length; i++) if (keys[i] > keys[best]) best = i
      if (keys[best] < 0) break
      keys[best] = -1
      if (history.repeats(root.moves[best])) root.priors[best] = 0
      else picked.push(best)
    }
    return picked
  }

  function gumbelKeys(root: HalvingNode): Float64Array {
    // Dividing by an exponential variate is the same as adding Gumbel noise to the logits, so the highest keys are a
    // sample without replacement.
    const keys = root.priors.map((prior) => prior / -Math.log(random.fraction() || 0.5))
    keys[root.priors.indexOf(root.priors.reduce((a, b) => Math.max(a, b)))] = Infinity
    return keys
  }

  async function sequentialHalving(
    root: HalvingNode,
    keys: Float64Array,
    noise: Float64Array,
    turn: Turn,
  ): Promise<number[]> {
    let remaining = pick(root, keys, Math.min(MAX_CANDIDATES, Math.max(2, simulations >> 1), simulations))
    const dropped: number[] = []
    for (let left = simulations; left > 0; ) {
      const rounds = Math.max(1, Math.ceil(Math.log2(remaining.length)))
      const each = Math.max(1, Math.floor(left / rounds / remaining.length))
      for (let i = 0; i < each * remaining.length && left > 0; i++) {
        await visit(root, remaining[i % remaining.length], turn)
        left = isPast(deadline) ? 0 : left - 1
      }
      const policy = root.improvedPolicy()
      remaining.sort((a, b) => policy[b] * noise[b] - policy[a] * noise[a])
      const kept = Math.max(2, Math.ceil(remaining.length / 2))
      dropped.unshift(...remaining.slice(kept))
      remaining = remaining.slice(0, kept)
    }
    return [...remaining, ...dropped]
  }

  /** Only an analysis has `equivalents`, and it has no noise. */
  async function searchRoot(turn: Turn, wanted: number, equivalents?: Move[][]): Promise<RootResult> {
    const { board, komi } = turn
    history.follow(turn)
    const root = await HalvingNode.at(turn, estimate)
    if (root.estimate.illegal !== undefined) illegal.push(root.estimate.illegal)
    const noise = root.priors.map(() => (equivalents ? 1 : 1 + POLICY_NOISE * random.fraction()))
    const keys = equivalents
      ? distinctPriors(root, equivalents)
      : simulations > 0
        ? gumbelKeys(root)
        : root.priors.map((prior, i) => prior * noise[i])
    if (simulations > 0) return { root, ranked: await sequentialHalving(root, keys, noise, turn) }
    const ranked = pick(root, keys, Math.max(2, wanted))
    // Trigo's scoring removes no dead stones, so a pass can lose a game that is as good as won.
    const isPassUnsafe = (): boolean =>
      root.mixedValue().winRate > 0.5 && rewardFor(board.player, measureArea(board), komi) === 0
    if (root.moves[ranked[0]] === PASS && ranked.length > 1 && isPassUnsafe())
      ranked.push(...ranked.splice(0, 1))
    return { root, ranked }
  }

  async function search(turn: Turn): Promise<Search | undefined> {
    if (winsByPassing(turn)) return undefined
    const {
      root,
      ranked: [best],
    } = await searchRoot(turn, 1)
    const { winRate, score } = root.mixedValue()
    const policy = root.improvedPolicy()
    const others: number[] = []
    for (let i = 0; i < policy.length; i++) if (i !== best && policy[i] >= 0.5 / POLICY_TOTAL) others.push(i)
    const tried = [best, ...others.sort((a, b) => policy[b] - policy[a])].map((i) => ({
      move: root.moves[i],
      visits: Math.max(1, Math.round(POLICY_TOTAL * policy[i])),
      winRate: root.winRateAfter(i) ?? winRate,
    }))
    return { tried, winRate, expectedScore: knownScore(score) }
  }

  async function evaluate(turn: Turn, isBrief = false, equivalents?: Move[][]): Promise<Evaluation> {
    const { root, ranked } = await searchRoot(turn, CANDIDATES_SHOWN, equivalents)
    const pass = root.moves.indexOf(PASS)
    const all = winsByPassing(turn) ? [pass, ...ranked.filter((i) => i !== pass)] : ranked
    const shown = isBrief ? all.slice(0, 1) : all
    const { winRate, score } = root.mixedValue()
    const usesBestMove = simulations > 0 || winsByPassing(turn)
    if (usesBestMove || !isBrief)
      for (const index of shown) if (root.visits[index] === 0) await visit(root, index, turn)
    const candidates = shown.map((i) => ({
      move: root.moves[i],
      winRate: root.winRateAfter(i) ?? winRate,
      expectedScore: knownScore(root.scoreAfter(i) ?? score),
      visits: root.visits[i],
      policy: root.priors[i],
      line: root.lineAfter(i, LINE_LENGTH),
    }))
    const { ownership, illegal } = root.estimate
    return {
      candidates,
      winRate: usesBestMove ? candidates[0].winRate : winRate,
      expectedScore: usesBestMove ? candidates[0].expectedScore : knownScore(score),
      ownership: ownership && Array.from(ownership),
      illegal,
    }
  }

  return { search, evaluate, illegalShare: () => meanOf(illegal) }
}
