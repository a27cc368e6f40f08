// The player `montecarlo:N`: flat Monte Carlo search. It plays N random games after each move, and builds no tree.

import { PLAYING } from '../playout/kernel'
import { type Move, PASS } from '../rules/moves'
import { scoreOf } from '../rules/territory'
import { createRepetitionCheck } from './history'
import { type Candidate, type Evaluation, isPast, type Player, type PlayerContext, type Turn } from './player'
import { playoutKernel, rewardFor, winsByPassing } from './playouts'

export function monteCarloPlayer(playouts: number, { random, check, deadline }: PlayerContext): Player {
  const repetitionCheck = createRepetitionCheck()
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

  function chooseMove(turn: Turn): Move {
    const repeats = repetitionCheck(turn)
    return evaluate(turn).candidates.find(({ move }) => !repeats(move))?.move ?? PASS
  }
  return { evaluate, chooseMove }
}
