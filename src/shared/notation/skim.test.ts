import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Board } from '../rules/board'
import { games } from '../testing/games'
import { readGame } from './read'
import { skimGame } from './skim'
import { makeTgn, recordOf } from './write'

function plain({ board, ...rest }) {
  const { stones, player, passes, resigned, captures } = board ?? {}
  return {
    ...rest,
    stones: stones && [...stones],
    player,
    passes,
    resigned,
    captures: captures && [...captures],
  }
}
const texts = fc.tuple(games(200, 90), fc.boolean()).map(([{ shape, moves }, isFull]) =>
  makeTgn(
    recordOf(
      shape,
      moves,
      isFull
        ? [
            ['Black', 'Zoë'],
            ['Komi', '0.5'],
          ]
        : [],
    ),
  ),
)

it('takes the fast path for a game as we write it, and reads the same', () => {
  fc.assert(
    fc.property(texts, (text) => {
      fc.pre(text.includes('1. '))
      skimGame(text)
      const skim = skimGame(`${text}\n`)
      expect(skim.board).not.toBeInstanceOf(Board)
      expect(plain(skim)).toEqual(plain(readGame(text)))
    }),
    { numRuns: 40 },
  )
})

it('reads a damaged game as the full reader does', () => {
  const pieces = fc.constantFrom(
    '',
    ' ',
    '\n',
    '0',
    '1',
    'a',
    'z',
    'á',
    '.',
    ';',
    '-',
    '{',
    '\0',
    'Pass',
    'Pass Pass',
  )
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(3), pieces), { minLength: 20, maxLength: 20 })
  fc.assert(
    fc.property(texts, edits, (text, changes) => {
      skimGame(text)
      for (const [place, length, piece] of changes) {
        const at = place % text.length
        const damaged = text.slice(0, at) + piece + text.slice(at + length)
        expect(plain(skimGame(damaged, 7))).toEqual(plain(readGame(damaged, 7)))
      }
    }),
    { numRuns: 60 },
  )
})
