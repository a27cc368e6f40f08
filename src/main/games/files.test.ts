import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { makeCsv } from '../files/csv'
import { packContainer, unpackContainer } from '../storage/container'
import { isUnix, sandbox } from '../testing/sandbox'
import { openDocument, saveDocument } from './documents'
import { readTgn } from './read-tgn'

const context = { check() {}, report() {} }

import { encode } from 'iconv-lite'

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

describe('saving', () => {
  /** Saves `text` in the place of a file's second game, and returns the bytes that result. */
  function saveSecond(box, name, content, text, encoding?) {
    box.write(name, content)
    const { origin } = openDocument({ path: box.path(name), index: 1, encoding }, context)
    saveDocument({ target: box.path('a.tgn'), text, origin }, context)
    return readFileSync(box.path('a.tgn'))
  }

  it.each(['utf-16le', 'utf-16be', 'utf-8', 'gbk', 'shift_jis'])(
    'changes no byte outside the game, in %s',
    (encoding) => {
      const mark = encoding.startsWith('utf') ? '\ufeff' : ''
      const fileWith = (second) =>
        encode(`${mark}[Black "本因坊名人"][Board 2x2] 1. aa\r\n\r\n${second}[Board 2x1] oops! 九段`, encoding)
      const saved = saveSecond(
        sandbox(),
        'a.tgn',
        fileWith('[Board 3x3]\r\n1. 00 { 名人 }\r\n'),
        '[Board 4x4]\n{ 本因坊 }\n',
      )
      expect(saved).toEqual(fileWith('[Board 4x4]\r\n{ 本因坊 }\r\n\r\n'))
    },
  )

  it('keeps bytes that are no text at all, and writes UTF-8 where the old encoding has no such character', () => {
    const [first, last] = ['[Black "\xff\x81"][Board 2x2] aa\n', '[Board 2x1] a ; \x90\n'].map((text) =>
      Buffer.from(text, 'latin1'),
    )
    const content = Buffer.concat([first, encode('[Board 3x3] 00 { Zoë }\n', 'latin1'), last])
    const saved = saveSecond(sandbox(), 'a.tgn', content, '[Board 3x3] { 碁 }\n')
    expect(saved).toEqual(Buffer.concat([first, Buffer.from('[Board 3x3] { 碁 }\n\n'), last]))
  })

  it('refuses a character that a chosen encoding lacks', () => {
    const box = sandbox()
    const content = '[Board 2x2] aa\n[Board 3x3] 00\n'
    expect(() => saveSecond(box, 'a.tgn', content, '[Board 3x3] { 碁 }\n', 'windows-1251')).toThrow(
      'characters that Windows-1251',
    )
    expect(box.contents('.')).toEqual({ 'a.tgn': content })
  })

  it('gives no tag to a game before that has no moves', () => {
    const saved = saveSecond(sandbox(), 'a.tgn', '[Board 2x2] [Board 3x3] 00', '[Black "Bo"]\n[Board "3x3"]\n')
    expect(readTgn(saved).map(({ record }) => record.tags)).toEqual([[], [['Black', 'Bo']]])
  })

  it('keeps the text of the broken games of an SGF collection, and keeps them broken', () => {
    const collection =
      '(;SZ[99]PB[Al];B[aa])(;SZ[3];B[bb])(;SZ[3]RE[W+R];B[aa];W[aa];B[cc])(;SZ[3]AB[aa];W[cc])'
    const readings = readTgn(saveSecond(sandbox(), 'a.sgf', collection, '[Board 3x3] 1. 00 aa\n'))
    expect(readings.map(({ problems }) => problems[0]?.message)).toEqual([
      expect.stringMatching(/is incomplete.*1 to 27/),
      undefined,
      expect.stringMatching(/is incomplete.*point is taken/),
      undefined,
    ])
    expect(readings[0].record.line.comments[0]).toContain('(;SZ[99]PB[Al];B[aa])')
    expect(readings[2].record.line).toMatchObject({ moves: [0], comments: { 1: 'Not read: ;W[aa];B[cc])' } })
    expect(readings[3].record.setup).toEqual({ black: [0], white: [], player: 2 })
  })

  it('writes nothing if the file has changed since it was read', () => {
    const box = sandbox()
    box.write('a.tgn', '[Board 2x2]\n')
    const { origin } = openDocument({ path: box.path('a.tgn'), index: 0 }, context)
    box.write('a.tgn', '[Board 2x2] 1. aa\n')
    expect(saveDocument({ target: origin.path, text: 'mine', origin }, context)).toBeNull()
    expect(box.contents('.')).toEqual({ 'a.tgn': '[Board 2x2] 1. aa\n' })
  })

  it('never writes over a game that has an error', () => {
    const box = sandbox()
    const illegal = '[Board 3x3] 1. 00 00 2. aa zz\n'
    box.write('a.tgn', illegal)
    const { origin } = openDocument({ path: box.path('a.tgn'), index: 0 }, context)
    const saveTo = (name) => saveDocument({ target: box.path(name), text: 'mine', origin }, context)
    expect(() => saveTo('a.tgn')).toThrow('would lose what could not be read')
    saveTo('b.tgn')
    expect(box.contents('.')).toEqual({ 'a.tgn': illegal, 'b.tgn': 'mine' })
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
