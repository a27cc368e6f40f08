// One game of a reinforcement learning environment. Its actions are points, with the pass last.

import { Referee, refereedRecord } from '../../shared/arena/referee'
import { UsageError } from '../../shared/errors'
import { moveAt } from '../../shared/evaluation/examples'
import { createEndingCheck } from '../../shared/generation/endings'
import { drawKomi, parseKomiChoice } from '../../shared/generation/komi'
import { inEnglish } from '../../shared/messages'
import { explainRefusal } from '../../shared/notation/coordinates'
import { komiTags } from '../../shared/notation/outcome'
import type { Tag } from '../../shared/notation/record'
import { makeDate, makeTgn, recordOf } from '../../shared/notation/write'
import {
  anyText,
  type Fields,
  OptionError,
  type OptionTable,
  oneOf,
  parseOptions,
  type Values,
  wholeNumber,
} from '../../shared/options'
import { UNTILS } from '../../shared/playout/kernel'
import type { Board } from '../../shared/rules/board'
import { MAX_MOVES, type Move } from '../../shared/rules/moves'
import { WINNER_SIGNS } from '../../shared/rules/result'
import { parseShape } from '../../shared/rules/shape'

export const EPISODE_OPTIONS = {
  board: { describe: 'The board', fallback: '5x5x5', example: '9x9', parse: parseShape },
  komi: { describe: 'A komi, a range or a mix', example: '6.5', parse: parseKomiChoice },
  until: { describe: 'When a game ends', fallback: 'passes', example: 'settled', parse: oneOf(UNTILS) },
  maxMoves: { describe: 'When a game is truncated', example: '300', parse: wholeNumber(1, MAX_MOVES) },
  output: { describe: 'The folder for finished games', example: 'games', parse: anyText },
} satisfies OptionTable

export type EpisodeFields = Fields<typeof EPISODE_OPTIONS>
export type EpisodeOptions = Values<typeof EPISODE_OPTIONS>

export function parseEpisodeOptions(fields: EpisodeFields): EpisodeOptions {
  const options = parseOptions(EPISODE_OPTIONS, fields)
  if (options.komi?.kind === 'fair')
    throw new OptionError(
      'komi',
      'cannot be fair here, because that needs trial games. Give a number, a range or a mix.',
    )
  return options
}

export class IllegalAction extends UsageError {
  constructor(
    readonly game: number,
    message: string,
  ) {
    super(message)
  }
}

export class Episode {
  readonly referee: Referee
  readonly board: Board
  /** True if the game was stopped at its move limit, and not by an ending of the rules. */
  isTruncated = false
  private readonly hasSettled: (move: Move) => boolean

  /** `seed` and `index` draw the komi, as they do for game `index` of a batch. */
  constructor(
    private readonly options: EpisodeOptions,
    seed: number,
    index: number,
    private readonly players: Tag[] = [],
  ) {
    const { board: shape, komi, maxMoves, until } = options
    this.referee = new Referee({ shape, maxMoves, komi: komi ? drawKomi(komi, shape, seed, index) : 0 })
    this.board = this.referee.board
    this.hasSettled = createEndingCheck(until, this.board)
  }

  get komi(): number {
    return this.referee.terms.komi
  }

  /** Returns a sentence that says why an action is illegal, or undefined if it is legal. */
  explainRefusal(action: number): string | undefined {
    const points = this.board.stones.length
    if (action < 0 || action > points) return `The actions are 0 to ${points}, with the pass last.`
    const refusal = explainRefusal(this.board, moveAt(action, points))
    return refusal && inEnglish(refusal)
  }

  /** The move must be legal. */
  play(move: Move): void {
    const { referee, board } = this
    referee.play(move)
    if (board.isOver) return
    if (this.hasSettled(move)) referee.stop(this.options.until)
    else this.isTruncated = referee.ruling !== undefined
  }

  /** Returns 1 if White has won, −1 if Black has, and 0 for a draw or a game that has not reached an ending. */
  whiteReward(): number {
    const { ruling } = this.referee
    return ruling && !this.isTruncated ? WINNER_SIGNS[ruling.winner] : 0
  }

  toTgn(): string {
    const { terms, moves, ruling } = this.referee
    const tags: Tag[] = [['Date', makeDate(new Date())], ...this.players]
    if (ruling) return makeTgn(refereedRecord(terms, moves, ruling, tags))
    return makeTgn({ ...recordOf(terms.shape, moves, [...tags, ...komiTags(terms.komi)]), statedScore: null })
  }
}
