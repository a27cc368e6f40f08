import type { Estimator } from '../../shared/players/estimate'
import type { Shape } from '../../shared/rules/shape'

/** A model, whichever kind of files it came from. */
export interface Model {
  estimate: Estimator
  /** Throws if the model declares that it is for another board. */
  checkShape(shape: Shape): void
  /** The only one that it takes, if it says so. */
  board?: Shape
  /** Without one, it can neither search nor tell who is ahead. */
  hasValue: boolean
  /** Games in flight together make it faster. */
  isBatched: boolean
}
