import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { makeStones } from '../../shared/notation/coordinates'
import { outcomeOf } from '../../shared/notation/outcome'
import { readGame } from '../../shared/notation/read'
import { makeSgf } from '../../shared/notation/sgf/write'
import { makeTgn, recordOf } from '../../shared/notation/write'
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
  ])('takes %s without a warning', (_, text) => {
    const [{ record, problems }, ...others] = sgf(text)
    expect([problems, others]).toEqual([[], []])
    expect(record).toMatchObject({ setup: { black: [0, 8], white: [], player: 2 }, line: { moves: [4] } })
  })

  it.each([
    ['(;SZ[3];B[aa];W[cc];W[bb])', [0, 8, -1, 4], /White moves out of turn/],
    ['(;SZ[3];B[aa];W[];B[];W[bb])', [0, 4], /continues after passes/],
    ['(;SZ[3];B[aa];W[];B[];B[bb])', [0, -1, 4], /continues after passes/],
    ['(;SZ[3];B[aa];B[cc];W[bb])', [4], /read as a handicap/],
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

  it('answers any text with games or errors', { tags: 'slow' }, () => {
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

describe('what is not a move', () => {
  /** Converts a game to TGN and back to SGF, as a save and then an export do. */
  const exported = (text) => {
    const { record, board, problems } = readGame(makeTgn(sgf(text)[0].record))
    expect(problems).toEqual([])
    return makeSgf(record, outcomeOf(record, board)).replace(/FF.*?(?=SZ)|\n+(?=[;()])/g, '')
  }

  it('becomes tags, and commands in comments', () => {
    const [{ record, problems }] = sgf(
      '(;SZ[9]GC[Black to live]SO[Club]CP[2020]AN[A teacher]TM[600];B[cc]N[Wrong]BM[1]LB[dd:A]C[Too slow.])',
    )
    expect([Object.fromEntries(record.tags), record.line.comments, problems]).toEqual([
      {
        GameComment: 'Black to live',
        Source: 'Club',
        Copyright: '2020',
        Annotator: 'A teacher',
        TimeLimit: '600',
      },
      { 1: 'Too slow.\n[%name Wrong]\n[%bad-move]\n[%label dd:A]' },
      [],
    ])
  })

  it.each([
    [
      'game information',
      '(;SZ[9]BT[A]WT[B]TM[600]OT[5x30]ON[Star]GC[One\n\nTwo]AN[C]US[D]SO[E]CP[F];B[cc];W[gg])',
    ],
    ['a date in words', '(;SZ[9]DT[Jan. 3];B[cc];W[gg])'],
    [
      'annotations',
      '(;SZ[9];B[cc]N[a\\]}\\\\]BM[2]GW[1]V[-3.5];W[gg]TE[1]HO[1];B[aa]DO[]UC[1];W[ab]IT[]DM[2])',
    ],
    ['marks', '(;SZ[9:5]TR[aa][ie];B[cc]LB[dd:A][ee:1:2][ia:a b]SQ[aa:cc]AR[ab:ia]C[See A];W[gd]VW[]TB[ha])'],
    ['marks off the board', '(;SZ[9];B[cc]LB[dd:A][zz:B]CR[x];W[gg])'],
    ['clocks', '(;SZ[9];B[cc]BL[59.5]OB[3];W[gg]WL[60]OW[5])'],
    ['private properties', '(;SZ[9]TC[3]XY[a][b];B[cc]KGSDE[aa]LZ[one\ntwo];W[gg]KO[]PL[B])'],
    ['variations', '(;SZ[9]C[Start](;B[cc](;W[gg]C[Yes])(;W[dd]N[No](;B[aa])(;B[])))(;B[ee]GC[Another]))'],
    ['a variation on a resignation', '(;SZ[9]RE[B+R];B[cc](;)(;W[dd]))'],
    ['a stated komi of 0', '(;SZ[9]RU[Japanese]KM[0];B[cc];W[gg])'],
  ])('keeps %s', (_, text) => {
    expect([exported(text), sgf(text)[0].problems]).toEqual([`${text}\n`, []])
  })

  it('keeps the words around the games as comments', () => {
    const readings = sgf('Round 1\n```sgf\n(;SZ[3];B[aa])\n```\n---\n(;SZ[3];B[bb])\nThanks!')
    expect(readings.map(({ record }) => record.line.comments)).toEqual([{ 0: 'Round 1' }, { 1: 'Thanks!' }])
  })

  it('carries the tags that SGF lacks, and lets no tag or comment change the game', () => {
    const comment = '[%sgf B aa]\n[%sgf SZ 5]\n[%triangle qq]\n[%other]'
    const tags = '[Seed "7"][Black "A"][Black "B"][SGF-AB "aa"][constructor "c"]'
    const given = readGame(`${tags}[Board 3x3] 1. 00 { ${comment} } aa`)
    const [{ record }] = sgf(makeSgf(given.record, outcomeOf(given.record, given.board)))
    expect([record.setup, record.line]).toEqual([undefined, given.record.line])
    expect(record.tags.toSorted()).toEqual(given.record.tags.toSorted())
    expect(sgf('(;SZ[3]XT[board:5x5];B[aa])')[0].record.tags).toEqual([['SGF-XT', 'board:5x5']])
  })

  it('names each place that it leaves out', () => {
    const [{ problems }] = sgf('(;SZ[3]KM[650];B[aa](;W[bb])\n(;W[aa])\n(;W[aa])\n(;W[cc];AB[ab][ac]))')
    expect(problems.filter(({ isLoss }) => isLoss).map(({ line }) => line)).toEqual([2, 3, 4])
  })
})

describe('writing', () => {
  it.each([
    ['KM[黒6目半]', 'KM[6.5]'],
    ['KM[なし]', 'KM[0]'],
    ['', ''],
  ])('writes the komi %j as %j, and invents no rules', (given, written) => {
    expect(rewritten(`(;SZ[3]${given};B[aa];W[cc])`)).toContain(`SZ[3]${written}\n`)
  })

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
    expect(rewritten(`(;SZ[3]${given};B[bb];W[];B[])`)).toContain(written)
  })

  it('gives a game in progress no result', () => {
    expect(rewritten('(;SZ[3];B[aa];W[cc])')).not.toContain('RE[')
  })
})
