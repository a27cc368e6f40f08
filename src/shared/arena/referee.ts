import type { CancelCheck } from '../errors'
import { type Message, msg, type Translatable, withEnglish } from '../messages'
import type { GameRecord, Tag } from '../notation/record'
import { recordOf } from '../notation/write'
import { Forfeit, type ForfeitDetails, type Player } from '../players/player'
import { Board } from '../rules/board'
import { BLACK, type Colour, ENDLESS_MOVES_PER_POINT, type Move, RESIGN } from '../rules/moves'
import { lossBy, makeResult, type Result, resultOf, type StatedResult } from '../rules/result'
import type { Setup } from '../rules/setup'
import type { Shape } from '../rules/shape'
import { setComment } from '../rules/tree'

export interface GameSettings {
  shape: Shape
  setup?: Setup
  komi: number
  /** The move cap, at which the game is scored as it stands. */
  maxMoves?: number
}

/** A game's result, with the text for its `Result` and `Termination` tags. */
export interface Ruling extends Result {
  /** The result as text: `B+3.5`, `W+R` for a resignation, `B+F` for a forfeit, or `Draw`. */
  result: string
  termination: string
  terminationMsg?: Message
  /** The last output of a player that forfeited. */
  output?: string
}

const RESIGNATION = msg('termination.resignation', 'resignation')

/** Follows one game, and decides its result when it ends. Batches, matches and live games all use it. */
export class Referee {
  readonly board: Board
  readonly moves: Move[] = []
  /** The ruling is undefined until the game has ended. */
  ruling: Ruling | undefined
  /** Whether the game was stopped because it seemed to repeat forever. */
  isEndless = false
  /** Why a player forfeited, if one did. */
  forfeitDetails: ForfeitDetails | undefined

  constructor(
    readonly terms: GameSettings,
    opening: Iterable<Move> = [],
  ) {
    this.board = Board.after(terms.shape, [], terms.setup)
    for (const move of opening) {
      this.board.play(move)
      this.moves.push(move)
    }
    this.checkForEnd()
  }

  /** The caller must have checked that the move is legal. */
  play(move: Move): void {
    this.board.play(move)
    this.moves.push(move)
    this.checkForEnd()
  }

  /** A resignation out of turn adds no move to the game, so only the ruling records it. */
  resign(colour: Colour): void {
    if (colour === this.board.player) this.play(RESIGN)
    else this.rule(RESIGNATION, lossBy(colour, 'resignation'))
  }

  forfeit(colour: Colour, cause: Translatable, output?: string): Ruling {
    this.forfeitDetails = { ...withEnglish('cause', cause), output: output ?? '' }
    return this.rule(
      colour === BLACK
        ? msg('termination.blackForfeits', 'forfeit: Black {cause}', { cause })
        : msg('termination.whiteForfeits', 'forfeit: White {cause}', { cause }),
      lossBy(colour, 'forfeit'),
      output,
    )
  }

  /** Ends the game, and scores the board as it stands. */
  stop(termination: string): void {
    this.isEndless = false
    this.rule(termination)
  }

  /** Asks the players for moves in turn until the game ends. The `onMove` callback may also end it. */
  async playOut(
    players: readonly Player[],
    check: CancelCheck,
    onMove?: (move: Move) => void,
  ): Promise<Ruling> {
    const { board, moves } = this
    const { setup, komi } = this.terms
    while (!this.ruling) {
      check()
      try {
        const move = await players[board.player - 1].chooseMove({ board, moves, setup, komi })
        const refusal = board.refusal(move)
        if (refusal)
          throw new Forfeit(msg('termination.illegalMove', 'played an illegal move ({refusal})', { refusal }))
        this.play(move)
        onMove?.(move)
      } catch (error) {
        if (!(error instanceof Forfeit)) throw error
        this.forfeit(board.player, error.reason, error.output)
      }
    }
    return this.ruling
  }

  private checkForEnd(): void {
    const { board, moves } = this
    const { maxMoves } = this.terms
    if (board.isOver) this.rule(board.resigned ? RESIGNATION : msg('termination.twoPasses', 'two passes'))
    else if (moves.length >= (maxMoves ?? Infinity)) this.rule(msg('termination.moveCap', 'move cap'))
    else if (maxMoves === undefined && moves.length >= ENDLESS_MOVES_PER_POINT * board.stones.length) {
      // Endless play is a draw, as it is in the solver, so the result does not depend on where a cycle is stopped.
      this.isEndless = true
      this.rule(msg('termination.endlessPlay', 'endless play'), { winner: 'draw', margin: 0 })
    }
  }

  private rule(termination: Translatable, stated?: StatedResult, output?: string): Ruling {
    const result = { ...resultOf(this.board, this.terms.komi, stated), isStated: true }
    this.ruling = {
      ...result,
      result: makeResult(result),
      ...withEnglish('termination', termination),
      ...(output !== undefined && { output }),
    }
    return this.ruling
  }
}

export function rulingTags({ result, termination }: Ruling): Tag[] {
  return [
    ['Result', result],
    ['Termination', termination],
  ]
}

/** The record of a refereed game. A forfeiting player's last output becomes the closing comment. */
export function refereedRecord(
  { shape, setup }: GameSettings,
  moves: readonly Move[],
  ruling: Ruling,
  tags: Tag[],
): GameRecord {
  const record = recordOf(shape, moves, [...tags, ['Komi', String(ruling.komi)], ...rulingTags(ruling)], setup)
  const note = ruling.output ? `Last output:\n${ruling.output.replace(/[^\P{Cc}\n\t]/gu, '')}` : ''
  return { ...record, line: setComment(record.line, { path: [], played: moves.length }, note) }
}
