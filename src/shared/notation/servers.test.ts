import { describe, expect, it } from 'vitest'
import { komiOf } from './outcome'
import { readGame } from './read'
import { readStatedResult } from './result-text'
import { readSgfGame } from './sgf/read'
import { splitSgf } from './sgf/tree'
import { makeSgf } from './sgf/write'
import { recordOf } from './write'

const readSgf = (text) => readSgfGame([...splitSgf(text)][0])
const severities = ({ problems }) => problems.map(({ severity }) => severity)

describe('komi in SGF', () => {
  it.each([
    ['KM[375]AP[foxwq]', 7.5, []],
    ['KM[325]AP[foxwq]', 6.5, []],
    ['KM[700]AP[foxwq]', 7, []],
    ['KM[50]AP[foxwq]', 0.5, []],
    ['KM[6.5]AP[foxwq]', 6.5, []],
    ['KM[550]', 5.5, ['warning']],
    ['KM[3.75]', 7.5, ['warning']],
    ['KM[3.5]', 3.5, []],
    ['KM[100]', 100, []],
    ['KM[987]', 987, ['warning']],
    ['KO[5.5]', 5.5, []],
    ['KO[5.5]KM[7]', 7, []],
    ['KO[]', 0, []],
    ['KM[黒6目半]', 6.5, []],
    ['KM[コミ 五目半]', 5.5, []],
    ['KM[先番４目半コミ出し]', 4.5, []],
    ['KM[半目]', 0.5, []],
    ['KM[逆コミ5目]', -5, []],
    ['KM[コミなし]', 0, []],
    ['KM[黑贴3又3/4子]', 7.5, []],
    ['KM[黑贴二又四分之三子]', 5.5, []],
    ['KM[贴目:7.5]', 7.5, []],
    ['KM[白贴2目]', -2, []],
    ['KM[덤 6집반]', 6.5, []],
    ['KM[白6目半]', 0, ['warning']],
    ['KM[黒目]', 0, ['warning']],
  ])('reads %s as %d', (properties, komi, problems) => {
    const reading = readSgf(`(;SZ[19]${properties};B[dd])`)
    expect([komiOf(reading.record), severities(reading)]).toEqual([komi, problems])
  })

  it.each([3.75, 300])('reads our own %d as it stands', (komi) => {
    const outcome = { winner: 'white', margin: komi, reason: 'unfinished', komi, isStated: false }
    const text = makeSgf(recordOf([19, 19, 1], [], [['Komi', String(komi)]]), outcome)
    expect(komiOf(readSgf(text).record)).toBe(komi)
  })
})

it.each([
  ['黑胜1又3/4子', 'black', 3.5],
  ['白胜1/4子', 'white', 0.5],
  ['黑胜四分之三子', 'black', 1.5],
  ['白胜2.5目', 'white', 2.5],
  ['黑负半目', 'white', 0.5],
  ['共187手，白方中盘胜', 'white', 'resignation'],
  ['白中盘负', 'black', 'resignation'],
  ['黑认输', 'white', 'resignation'],
  ['白超時負', 'black', 'forfeit'],
  ['黒十二目半勝ち', 'black', 12.5],
  ['２５４手完　白半目勝ち', 'white', 0.5],
  ['黒の中押し勝ち（133手）', 'black', 'resignation'],
  ['白時間切れ負け', 'black', 'forfeit'],
  ['先番中押し勝ち', 'black', 'resignation'],
  ['先番 三目勝', 'black', 3],
  ['先番時間切れ負け', 'white', 'forfeit'],
  ['後手半目勝ち', 'white', 0.5],
  ['白番中押し', 'white', 'resignation'],
  ['执白中盘胜', 'white', 'resignation'],
  ['흑번 불계승', 'black', 'resignation'],
  ['黒不戦勝', 'black', 'forfeit'],
  ['280수 끝, 흑 반집승', 'black', 0.5],
  ['백 11집반 승', 'white', 11.5],
  ['흑 시간패', 'white', 'forfeit'],
  ['백 기권승', 'white', 'forfeit'],
])('reads the result %s', (text, winner, how) => {
  expect(readStatedResult(text)).toEqual(
    typeof how === 'number' ? { winner, margin: how } : { winner, margin: null, reason: how },
  )
})

describe('stray text in SGF', () => {
  it.each([
    '(;SZ[9];B[aa] ==== ;W[bb];B[cc])',
    '(;SZ[9] saved by a viewer\nKM[7];B[aa];W[bb];B[cc])',
    '(;SZ[9];B[aa]];W[bb];B[cc])',
    '(;SZ[9];B[aa] 好手 ;W[bb];B[cc])',
  ])('is passed over in %s', (text) => {
    const reading = readSgf(text)
    expect([reading.record.line.moves, severities(reading)]).toEqual([[0, 10, 20], ['warning']])
  })

  it('stays in the comment whose bracket was not escaped', () => {
    const { record } = readSgf('(;SZ[9];B[aa]C[Ann [3d]: hi (really); Bo [1k]: hello];W[bb])')
    expect(record.line).toMatchObject({
      moves: [0, 10],
      comments: { 1: 'Ann [3d]: hi (really); Bo [1k]: hello' },
    })
  })

  it.each(['(;SZ[9];B[aa];Wbb];B[cc])', '(;SZ[9];B[aa];W bb;B[cc])', '(;SZ[9];B[aa]Wbb];B[cc])'])(
    'is an error where it may be a move, as in %s',
    (text) => expect(severities(readSgf(text))).toEqual(['error']),
  )
})

it.each([
  ['[Board 3x3] league final\n[Black "Mei"]\n1. 00 aa', 'league final'],
  ['[Black "Mei"] (3 dan, guest) [Board 3x3]\n1. 00 aa', '(3 dan, guest)'],
  ['[Black "Mei"]\nplayed online\n[Board 3x3]\n1. 00 aa', 'played online'],
  ['[Black "Mei"]\n[Board 3x3] 2024 finals\n\n1. 00 aa', '2024 finals'],
])('keeps a note among the tags of %j', (text, note) => {
  const { record, problems } = readGame(text)
  expect(problems).toEqual([])
  expect(record).toMatchObject({
    shape: [3, 3, 1],
    tags: [['Black', 'Mei']],
    line: { moves: [4, 0], comments: { 0: note } },
  })
})
