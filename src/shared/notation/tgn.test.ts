import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { FileDecoder } from '../../main/encodings/decoder'
import { readTgn } from '../../main/games/read-tgn'
import { GameSplitter, readGameText } from '../../main/games/splitter'
import { Board } from '../rules/board'
import { setupOf } from '../rules/setup'
import { addMove, cursorAt, lineOf, movesAlong, setComment } from '../rules/tree'
import { choices, games, legalMoves } from '../testing/games'
import { ByteWriter } from './byte-writer'
import { axisLabels } from './coordinates'
import { makeSvg, showBoard } from './diagram'
import { makeHeader, makeTgn, recordOf } from './write'

const COMPACT = '[Board 3x3x3]\n\n1. 000 a00\n2. z00 Pass\n3. aaa\n; -2\n'
const MOVES = [13, 4, 22, -1, 0]
const NAMED = `[Black "Zoë “Z” Ng"]\n${COMPACT}`
const readOne = (input) => {
  const readings = readTgn(input)
  expect(readings).toHaveLength(1)
  return readings[0]
}

describe('writing', () => {
  it('labels axes from both edges', () => {
    expect([1, 2, 4, 5, 27].map(axisLabels)).toEqual([
      '0',
      'az',
      'abyz',
      'ab0yz',
      'abcdefghijklm0nopqrstuvwxyz',
    ])
  })

  it('writes the compact style', () => {
    expect(makeTgn(recordOf([3, 3, 3], MOVES))).toBe(COMPACT)
    expect(makeTgn(recordOf([5, 1, 1], [0, 4]))).toBe('[Board 5x1]\n\n1. a z\n; 0\n')
    expect(makeTgn(recordOf([5, 1, 3], [-1, 2]))).toBe('[Board 5x1x3]\n\n1. Pass a0z\n; +15\n')
  })

  it('writes the same bytes on the fast path', () => {
    fc.assert(
      fc.property(games(40, 250), fc.boolean(), ({ shape, moves }, resigns) => {
        const record = recordOf(shape, resigns ? [...moves, -2] : moves)
        const writer = new ByteWriter()
        writer.appendBody(shape, record.line.moves, record.statedScore)
        expect(makeHeader(shape, []) + Buffer.from(writer.written())).toBe(makeTgn(record))
      }),
    )
  })

  it('writes long games, and large scores, on the fast path', () => {
    const cycle = [0, ...Array(40_000).fill([3, 1, 2, 0, 1, 0]).flat()]
    const writer = new ByteWriter()
    for (const record of [recordOf([2, 2, 1], cycle), recordOf([27, 27, 27], [-1, 19_682])]) {
      writer.length = 0
      writer.appendBody(record.shape, record.line.moves, record.statedScore)
      expect(makeHeader(record.shape, []) + Buffer.from(writer.written()) === makeTgn(record)).toBe(true)
    }
  })

  it('draws text boards, and keeps a title as text in SVG', () => {
    const { board } = readOne('[Board 2x2x2] 1. aaa zzz')
    expect(showBoard(board)).toBe('z=a      z=z\n  a z      a z\na X .    a . .\nz . .    z . O')
    expect(makeSvg(board, { title: '<script>' })).not.toContain('<script>')
  })
})

