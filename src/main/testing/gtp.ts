/** The GTP commands of a game that ends as Black takes a ko at C3, by capturing B3. */
export const KO_GAME = [
  'boardsize 5',
  ...['b a3', 'w d3', 'b b4', 'w c4', 'b b2', 'w c2', 'b e5', 'w b3', 'b c3'].map((move) => `play ${move}`),
]
