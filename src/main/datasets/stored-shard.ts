import type { NumpyArray } from '../../shared/datasets/numpy'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { Board } from '../../shared/rules/board'
import { BLACK, NOWHERE, WHITE } from '../../shared/rules/moves'
import { findSetupError, type Setup, setupOf } from '../../shared/rules/setup'
import { checkShape, pointCount, type Shape } from '../../shared/rules/shape'
import type { ArrayName } from './arrays'
import { readNpz } from './npz'

const REQUIRED_ARRAYS: ArrayName[] = ['planes', 'player', 'move', 'winner', 'ownership', 'ply', 'game']

/** Reads one shard of an `npz` export, and turns its rows back into positions. */
export class StoredShard {
  readonly arrays: Record<string, NumpyArray>
  readonly shape: Shape
  readonly count: number
  private readonly points: number

  constructor(readonly path: string) {
    this.arrays = readNpz(path)
    const missing = REQUIRED_ARRAYS.find((name) => !this.arrays[name])
    if (missing)
      throw new UserError(
        msg('export.missingArray', '{path} has no array named {missing}. Export its games again.', {
          path,
          missing,
        }),
      )
    const [count, , ...sizes] = this.arrays.planes.shape
    this.shape = checkShape(sizes as unknown as Shape)
    this.count = count
    this.points = pointCount(this.shape)
  }

  /** Returns undefined if the export lacks that array. */
  number(name: ArrayName, row: number): number | undefined {
    const value = this.arrays[name]?.data[row]
    return value === undefined ? undefined : Number(value)
  }

  numbers(name: ArrayName, row: number): ArrayLike<number> {
    const { data } = this.arrays[name]
    const width = data.length / this.count
    return data.subarray(row * width, (row + 1) * width) as ArrayLike<number>
  }

  /** Whether a row is the position one move after the previous row, in the same game. */
  followsPreviousRow(row: number): boolean {
    const game = this.arrays.game.data
    const ply = this.arrays.ply.data
    return row > 0 && game[row] === game[row - 1] && Number(ply[row]) === Number(ply[row - 1]) + 1
  }

  hasPassed(row: number): boolean {
    const isAfterPass = this.followsPreviousRow(row) && this.number('move', row - 1) === this.points
    return (this.number('passed', row) ?? Number(isAfterPass)) === 1
  }

  stonesAt(row: number): Uint8Array {
    const planes = this.numbers('planes', row)
    const { points } = this
    return new Uint8Array(points).map((_, at) => (planes[at] ? BLACK : planes[points + at] ? WHITE : 0))
  }

  positionAt(row: number): { board: Board; setup: Setup | undefined } {
    const setup = setupOf({
      stones: this.stonesAt(row),
      player: this.number('player', row) === 1 ? WHITE : BLACK,
    })
    if (setup && findSetupError(this.shape, setup)) throw this.damageError(row)
    const board = Board.after(this.shape, [], setup)
    const ko = (this.numbers('planes', row) as Uint8Array).indexOf(1, 2 * this.points)
    board.ko = ko < 0 ? NOWHERE : ko - 2 * this.points
    board.passes = Number(this.hasPassed(row))
    return { board, setup }
  }

  damageError(row: number): UserError {
    return new UserError(
      msg('export.illegalRow', '{path} is damaged: its row {row} breaks the rules.', { path: this.path, row }),
    )
  }
}