describe('reading', () => {
  it.each([
    ['a byte-order mark', `\ufeff${NAMED}`],
    ['CR LF', NAMED.replaceAll('\n', '\r\n')],
    ['CR', NAMED.replaceAll('\n', '\r')],
    ['UTF-16 LE', Buffer.from(`\ufeff${NAMED}`, 'utf16le')],
    ['UTF-16 BE without a mark', Buffer.from(NAMED, 'utf16le').swap16()],
    ['upper case', NAMED.replace(COMPACT, COMPACT.toUpperCase())],
    ['stars and curly quotes', NAMED.replace('3x3x3', '“3 * 3 × 3”')],
    ['no numbers', NAMED.replace(/\d\. /g, '')],
    ['numbers with brackets', NAMED.replace(/(\d)\. /g, '$1) ')],
    ['no space after numbers', NAMED.replace(/\. /g, '.')],
    ['one line', NAMED.replaceAll('\n', ' ')],
    [
      'no-break spaces and a real minus',
      NAMED.replace(COMPACT, COMPACT.replaceAll(' ', '\u00a0').replace('-', '−')),
    ],
    ['a title', `Round 2 (final); [draft] notes\n\n${NAMED}`],
    ['a title after the tags', NAMED.replace('3x3x3]', '3x3x3] from Tuesday evening')],
    ['a chat message', `[Mon 12:30] Al: look!\n\`\`\`tgn\n${NAMED}\`\`\`\nsee you at 8?`],
    ['a quoted mail', NAMED.replace(/^/gm, '> ')],
    ['a result and glyphs', NAMED.replace('aaa', 'aaa!? 1-0')],
    [
      'full-width punctuation',
      '［Black ＂Zoë “Z” Ng＂］\n【Board ３×３×３】\n１．000，a00\n2、ｚ００　Pass\n3。aaa\n；－２\n',
    ],
    ['a number for every move', NAMED.replace(/1\. .*aaa/s, '1. 000 2. a00 3. z00 4. Pass 5. aaa')],
    ['numbers for both colours', NAMED.replace(/1\. .*aaa/s, '1. 000 1... a00 2. z00 2. Pass 3. aaa')],
    ['a tag in a comment above the tags', `{ see [White "Bob"] }\n${NAMED}`],
    ['a tag in a comment among the tags', NAMED.replace('\n', '\n{ see {1\\} [Black "Bob"] here }\n')],
    ['a tag in a comment before the moves', NAMED.replace('1. ', '{ see {1\\} [Black "Bob"] here }\n1. ')],
    ['an end-of-file mark', `${NAMED}\x1a`],
  ])('takes %s like a clean file', (_, input) => {
    const { record, problems } = readOne(input)
    expect(problems).toEqual([])
    expect(record).toMatchObject({ shape: [3, 3, 3], tags: [['Black', 'Zoë “Z” Ng']], statedScore: -2 })
    expect(record.line.moves).toEqual(MOVES)
  })

  it('takes Windows-1252 like a clean file, but for the warning that it is a guess', () => {
    const { record, problems } = readOne(Buffer.from(NAMED.replace('“', '\x93').replace('”', '\x94'), 'latin1'))
    expect(problems).toMatchObject([{ severity: 'warning', kind: 'encoding' }])
    expect(record).toMatchObject({ shape: [3, 3, 3], tags: [['Black', 'Zoë “Z” Ng']], statedScore: -2 })
    expect(record.line.moves).toEqual(MOVES)
  })

  it.each([
    ['[Board 4x1]\nb y\nPass a b', 3, 8, /Black cannot play b: it retakes a ko at once. The 4 moves before/],
    ['[Board 5x1]\n1. b a', 2, 6, /suicide/],
    ['[Board 3x3]\n1. aa aa', 2, 7, /taken/],
    ['[Board 3x3]\n1. aa\n  ca', 3, 3, /the x axis has a 0 z/],
    ['[Board 3x3]\n1. Pass Pass 2. aa', 2, 17, /game is over/],
    ['[Board 3x3]\n1. aa { oops\n2. zz', 2, 7, /closing/],
    ['\n[Board 28x3]', 2, 1, /1 to 27/],
    ['[Board 3x3]\n[SetupBlack "aa qq"]', 2, 1, /In SetupBlack, "qq" is not a move/],
    ['[Board 3x3]\n[SetupBlack "aa"]\n[SetupWhite "aa"]', 3, 1, /both colours/],
    ['[Board 3x3]\n[SetupBlack "aa"][SetupWhite "a0 0a"]', 2, 1, /aa has no liberty/],
    ['[Board 3x3]\n[ToPlay "Red"]', 2, 1, /Black or White/],
    ['Dear diary', 1, 1, /No game/],
    ['', 1, 1, /empty/],
  ])('places the error in %j', (text, line, column, message) => {
    expect(readOne(text).problems).toMatchObject([
      { severity: 'error', line, column, message: expect.stringMatching(message) },
    ])
  })

  it.each([
    ['1. 000 aaa', /no Board tag/],
    ['[Board 4x4] 1. 0a', /even axis/],
    ['[Board 3x3] 1. aa ; +5', /stated score is \+5, but the board gives -9/],
    ['[Board 3x3][Komi "some"] 1. aa', /komi "some" is not a number/],
  ])('warns about %j', (text, message) => {
    expect(readOne(text).problems).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(message) },
    ])
  })

  it.each([
    ['a move that is missing', '1. aa\n2. 00 zz\n3. ab ba', 3, "White's move 1"],
    ['a move that is missing from the last pair but one', '1. aa\n2. 00 zz', 3, "White's move 1"],
    ['a move too many', '1. aa bb\n2. 00 zz yy\n3. ab ba', 4, "White's move 3"],
    ['a jump', '1. aa bb\n2. 00 zz\n7. ab ba', 4, "Black's move 3"],
    ['a gap in single moves', '1. aa\n2. bb\n3. 00\n5. zz', 5, "White's move 4"],
    ['White announced too early', '1... aa', 2, "Black's move 1"],
  ])('uses the move numbers to detect %s', (_, moves, line, due) => {
    expect(readOne(`[Board 5x5]\n${moves}`).problems).toMatchObject([
      { severity: 'warning', line, message: expect.stringContaining(`${due} is due`) },
    ])
  })

  it('reads a setup on any board, and writes it back with White numbered as White', () => {
    const { record, board, problems } = readOne(
      '[board 2x2x2][setupblack "ZZZ, aaa"][SetupWhite aaz]\n[ToPlay W] 1. zaa aza',
    )
    expect([problems, [...board.stones]]).toEqual([[], [1, 2, 1, 0, 2, 0, 0, 1]])
    expect(makeTgn(record)).toBe(
      '[Board 2x2x2]\n[SetupBlack "aaa zzz"]\n[SetupWhite "aaz"]\n[ToPlay "White"]\n\n1... zaa\n2. aza\n',
    )
  })

  it('keeps full-width punctuation in names and comments', () => {
    const { record } = readOne(
      '[Black "甲【一】"]【White 「乙、丙」】[Board 3x3] 1. aa { 好（妙｝手） } zz ｛对，好。｝',
    )
    expect(record.tags).toEqual([
      ['Black', '甲【一】'],
      ['White', '乙、丙'],
    ])
    expect(record.line.comments).toEqual({ 1: '好（妙｝手）', 2: '对，好。' })
  })

  it('gives the next game all its tags after a comment that is never closed', () => {
    const [, next] = readTgn('[Board 3x3] 1. aa { oops\n\n[Black "Bo"]\n[Board "2x2"]\n1. zz')
    expect([next.record.tags, next.problems]).toEqual([[['Black', 'Bo']], []])
  })

  it('reads on after a bad variation, and keeps unread text for saving', () => {
    const { record } = readOne('[Board 3x3] 1. aa (1. qq zz) 1... zz 2. zz 00')
    expect(record.line.moves).toEqual([0, 8])
    expect(makeTgn(record)).toMatch(/Not read: qq zz.*Not read: zz 00/)
  })

  it('makes siblings of nested variations of one move, and keeps a comment that opens one', () => {
    const { line } = readOne('[Board 3x3] 1. aa ({ or } 1. 00 (1. zz))').record
    expect(line.variations).toEqual({ 0: [{ ...lineOf([4]), comments: { 1: 'or' } }, lineOf([8])] })
  })

  it('finds each game of a file, and counts lines through them', () => {
    const readings = readTgn(
      `1. 000\n${COMPACT}Game 3\n[Board 2x2] 1. aa aa [Board 2x1]\n[Board 3x1] { [a "b"] }\n1. a`,
    )
    expect(readings.map(({ record }) => record.line.moves.length)).toEqual([1, 5, 1, 0, 1])
    expect(readings[2].problems[0].line).toBe(9)
  })

  it('names the limit that a game breaks, and reads the next game', () => {
    expect(readOne(`[Board 9x9] aa ${'(aa '.repeat(201)}`).problems[0].message).toMatch(/200 deep/)
    const long = readOne(`[Board 2x2]\naa ${'zz az za aa az aa '.repeat(170_000)}`)
    expect(long.problems[0].message).toMatch(/1,000,000 moves/)
    const splitter = new GameSplitter(new FileDecoder(Buffer.from(COMPACT)))
    const parts = ['[Board 2x1] 1. a\n', ...Array(17).fill(`; ${'x'.repeat(2 ** 20)}\n`), COMPACT]
    const pieces = parts.flatMap((part, i) => splitter.push(Buffer.from(part), i === parts.length - 1))
    expect(pieces.map(readGameText).map(({ problems }) => problems[0]?.message)).toEqual([
      expect.stringMatching(/16 MB/),
      undefined,
    ])
  })
})

