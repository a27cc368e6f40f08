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
