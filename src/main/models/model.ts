import type { Estimator } from '../../shared/players/estimate'
import type { Shape } from '../../shared/rules/shape'

/** A model, whichever kind of files it came from. */
export interface Model {
  estimate: Estimator
  /** Throws if the model declares that it is for another board. */
  checkShape(shape: Shape): void
  /** The only board that the model takes, if it declares one. */
  board?: Shape
  /** True if the model has a value head. Without one it can neither search nor tell who is ahead. */
  hasValue: boolean
  /** True if evaluating several positions together makes it faster. */
  isBatched: boolean
}