const tricky = fc.constantFrom(
  ...'[]{}();"\\ \n5é”【】｛｝（）；＂',
  ...[
    '[Board 2x2]',
    '\n[Board 2x2]',
    '\n【Event x】',
    '[Black "Bob"]',
    '{1}',
    '} [White "Al"] {',
    '1. ',
    '; 3',
  ],
)
const text = fc.string({ unit: fc.oneof(tricky, fc.constantFrom(...'abc')) })

const records = fc
  .tuple(
    games(30, 20),
    fc.array(fc.tuple(fc.nat(), choices(4), text), { maxLength: 6 }),
    fc.uniqueArray(fc.tuple(fc.constantFrom('Event', 'Black', 'Rules', 'my_Tag'), text), {
      selector: ([name]) => name,
    }),
    fc.option(fc.integer({ min: -99, max: 99 })),
    fc.option(fc.constantFrom('1-0', '*', 'B+R')),
    text,
    fc.oneof(fc.constant(0), fc.nat(20)),
  )
  .map(([{ shape, moves: all }, edits, tags, statedScore, result, preface, setupMoves]) => {
    // The setup is where the first moves led. It remembers no ko and no pass, so it allows all that they do.
    const before = all.slice(0, setupMoves)
    const moves = all.slice(setupMoves)
    let cursor = cursorAt([], 0)
    let root = setComment(lineOf(moves), cursor, preface.trim())
    for (const [pick, picks, comment] of edits) {
      const along = movesAlong(root, cursor.path)
      const ply = pick % (along.length + 1)
      cursor = cursorAt(cursor.path, ply)
      for (const move of legalMoves(shape, picks, [...before, ...along.slice(0, ply)]))
        ({ root, cursor } = addMove(root, cursor, move))
      root = setComment(root, cursor, comment.trim())
    }
    return {
      shape,
      setup: setupOf(Board.after(shape, before)),
      tags: tags.map(([name, value]) => [name, value.replaceAll('\n', ' ')]),
      line: root,
      statedScore,
      result,
    }
  })

