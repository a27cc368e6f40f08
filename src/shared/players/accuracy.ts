// Sums the losses of reviewed games into each player's accuracy.

import { type Colour, type Move, RESIGN } from '../rules/moves'
import { lossOf, type PositionReview } from './review'

/** A move is a blunder if it lowers its player's win rate by at least this much. */
export const BLUNDER_THRESHOLD = 0.2

export interface Accuracy {
  player: string
  games: number
  moves: number
  meanLoss: number
  blunders: number
  blunderRate: number
  /** The mean over the moves that have an expected score, or null if none has. */
  meanPointsLost: number | null
}

export class AccuracyTally {
  private readonly players = new Map<
    string,
    { games: number; moves: number; loss: number; blunders: number; scored: number; points: number }
  >()

  /** Adds one game. If a player had both colours, it still counts as one game. */
  add(reviews: readonly PositionReview[], moves: readonly Move[], nameOf: (colour: Colour) => string): void {
    const seen = new Set<string>()
    for (const [index, move] of moves.entries()) {
      const lost = move !== RESIGN && lossOf(reviews, moves, index)
      if (!lost) continue
      const { loss, pointsLost } = lost
      const name = nameOf(reviews[index].player)
      const sums = this.players.get(name) ?? { games: 0, moves: 0, loss: 0, blunders: 0, scored: 0, points: 0 }
      sums.games += Number(!seen.has(name))
      sums.moves++
      sums.loss += loss
      sums.blunders += Number(loss >= BLUNDER_THRESHOLD)
      sums.scored += Number(pointsLost !== undefined)
      sums.points += pointsLost ?? 0
      seen.add(name)
      this.players.set(name, sums)
    }
  }

  /** Returns the players, with the most accurate first. */
  list(): Accuracy[] {
    return [...this.players]
      .map(([player, { games, moves, loss, blunders, scored, points }]) => ({
        player,
        games,
        moves,
        meanLoss: loss / moves,
        blunders,
        blunderRate: blunders / moves,
        meanPointsLost: scored > 0 ? points / scored : null,
      }))
      .sort((a, b) => a.meanLoss - b.meanLoss)
  }
}
