import { encode } from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { readTgn } from '../games/read-tgn'
import { splitSgfFile } from '../games/sgf-file'
import { sandbox } from '../testing/sandbox'

const sgf = (...parts) =>
  Array.from(splitSgfFile(Buffer.concat(parts.map((part) => Buffer.from(part)))), ({ read }) => read())
const namesOf = ({ record }) => record.tags.map(([, value]) => value)
const tgn = (black, white) => `[Black "${black}"]\n[White "${white}"]\n[Board 3x3]\n\n1. aa zz\n`

const PLAYERS = [
  ['gbk', '常昊', '马晓春'],
  ['gbk', '黑方', '白方'],
  ['big5', '周俊勳', '林至涵'],
  ['big5', '許家元', '蕭正浩'],
  ['shift_jis', '井山裕太', '人工知能'],
  ['shift_jis', 'ゾンビ', 'マスター'],
  ['euc-jp', '本因坊しゅうさく', 'おおた雄蔵'],
  ['euc-kr', '이창호', '조훈현'],
  ['windows-1251', 'Иван Петров', 'Ёжик'],
]

describe('a file that names no encoding', () => {
  it.each(PLAYERS)('is found to be %s from %s and %s alone, with a warning', (encoding, ...names) => {
    const readings = [
      ...readTgn(encode(tgn(...names), encoding)),
      ...sgf(encode(`(;SZ[3]PB[${names[0]}]PW[${names[1]}];B[aa])`, encoding)),
    ]
    expect(readings.map(namesOf)).toEqual([names, names])
    for (const { problems } of readings)
      expect(problems).toMatchObject([
        { severity: 'warning', kind: 'encoding', line: 1, message: expect.stringContaining('guess') },
      ])
  })

  it('is found from its names where hundreds of moves in ASCII outweigh them', () => {
    const [reading] = sgf(encode(`(;SZ[3]PB[이창호]PW[조훈현]${'(;B[aa];W[cc])'.repeat(150)})`, 'euc-kr'))
    expect(namesOf(reading)).toEqual(['이창호', '조훈현'])
  })

  it.each([
    ['a stray byte', ['柯洁', '申真谞'], [0x92]],
    ['a truncated character', ['柯洁', '申真谞'], [0xe6, 0xa3]],
    ['a Latin-1 letter', ['Jürgen Müller', 'José'], [0xe9]],
  ])('is still UTF-8 where a comment has %s', (_, [black, white], damage) => {
    const [fromSgf] = sgf(`(;SZ[3]PB[${black}]PW[${white}];B[aa]C[so `, damage, '])')
    const [fromTgn] = readTgn(
      Buffer.concat([`${tgn(black, white)}{ so `, damage, ' }'].map((part) => Buffer.from(part))),
    )
    expect(namesOf(fromSgf)).toEqual([black, white])
    expect(namesOf(fromTgn)).toEqual([black, white])
  })

  it('is Windows-1252 where it has a few accents, with a warning', () => {
    const [reading] = readTgn(encode(tgn('Zoë “Z” Ng', 'Müller'), 'windows-1252'))
    expect([namesOf(reading), reading.record.line.moves]).toEqual([
      ['Zoë “Z” Ng', 'Müller'],
      [0, 8],
    ])
    expect(reading.problems).toMatchObject([{ message: expect.stringContaining('guess: Windows-1252') }])
  })

  it('is not read as Western without a warning where it may be Polish', () => {
    expect(readTgn(encode(tgn('Łukasz', 'Al'), 'windows-1250'))[0].problems).toMatchObject([
      { kind: 'encoding' },
    ])
  })

  it('keeps all its games, and the names of those in UTF-8, when it is joined from several files', () => {
    const joined = [[PLAYERS, '\n'], ...PLAYERS.map((player) => [[player], ' '])]
    for (const [players, end] of joined) {
      const parts = [...players, ['utf-8', '李昌鎬', 'Zoë']]
      const bytes = Buffer.concat(
        parts.map(([encoding, black, white]) => encode(tgn(black, white).replaceAll('\n', end), encoding)),
      )
      const read = readTgn(bytes)
      expect(read.map(({ record }) => record.line.moves)).toEqual(parts.map(() => [0, 8]))
      expect(namesOf(read.at(-1))).toEqual(['李昌鎬', 'Zoë'])
    }
  })

  it("uses the file's other games to guess for one that has too little text", () => {
    const texts = [tgn('黑方选手', '白方选手'), tgn('范', 'Al')]
    expect(readTgn(encode(texts.join('\n'), 'gbk')).map(namesOf)[1]).toEqual(['范', 'Al'])
  })

  it('is split rightly where half of a character is a brace, a bracket or a backslash', () => {
    const text = '[Board 3x3] aa { マ [Black "x"] 能} zz { ー } [Board 2x2] { 練習の対局です } aa'
    expect(readTgn(encode(text, 'shift_jis')).map(({ record }) => record.line.comments)).toEqual([
      { 1: 'マ [Black "x"] 能', 2: 'ー' },
      { 0: '練習の対局です' },
    ])
  })
})

