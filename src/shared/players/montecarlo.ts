import { PLAYING } from '../playout/kernel'
import { type Move, PASS } from '../rules/moves'
import type { CircleWatch } from './history'
import { circleWatch } from './history'
import type { Candidate, Evaluation, Player, PlayerContext, Turn } from './player'
import { playoutKernel, rewardFor, winsByPassing } from './playouts'

export function monteCarloPlayer(
  playouts: number,
  { random, check }: PlayerContext,
  watch: CircleWatch = circleWatch(),
): Player {
  function evaluate(turn: Turn): Evaluation {
    const kernel = playoutKernel(turn, random)
    const points = random.shuffle([...kernel.legalPoints()].filter((point) => point >= 0))
    const moves = points.length === 0 || winsByPassing(turn) ? [PASS] : points
    const candidates = moves.map((move): Candidate => {
      let wins = 0
      for (let i = 0; i < playouts; i++) {
        check()
        kernel.returnToRoot()
        if (kernel.play(move) === PLAYING) kernel.playOut()
        wins += rewardFor(turn.board.player, kernel.area(), turn.komi)
      }
      return { move, winRate: wins / playouts, visits: playouts, line: [move] }
    })
    return { candidates: candidates.sort((a, b) => b.winRate - a.winRate) }
  }

  function chooseMove(turn: Turn): Move {
    const repeats = watch(turn)
    return evaluate(turn).candidates.find(({ move }) => !repeats(move))?.move ?? PASS
  }
  return { evaluate, chooseMove }
}
