import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { makeStones } from '../../shared/notation/coordinates'
import { outcomeOf } from '../../shared/notation/outcome'
import { makeSgf } from '../../shared/notation/sgf/write'
import { recordOf } from '../../shared/notation/write'
import { Board } from '../../shared/rules/board'
import { setupOf } from '../../shared/rules/setup'
import { games } from '../../shared/testing/games'
import { splitSgfFile } from './sgf-file'

const sgf = (text) => Array.from(splitSgfFile(Buffer.from(text)), ({ read }) => read())
const rewritten = (text) => sgf(text).map(({ record, board }) => makeSgf(record, outcomeOf(record, board)))[0]

describe('reading', () => {
  it('takes moves, passes, names, comments, variations and collections', () => {
    const [first, second] = sgf(
      'Mail text (;-)\n(;GM[1]SZ[5:3]PB[Zoë]RE[W+R];B[eb]C[good](;W[])(;W[aa];B[ba]))(;SZ[9];B[tt])',
    )
    expect(first.problems).toEqual([])
    expect(first.record).toMatchObject({
      shape: [5, 3, 1],
      tags: [
        ['Black', 'Zoë'],
        ['Result', 'W+R'],
      ],
      line: { moves: [13, -1, -2], comments: { 1: 'good' }, variations: { 1: [{ moves: [0, 3] }] } },
    })
    expect(second.record.line.moves).toEqual([-1])
  })

  it.each([
    ['a handicap', '(;SZ[3]HA[2]KM[0.5]AB[aa][cc];W[bb])'],
    ['a handicap in a node of its own', '(;SZ[3];AB[aa][cc]PL[W];W[bb])'],
    ['a handicap as moves', '(;SZ[3]HA[2];B[aa];B[cc];W[bb])'],
    ['a rectangle, partly cleared', '(;SZ[3]AB[cc:aa];AE[ab:bc][ba:cb];W[bb])'],
    ['no first semicolon', '(GM[1]SZ[3]AB[aa][cc];W[bb])'],
    ['empty values', '(;GM[]SZ[3]KM[]RE[]AW[]AB[aa][][cc]LB[];W[bb])'],
    ['names spelled out', '(;GaMe[1]SiZe[3]AddBlack[aa]AddBlack[cc];White[BB])'],
    ['full-width punctuation', '（；SZ［3］AB【aa】【cc】；W［ｂｂ］）'],
    ['each move nested in the last', '(;SZ[3]AB[aa][cc]\r\n(;W[bb]\r\n(;C[end])))'],
    ['a setup that changes nothing', '(;SZ[3]AB[aa][cc];W[bb];AB[aa]AW[bb])'],
  ])('takes %s without a word', (_, text) => {
    const [{ record, problems }, ...others] = sgf(text)
    expect([problems, others]).toEqual([[], []])
    expect(record).toMatchObject({ setup: { black: [0, 8], white: [], player: 2 }, line: { moves: [4] } })
  })

  it.each([
    ['(;SZ[3];B[aa];W[cc];W[bb])', [0, 8, -1, 4], /White moves out of turn/],
    ['(;SZ[3];B[aa];W[];B[];W[bb])', [0, 4], /goes on after passes/],
    ['(;SZ[3];B[aa];W[];B[];B[bb])', [0, -1, 4], /goes on after passes/],
    ['(;SZ[3];B[aa];B[cc];W[bb])', [4], /taken for a handicap/],
    ['(;SZ[3]HA[2];W[bb])', [4], /names no stones/],
    ['(;SZ[3];B[aa](;W[bb])(;AW[cc];B[ba]))', [0, 4], /added or removed.*variation was left out/],
    ['(;SZ[3];B[aa](;W[bb])(;W[aa]))', [0, 4], /taken.*variation was left out/],
    ['(;SZ[3](;AB[aa];W[bb])(;B[cc]))', [4], /other setup stones/],
    ['(;SZ[3];B[aa];W[bb];AE[aa])', [0, 4], /after the last move/],
    ['(;SZ[3];B[aa];W[bb]', [0, 4], /lacks its closing "\)"/],
    ['(;SZ[3];B[aa]);W[bb](;B[cc])(;B[ca]))', [0], /Moves follow/],
  ])('opens %s with a warning', (text, moves, message) => {
    expect(sgf(text)).toMatchObject([
      {
        record: { line: { moves } },
        problems: [{ severity: 'warning', message: expect.stringMatching(message) }],
      },
    ])
  })

  it('ends a game at its second pass, and branches a variation from before a pass that it put in', () => {
    expect(sgf('(;SZ[3];B[aa];W[];B[];W[]C[bye])')).toMatchObject([
      { problems: [], record: { line: { moves: [0, -1, -1], comments: { 3: 'bye' } } } },
    ])
    expect(sgf('(;SZ[3];B[aa];W[cc](;W[bb])(;B[ab]))')[0].record.line).toMatchObject({
      moves: [0, 8, -1, 4],
      variations: { 2: [{ moves: [1] }] },
    })
  })

  it.each([
    ['(;SZ[9];B[aa];W[bb]\n;AE[aa];B[cc])', 2, /once play has begun/],
    ['(;SZ[9];B[jj])', 1, /not a point/],
    ['(;SZ[2]AB[aa]AW[ab][ba])', 1, /aa has no liberty/],
    ['(;SZ[52])', 1, /1 to 27/],
    ['(;SZ[big])', 1, /not a board/],
    ['(;GM[3])', 1, /not a game of Go/],
    ['(;SZ[9]\n\n;B[aa', 3, /closing "\]"/],
  ])('names what it cannot take in %j', (text, line, message) => {
    expect(sgf(text)[0].problems).toMatchObject([
      { severity: 'error', line, message: expect.stringMatching(message) },
    ])
  })

  it.each([
    ['a bracket in a comment', '(;SZ[3]C[a ] b];B[ab])'],
    ['a bracket and a closing parenthesis', '(;SZ[3]C[a ] :) b];B[ab](;W[aa])(;W[cc]))'],
    ['a bracket and an opening one', '(;SZ[3]C[a ] :( b];B[ab])'],
    ['a comment that is never closed', '(;SZ[3];B[ab]C[oops)'],
    ['no closing parenthesis', '(;SZ[3];B[ab]'],
  ])('keeps the games around one with %s', (_, broken) => {
    const [before, middle, after, ...others] = sgf(`(;SZ[3];B[aa])\n${broken}\n(;SZ[3];B[cc])\n`)
    expect([before, after].map(({ board, problems }) => [makeStones(board.stones), problems])).toEqual([
      ['X........', []],
      ['........X', []],
    ])
    expect([middle.problems[0].line, others]).toEqual([2, []])
  })

  it('answers any text with games or errors', () => {
    const unit = fc.constantFrom(
      ...'();BWC[]\\',
      'SZ',
      'RE',
      'GM',
      'AB',
      'AE',
      'PL',
      'HA',
      '[aa]',
      '[ab:bb]',
      '[]',
      '[3]',
    )
    fc.assert(
      fc.property(fc.string({ unit, size: 'medium' }), (text) => {
        for (const { record, problems } of sgf(`(;${text}`))
          expect(record !== null || problems.some(({ severity }) => severity === 'error')).toBe(true)
      }),
      { numRuns: 3000 },
    )
  })

  it('reads a game whose 30,000 moves are nested in each other', () => {
    const circle = ['W[bb]', 'B[ab]', 'W[ba]', 'B[aa]', 'W[ab]', 'B[aa]'].map((move) => `(;${move}`).join('')
    const [{ record }] = sgf(`(;SZ[2];B[aa]${circle.repeat(5000)}${')'.repeat(30_001)}`)
    expect(record.line.moves).toHaveLength(30_001)
  })
})

