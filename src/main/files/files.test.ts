import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { recordOf } from '../../shared/notation/write'
import { games } from '../../shared/testing/games'
import { isUnix, sandbox } from '../testing/sandbox'
import { packContainer, unpackContainer } from './container'
import { makeCsv } from './csv'
import { openDocument, saveDocument } from './documents'
import { readSgf } from './sgf-read'
import { makeSgf } from './sgf-write'

const context = { check() {}, report() {} }
const sgf = (text) => readSgf(Buffer.from(text))

describe('trigo inspect', () => {
  it('prints a line of JSON a game, and exits with 1 if one has an error', async () => {
    const box = sandbox()
    box.write('games/a.tgn', '[Black "Zoë"]\n[Board 2x2]\n1. aa Pass\n')
    box.write('games/deep/b.TGN', '')
    const { code, out } = await box.run('inspect games missing.tgn --json')
    const [a, b, missing] = out
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect(code).toBe(1)
    expect(a).toMatchObject({
      shape: [2, 2, 1],
      tags: { Black: 'Zoë' },
      moves: [[0, 0, 0], 'pass'],
      stones: 'X...',
      legalMoves: 3,
      area: { black: 4, white: 0, neutral: 0 },
      captures: { black: 0, white: 0 },
      score: -4,
      statedScore: null,
      problems: [],
    })
    expect(b.problems[0].message).toMatch(/empty/)
    expect(missing.problems[0].message).toMatch(/does not exist/)
  })

  it('shows an earlier position as text and as SVG, and never draws over a game', async () => {
    const box = sandbox()
    const text = '[Board 3x1]\n1. a 0\n'
    box.write('a.tgn', text)
    expect((await box.run('inspect a.tgn --at 1 --svg a.svg')).out).toContain('0 X x x')
    expect(box.read('a.svg').match(/<circle[^>]*r="10.5"/g)).toHaveLength(1)
    expect((await box.run('inspect --svg a.tgn')).out).toMatch(/^<svg/)
    expect(box.read('a.tgn')).toBe(text)
  })

  it('reads the samples without a problem', async () => {
    expect(await sandbox().run('inspect', `${process.cwd()}/resources/samples`)).toMatchObject({
      code: 0,
      err: '',
    })
  })
})

describe('SGF', () => {
  it('reads moves, passes, names, comments, variations and collections', () => {
    const [first, second] = sgf(
      'Mail text\n(;GM[1]SZ[5:3]PB[Zoë]RE[W+R];B[eb]C[good](;W[])(;W[aa];B[ba]))(;SZ[9];B[tt])',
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

  it('honours the character set that the file names', () => {
    const bytes = Buffer.concat([Buffer.from('(;CA[Shift_JIS]PB['), Buffer.of(0x8c, 0xe9), Buffer.from('])')])
    expect(readSgf(bytes)[0].record.tags).toEqual([['Black', '碁']])
  })

  it.each([
    ['(;SZ[9]AB[aa][bb];W[cc])', /setup or handicap stones/],
    ['(;SZ[9];B[aa]\n;B[bb])', /out of turn/],
    ['(;SZ[9];B[jj])', /not a point/],
    ['(;SZ[52])', /1 to 27/],
    ['(;GM[3])', /not a game of Go/],
    ['(;SZ[9]KM[6.5])', /no komi/],
    ['(;SZ[9];B[aa', /cannot be read/],
  ])('names what it cannot take in %j', (text, message) => {
    expect(sgf(text)[0].problems[0].message).toMatch(message)
  })

  it('reads back what it writes', () => {
    fc.assert(
      fc.property(
        games(30, 30).filter(({ shape }) => shape[2] === 1),
        ({ shape, moves }) => {
          const [{ record }] = sgf(makeSgf(recordOf(shape, moves, [['Black', 'a]b\\']]), { winner: 'draw' }))
          expect(record).toMatchObject({ shape, line: { moves } })
          expect(record.tags).toContainEqual(['Black', 'a]b\\'])
        },
      ),
    )
  })

  it('throws on no input', () => {
    const unit = fc.constantFrom('(', ')', ';', 'B', 'W', 'SZ', 'C', 'RE', 'GM', '[aa]', '[3]', '[', ']', '\\')
    fc.assert(
      fc.property(
        fc.string({ unit, size: 'medium' }),
        (text) => void expect(() => sgf(`(;${text}`)).not.toThrow(),
      ),
      { numRuns: 1000 },
    )
  })
})

describe('saving', () => {
  it('keeps the other games of a UTF-16 file, as UTF-8', () => {
    const box = sandbox()
    box.write(
      'a.tgn',
      Buffer.from('\ufeff[Black "Zoë"][Board 2x2] 1. aa\n[Board 3x3] 1. 00\n[Board 2x1] oops!\n', 'utf16le'),
    )
    const { origin, games: count, record } = openDocument({ path: box.path('a.tgn'), index: 1 }, context)
    expect([count, record.shape]).toEqual([3, [3, 3, 1]])
    saveDocument({ target: origin.path, text: '[Board 4x4]\n', origin }, context)
    expect(box.read('a.tgn')).toBe('[Black "Zoë"][Board 2x2] 1. aa\n[Board 4x4]\n\n[Board 2x1] oops!\n')
  })

  it('writes nothing if the file has changed since it was read', () => {
    const box = sandbox()
    box.write('a.tgn', '[Board 2x2]\n')
    const { origin } = openDocument({ path: box.path('a.tgn'), index: 0 }, context)
    box.write('a.tgn', '[Board 2x2] 1. aa\n')
    expect(saveDocument({ target: origin.path, text: 'mine', origin }, context)).toBeNull()
    expect(box.contents('.')).toEqual({ 'a.tgn': '[Board 2x2] 1. aa\n' })
  })

  it.runIf(isUnix)('keeps a link a link, and a private file private', () => {
    const box = sandbox()
    box.write('real.tgn', 'old')
    chmodSync(box.path('real.tgn'), 0o600)
    symlinkSync('real.tgn', box.path('link.tgn'))
    saveDocument({ target: box.path('link.tgn'), text: 'new', origin: null }, context)
    expect([
      box.read('real.tgn'),
      lstatSync(box.path('link.tgn')).isSymbolicLink(),
      statSync(box.path('real.tgn')).mode & 0o777,
    ]).toEqual(['new', true, 0o600])
  })
})

it('keeps a CSV cell from being run as a formula', () => {
  expect(makeCsv([['=1+1', '@x', 'a,"b"', -5, true]])).toBe(`'=1+1,'@x,"a,""b""",-5,true\n`)
})

it('tells a container of another kind, another version, or with damage', () => {
  const format = { format: 'a', version: 1 }
  const bytes = Buffer.concat(
    packContainer(format, { n: 1 }, { odd: Uint8Array.of(7), wide: Float64Array.of(0.5) }),
  )
  expect(unpackContainer(format, bytes, 'f')).toEqual({
    meta: { n: 1 },
    arrays: { odd: Uint8Array.of(7), wide: Float64Array.of(0.5) },
  })
  expect(() => unpackContainer({ format: 'b', version: 1 }, bytes, 'f')).toThrow('not a b file')
  expect(() => unpackContainer({ format: 'a', version: 2 }, bytes, 'f')).toThrow('version 1')
  expect(() => unpackContainer(format, bytes.subarray(0, -3), 'f')).toThrow('damaged')
})
