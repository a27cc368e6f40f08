// Sample games that several tests share, and a reader of generated ones.

/** Writes eight games, valid and invalid, that are small enough to compute their statistics by hand. */
export function writeMixedFolder(box) {
  box.write('in/a.tgn', '[Black "=Zoë"]\n[Board 3x3]\n1. aa 00\n2. a0\n; -1\n')
  box.write('in/b-copy.tgn', '[board 3X3] AA 00 A0')
  box.write('in/c-mirror.tgn', '[Board 3x3]\n1. za 00\n2. z0\n')
  box.write('in/empty.tgn', '')
  box.write('in/illegal.tgn', '[Board 3x3]\n1. aa aa\n')
  box.write('in/sub/two.tgn', '[Board 2x2x2]\n1. aaa\n; +3\n\n[Board 5x1]\n1. Pass Pass\n; 0\n')
  box.write('in/z.sgf', '(;SZ[4]RE[W+R];B[bb];W[cc])')
  box.write('in/notes.txt', 'not a game')
}

/** The GTP commands of a game that ends as Black takes a ko at C3, by capturing B3. */
export const KO_GAME = [
  'boardsize 5',
  ...['b a3', 'w d3', 'b b4', 'w c4', 'b b2', 'w c2', 'b e5', 'w b3', 'b c3'].map((move) => `play ${move}`),
]

/** Returns the sorted texts of the compact games in a folder, however many games each file holds. */
export function gamesIn(box, folder = 'output'): string[] {
  return Object.values<string>(box.contents(folder))
    .flatMap((text) => text.split(/(?<=\n)\n(?=\[Board)/))
    .sort()
}
