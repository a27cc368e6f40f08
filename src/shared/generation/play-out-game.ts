// One game of a play-out: a candidate move, and then self-play until both sides pass. Two changes to the player make
// its games fit to be measured. It varies its early moves, and it plays until the board is settled, and no further.

import { type GameSettings, Referee } from '../arena/referee'
import { createRepetitionCheck } from '../players/history'
import type { Player, PlayerContext, Search, Turn } from '../players/player'
import { winsByPassing } from '../players/playouts'
import type { Random } from '../random'
import { groupAt } from '../rules/groups'
import { type Move, PASS } from '../rules/moves'
import { SETTLED_COVER } from '../rules/result'
import { pointCount } from '../rules/shape'
import { measureArea, NEUTRAL } from '../rules/territory'

/** A move is sampled only if it has at least this share of the best move's visits. */
const MIN_VISIT_SHARE = 0.25
/** A move replaces the player's own choice only if its win rate is at most this much lower. */
const MAX_WIN_RATE_LOSS = 0.03

/**
 * Samples in proportion to visits, among the moves that the search finds about as good as its best. Sampling from all
 * the moves, as self-play for training does, would measure who blunders first.
 */
export function drawGoodMove({ tried }: Search, random: Random): Move {
  const [best] = tried
  if (best.move === PASS) return PASS
  const good = tried.filter(
    ({ move, visits, winRate }) =>
      move !== PASS && visits >= MIN_VISIT_SHARE * best.visits && winRate >= best.winRate - MAX_WIN_RATE_LOSS,
  )
  let left = random.below(good.reduce((sum, { visits }) => sum + visits, 0))
  for (const { move, visits } of good) {
    left -= visits
    if (left < 0) return move
  }
  return best.move
}

function isSettled({ board }: Turn): boolean {
  const covered = board.stones.filter(Boolean).length
  return covered >= Math.floor(SETTLED_COVER * board.stones.length) && measureArea(board).neutral === 0
}

/**
 * Returns a pass, unless that would change the result. A batch's games end at a settled board, so that is the score
 * which an analysis estimates. Playing on would capture a whole side in many games that are decided by a point.
 */
async function passOrFight(player: Player, turn: Turn, repeats: (move: Move) => boolean): Promise<Move> {
  const evaluation = winsByPassing(turn) ? undefined : await player.evaluate?.(turn)
  if (!evaluation || evaluation.isBlind) return PASS
  const { candidates } = evaluation
  const best = candidates.find(({ move }) => !repeats(move))
  const passing = candidates.find(({ move }) => move === PASS)?.winRate ?? 0
  return best && best.winRate > passing + MAX_WIN_RATE_LOSS ? best.move : PASS
}

/** Lists the moves that can still gain area: those on neutral points, and captures. A self-atari is left out. */
function finishingMoves({ board }: Turn): Move[] {
  const owners = new Uint8Array(board.stones.length)
  measureArea(board, owners)
  return board.legalPoints().filter((point) => {
    if (owners[point] === board.player) return false
    const after = board.clone()
    after.play(point)
    const captures = after.stones.some((stone, at) => !stone && board.stones[at])
    return captures || (owners[point] === NEUTRAL && groupAt(after, point).liberties.length > 1)
  })
}

/**
 * Returns a move to play in place of a pass, or else the pass. A search passes as soon as that wins, or once nothing
 * does, and leaves dead stones and neutral points that would make the score say little about the move.
 */
async function finishOrPass(player: Player, turn: Turn, repeats: (move: Move) => boolean): Promise<Move> {
  const open = finishingMoves(turn).filter((move) => !repeats(move))
  if (open.length === 0) return PASS
  // The opponent's pass is hidden, because a search looks at no other move when a pass wins at once.
  const board = Object.assign(turn.board.clone(), { passes: 0 })
  const evaluation = await player.evaluate?.({ ...turn, board })
  if (!evaluation || evaluation.isBlind) return PASS
  const { candidates } = evaluation
  const least = (winsByPassing(turn) ? 1 : candidates[0].winRate) - MAX_WIN_RATE_LOSS
  const found = candidates.find(({ move }) => open.includes(move))
  return found && found.winRate >= least ? found.move : PASS
}

/** A search samples its moves before `endPly`. A player without one varies by its own randomness alone. */
function measuringPlayer(player: Player, endPly: number, finishes: boolean, random: Random): Player {
  const repetitionCheck = createRepetitionCheck()
  async function varyMove(turn: Turn): Promise<Move> {
    if (!player.search || turn.moves.length >= endPly) return player.chooseMove(turn)
    const search = await player.search(turn, true)
    return search ? drawGoodMove(search, random) : PASS
  }
  return {
    async chooseMove(turn) {
      if (finishes && isSettled(turn)) return passOrFight(player, turn, repetitionCheck(turn))
      const move = await varyMove(turn)
      return move === PASS && finishes ? finishOrPass(player, turn, repetitionCheck(turn)) : move
    },
  }
}

/** Plays on from `opening`, which ends with the candidate. With `isSolved`, the player alone decides when to pass. */
export async function playToEnd(
  terms: GameSettings,
  opening: readonly Move[],
  { create, isSolved }: { create(): Player; isSolved: boolean },
  { random, check }: PlayerContext,
): Promise<Referee> {
  const referee = new Referee(terms, opening)
  if (referee.ruling) return referee
  const black = create()
  // One search plays both colours, so that it keeps its tree from each move to the next.
  const players = [black, black.search ? black : create()]
  const endPly = opening.length + pointCount(terms.shape) / 4
  try {
    await referee.playOut(
      players.map((player) => measuringPlayer(player, endPly, !isSolved, random)),
      check,
    )
    return referee
  } finally {
    for (const player of new Set(players)) player.close?.()
  }
}
