// `montecarlo@1`: the player of release 967109c, which may repeat a position.

import { PLAYING } from '../../playout/kernel'
import { PASS } from '../../rules/moves'
import { scoreOf } from '../../rules/territory'
import { type Candidate, type Evaluation, isPast, type Player, type PlayerContext, type Turn } from '../player'
import { playoutKernel, rewardFor, winsByPassing } from './playouts-1'

export function firstMonteCarloPlayer(playouts: number, { random, check, deadline }: PlayerContext): Player {
  function evaluate(turn: Turn): Evaluation {
    const kernel = playoutKernel(turn, random)
    const points = random.shuffle([...kernel.legalPoints()].filter((point) => point >= 0))
    const moves = points.length === 0 || winsByPassing(turn) ? [PASS] : points
    const candidates: Candidate[] = []
    for (const move of moves) {
      // Each move gets an equal share of the time that is left.
      const until = deadline && Date.now() + (deadline - Date.now()) / (moves.length - candidates.length)
      let wins = 0
      let scores = 0
      let visits = 0
      do {
        check()
        kernel.returnToRoot()
        if (kernel.play(move) === PLAYING) kernel.playOut()
        const area = kernel.area()
        wins += rewardFor(turn.board.player, area, turn.komi)
        scores += scoreOf(area)
      } while (++visits < playouts && !isPast(until))
      candidates.push({ move, winRate: wins / visits, expectedScore: scores / visits, visits, line: [move] })
      if (isPast(deadline)) break
    }
    return { candidates: candidates.sort((a, b) => b.winRate - a.winRate), isScoreRough: true }
  }

  return { evaluate, chooseMove: (turn) => evaluate(turn).candidates[0].move }
}