describe("SGF's CA", () => {
  it.each([
    ['gb2312', 'gbk', '范'],
    ['CP949', 'cp949', '똠방'],
    ['SJIS', 'shift_jis', '能'],
    ['Big5', 'big5', '功'],
    ['ISO-8859-1', 'latin1', 'José'],
    ['ISO-8859-2', 'iso-8859-2', 'Łukasz'],
    ['KOI8-R', 'koi8-r', 'Иван'],
  ])('%s is honoured without a warning', (label, encoding, name) => {
    const [reading] = sgf(encode(`(;PB[${name}]CA[${label}]PW[${name}];B[aa])`, encoding))
    expect([namesOf(reading), reading.problems]).toEqual([[name, name], []])
  })

  it('holds for each game of a collection', () => {
    const games = sgf(
      encode('(;CA[GBK]PB[范];B[aa])\n', 'gbk'),
      encode('(;GM[1]CA[EUC-KR]PB[돌];B[aa])', 'euc-kr'),
      '(;CA[UTF-8]PB[é])',
    )
    expect(games.map((game) => [namesOf(game), game.problems])).toEqual([
      [['范'], []],
      [['돌'], []],
      [['é'], []],
    ])
  })

  it('gives way, with a warning, to text that is valid UTF-8', () => {
    const [reading] = sgf('(;CA[gb2312]PB[黑方选手])')
    expect([namesOf(reading), reading.problems[0].message]).toEqual([
      ['黑方选手'],
      expect.stringContaining('The file says'),
    ])
  })

  it('is honoured, with a warning, where the text is not valid in it', () => {
    const [reading] = sgf(encode('(;CA[UTF-8]PB[黑方选手];B[aa])', 'gbk'))
    expect(reading.record.line.moves).toHaveLength(1)
    expect(reading.problems).toMatchObject([{ message: expect.stringContaining('not in the encoding UTF-8') }])
  })
})

it.each(['utf-8', 'gbk', 'big5', 'shift_jis'])(
  'lets a character that is cut in %s spoil only itself',
  (encoding) => {
    const cut = encode('名人本因坊', encoding).subarray(0, -1)
    const whole = encode('九段天元', encoding)
    const readings = [
      ...sgf(`(;CA[${encoding}]PB[`, cut, ']PW[', whole, '];B[aa])'),
      ...readTgn(
        Buffer.concat(
          ['[Black "', cut, '"][White "', whole, '"][Board 3x3] aa'].map((part) => Buffer.from(part)),
        ),
      ),
    ]
    for (const reading of readings) {
      expect([namesOf(reading), reading.record.line.moves]).toEqual([['名人本因\ufffd', '九段天元'], [0]])
      expect(reading.problems.at(-1).message).toMatch(/truncated/)
    }
  },
)

it('takes --encoding over any guess or CA, in the index too', { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('in/a.tgn', encode(tgn('Łukasz', 'Al'), 'windows-1250'))
  box.write('in/b.sgf', encode('(;CA[GBK]SZ[3]PB[Łukasz];B[bb])', 'windows-1250'))
  expect(await box.json('inspect in/b.sgf --encoding cp1250')).toMatchObject({
    tags: { Black: 'Łukasz' },
    problems: [],
  })
  expect((await box.json('stats in --player Łukasz')).read).toBe(0)
  expect((await box.json('stats in --player Łukasz --encoding windows-1250')).read).toBe(2)
  await box.json('export in --to out --format csv --encoding windows-1250')
  expect(box.read('out/games-00000.csv').match(/Łukasz/g)).toHaveLength(2)
  expect(await box.run('inspect in --encoding morse')).toMatchObject({
    code: 2,
    err: expect.stringContaining('not an encoding'),
  })
})

it('says that a file is compressed in a way that is not read, whatever its name', async () => {
  const box = sandbox()
  for (const name of ['a.tgn', 'b.sgf', 'c.sgf.bz2']) box.write(`in/${name}`, 'BZh91AY&SY')
  const { errors } = await box.json('stats in')
  expect(errors.map(({ reason }) => reason)).toEqual(
    Array(3).fill(expect.stringContaining('compressed (bzip2)')),
  )
})