describe('writing', () => {
  it('reads back the game, its setup and its result', () => {
    const tags = fc.subarray([
      ['Black', 'a]b\\'],
      ['Komi', '2.3'],
      ['Result', 'W+T'],
    ])
    const flat = games(30, 30).filter(({ shape }) => shape[2] === 1)
    fc.assert(
      fc.property(flat, fc.nat(5), tags, ({ shape, moves }, placed, given) => {
        const setup = setupOf(Board.after(shape, moves.slice(0, placed)))
        const written = recordOf(shape, moves.slice(placed), given, setup)
        const outcome = outcomeOf(written, Board.after(shape, written.line.moves, setup))
        const [{ record, board, problems }] = sgf(makeSgf(written, outcome))
        expect([record.setup, record.line, problems]).toEqual([setup, written.line, []])
        expect(record.tags).toEqual(expect.arrayContaining(given))
        expect(outcomeOf(record, board)).toMatchObject({ ...outcome, isStated: expect.any(Boolean) })
      }),
    )
  })

  it.each([
    ['RE[W+25]', 'RE[W+25]'],
    ['RE[W+Time]', 'RE[W+Time]'],
    ['RE[Void]', 'RE[Void]'],
    ['RE[白中盘胜]', 'RE[W+R]'],
    ['RE[W+0.3000000000000007]', 'RE[W+0.3]'],
    ['KM[9,5]', 'KM[9.5]RE[W+0.5]'],
  ])('writes %s as %s', (given, written) => {
    expect(rewritten(`(;SZ[3]${given};B[bb])`)).toContain(written)
  })

  it('gives a game in progress no result', () => {
    expect(rewritten('(;SZ[3];B[aa];W[cc])')).not.toContain('RE[')
  })
})
