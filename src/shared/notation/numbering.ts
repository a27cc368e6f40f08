import { msg, type Translatable } from '../messages'
import type { Source } from './source'

/**
 * Checks a game's move numbers against its moves. TGN does not write colours, so a missing move swaps them for the rest
 * of the game, and only the numbers can reveal it. TGN numbers pairs of moves, but a game that numbers every single
 * move, as Go records do, is accepted too.
 */
export class MoveNumberChecker {
  /** The first number that did not match when moves are numbered in pairs. */
  private mismatch: { offset: number; message: Translatable } | undefined
  /** The count of numbers that have matched when moves are numbered singly, or −1 once one has not. */
  private singles = 0
  /** The index of the move that followed the last number. */
  private numbered = -1

  /** `firstPly` is 1 where White plays first. */
  constructor(
    private readonly source: Source,
    private readonly firstPly: number,
  ) {}

  /**
   * `played` counts the moves before the number. `isResumed` marks the first number of a variation, or the first after
   * one.
   */
  checkNumber(offset: number, number: number, dots: number, played: number, isResumed: boolean): void {
    const ply = played + this.firstPly
    const wasNumbered = this.numbered === played - 1
    this.numbered = played
    if (this.singles < 0 && dots === 1 && ply === 2 * number - 2) return
    const isWhite = (ply & 1) === 1
    const isForWhite = dots > 1 || (isWhite && (isResumed || wasNumbered))
    const fitsPair = (number === 0 || number === (ply >> 1) + 1) && isForWhite === isWhite
    // Where White plays first, some writers count the pairs from that move.
    const fitsFromWhite = this.firstPly === 1 && dots < 2 && number === played / 2 + 1
    if (!fitsPair && !fitsFromWhite) this.mismatch ??= this.describe(offset, ply)
    if (this.singles >= 0 && number === played + 1 && (isWhite || dots < 2)) this.singles++
    else this.endSingles(offset, ply)
  }

  /** Call this for each move, with the number of moves before it. */
  checkMove(offset: number, played: number): void {
    if (this.singles >= 0 && this.numbered !== played) this.endSingles(offset, played + this.firstPly)
  }

  private endSingles(offset: number, ply: number): void {
    const wasSingle = this.singles > 2
    this.singles = -1
    if (!this.mismatch) return
    const { offset: at, message } = wasSingle ? this.describe(offset, ply, true) : this.mismatch
    this.source.warn('spelling', at, message, 'numbering')
  }

  private describe(offset: number, ply: number, isSingle = false): { offset: number; message: Translatable } {
    const move = isSingle ? ply - this.firstPly + 1 : (ply >> 1) + 1
    const due =
      ply & 1
        ? msg('tgn.whitesMove', "White's move {move}", { move })
        : msg('tgn.blacksMove', "Black's move {move}", { move })
    return {
      offset,
      message: msg(
        'tgn.badMoveNumber',
        'The move numbers do not fit the moves: {due} is due here. If a move is missing or extra, the colours are swapped from there on.',
        { due },
      ),
    }
  }
}
