/** Each is near the fair komi of good players. 5×5×5 is played as Trigo has it, with none. */
export const KOMI = {
  '5x5x5': 0,
  '3x3x3': 1.5,
  '4x4x4': 0.5,
  '7x7x7': 2,
  '9x9x2': 2,
  '9x9': 7,
  '13x13': 7,
  '19x19': 7,
}
