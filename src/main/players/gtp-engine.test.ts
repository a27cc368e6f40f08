import { expect, it } from 'vitest'
import { Board } from '../../shared/rules/board'
import { KO_GAME } from '../testing/gtp'
import { GtpEngine } from './gtp-engine'

async function lastAnswer(lines, chooseMove?) {
  const engine = new GtpEngine('test', chooseMove)
  for (const line of [...KO_GAME, ...lines.slice(0, -1)]) expect(await engine.answer(line)).toBe('= \n\n')
  return (await engine.answer(lines.at(-1))).trim()
}

it.each([
  [['play w b3'], '? illegal move'],
  [['play w pass', 'play b pass', 'play w b3'], '='],
  [['play w pass', 'play w b3'], '='],
  [['play w pass', 'play b pass', 'play w b3', 'play b c3'], '? illegal move'],
  [['play w pass', 'play b pass', 'play w b3', 'undo', 'undo', 'undo', 'play w b3'], '? illegal move'],
])('lifts a ko by passes, and by nothing else: %j', async (lines, answer) => {
  expect(await lastAnswer(lines)).toBe(answer)
})

it('lets its player retake a ko after two passes', async () => {
  const b3 = 7
  const retake = async ({ shape, moves, setup }) => (Board.after(shape, moves, setup).refusal(b3) ? 0 : b3)
  expect(await lastAnswer(['play w pass', 'play b pass', 'genmove w'], retake)).toBe('= B3')
})

async function answers(lines, chooseMove?) {
  const engine = new GtpEngine('test', chooseMove)
  const all = []
  for (const line of lines) all.push((await engine.answer(line)).trim())
  return all
}

// GNU Go 3.8 places the same stones.
it.each([
  [19, 3, '= D4 Q16 D16'],
  [19, 5, '= D4 Q16 D16 Q4 K10'],
  [19, 6, '= D4 Q16 D16 Q4 D10 Q10'],
  [19, 9, '= D4 Q16 D16 Q4 D10 Q10 K4 K16 K10'],
  [9, 2, '= C3 G7'],
  [8, 5, '? invalid number of stones'],
  [19, 1, '? invalid number of stones'],
])('places a fixed handicap on size %d with %d stones', async (size, count, answer) => {
  expect((await answers([`boardsize ${size}`, `fixed_handicap ${count}`]))[1]).toBe(answer)
})

it('gives White the move after a handicap, which stays until the board is cleared', async () => {
  const games = []
  const lines = [
    'boardsize 3',
    'set_free_handicap a1 a1',
    'set_free_handicap a3 c1',
    'genmove w',
    'undo',
    'undo',
  ]
  const more = ['place_free_handicap 2', 'clear_board', 'place_free_handicap 2']
  const choose = async (game) => 2 + games.push(game)
  expect(await answers([...lines, ...more], choose)).toEqual([
    '=',
    '? bad vertex list',
    '=',
    '= B3',
    '=',
    '? cannot undo',
    '? board not empty',
    '=',
    '= B2 B1',
  ])
  expect(games[0]).toEqual({ shape: [3, 3, 1], moves: [], setup: { black: [0, 8], white: [], player: 2 } })
})