describe('properties', () => {
  it('reads back whatever it writes', () => {
    fc.assert(
      fc.property(records, (record) => {
        expect(readOne(makeTgn(record)).record).toEqual(record)
      }),
      { numRuns: 1000 },
    )
  })

  it('splits a file the same way wherever its chunks end', () => {
    const encodings = fc.constantFrom('utf8', 'utf16le')
    fc.assert(
      fc.property(
        fc.array(records, { minLength: 1, maxLength: 4 }),
        fc.integer({ min: 1, max: 90 }),
        encodings,
        (all, size, encoding) => {
          const bytes = Buffer.from(all.map(makeTgn).join('\n').replaceAll('\n', '\r\n'), encoding)
          const splitter = new GameSplitter(new FileDecoder(bytes))
          const pieces = []
          for (let at = 0; at < bytes.length; at += size)
            pieces.push(...splitter.push(bytes.subarray(at, at + size), at + size >= bytes.length))
          expect(pieces).toEqual(new GameSplitter(new FileDecoder(bytes)).push(bytes, true))
          expect(pieces.map((piece) => readGameText(piece).record)).toEqual(all)
        },
      ),
    )
  })

  it('answers any bytes with a game or an error', { tags: 'slow' }, () => {
    const soup = fc.string({
      unit: fc.oneof(tricky, fc.constantFrom('aa ', 'z0 ', 'Pass ', '\r', '\0', '…', '[a ', '`', '$1')),
      size: 'medium',
    })
    fc.assert(
      fc.property(fc.oneof(fc.uint8Array({ size: 'medium' }), soup), (input) => {
        for (const { record, problems } of readTgn(input))
          expect(record !== null || problems.some(({ severity }) => severity === 'error')).toBe(true)
      }),
      { numRuns: 3000 },
    )
  })

  // A reader that goes back over its text would not end on these.
  const flood = (unit) => `[Board 3x3]\n${unit.repeat(1_000_000 / unit.length)}`
  const errorsOf = (readings) =>
    readings.flatMap(({ problems }) => problems).filter(({ severity }) => severity === 'error')

  it.each(['[', '[a "', '；', '(', '\\', ' ', '\n', ';\n', 'word\n'])(
    'finds an empty game before a megabyte of %j',
    { tags: 'slow' },
    (unit) => {
      const readings = readTgn(flood(unit))
      expect(readings.map(({ record }) => [record.shape, record.line.moves])).toEqual([[[3, 3, 1], []]])
      expect(errorsOf(readings)).toEqual([])
    },
  )

  it.each([
    ['[a ', /is not a move/],
    ['[a x] b ', /is not a move/],
    ['[board ', /is not a board/],
    ['{', /lacks its closing/],
    ['{\n', /lacks its closing/],
    ['aa (', /at most 200 deep/],
    ['1', /is not a move/],
    ['1. aaa\n', /"aaa" is not a move/],
  ])('names the error in a megabyte of %j, and keeps the board before it', (unit, fault) => {
    const readings = readTgn(flood(unit))
    expect(readings[0].record.shape).toEqual([3, 3, 1])
    expect(errorsOf(readings)[0].message).toMatch(fault)
  })
})
