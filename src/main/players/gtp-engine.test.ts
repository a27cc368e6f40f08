import { afterEach, describe, expect, it, vi } from 'vitest'
import { readGame } from '../../shared/notation/read'
import { Board } from '../../shared/rules/board'
import { PASS } from '../../shared/rules/moves'
import { KO_GAME } from '../testing/games'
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

async function answers(lines, chooseMove?, text?) {
  const engine = new GtpEngine('test', chooseMove, () => readGame(text).record)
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

it.each(['boardsize 5 3', 'boardsize 5:3', 'rectangular_boardsize 5 3'])(
  'plays on a rectangle after %s',
  async (resize) => {
    const choose = vi.fn(async () => 2)
    const lines = [resize, 'clear_board', 'play b e3', 'play w a4', 'final_score', 'genmove w']
    expect(await answers(lines, choose)).toEqual(['=', '=', '=', '? illegal move', '= B+15', '= A1'])
    expect(choose.mock.calls[0][0]).toMatchObject({ shape: [5, 3, 1], moves: [12] })
  },
)

it.each([
  [['boardsize 5 26'], '? unacceptable size'],
  [['boardsize 5 0'], '? unacceptable size'],
  [['boardsize 5 3 2'], '? syntax error'],
  [['boardsize 9 13', 'fixed_handicap 5'], '= C4 G10 C10 G4 E7'],
  [['boardsize 5 3', 'trigo-shape 5 3', 'play b az'], '='],
  [['time_settings 60'], '? syntax error'],
  [['time_left red 10 0'], '? syntax error'],
  [['final_status_list asleep'], '? syntax error'],
  [['loadsgf'], '? syntax error'],
])('answers %j with %s', async (lines, answer) => {
  expect((await answers(lines)).at(-1)).toBe(answer)
})

it('loads a game up to a move, with its komi and without its resignation, and can undo its moves', async () => {
  const text = '[Board 3x3]\n[Komi "0.5"]\n1. 00 aa\n2. Resign\n'
  const lines = ['loadsgf a', 'play b c1', 'loadsgf a 2', 'final_score', 'undo', 'undo']
  expect(await answers(lines, undefined, text)).toEqual([
    '= black',
    '=',
    '= white',
    '= B+8.5',
    '=',
    '? cannot undo',
  ])
})

describe('the clock', () => {
  afterEach(() => vi.useRealTimers())

  /** The seconds that a player takes for each move, if it thinks until its deadline. */
  async function secondsTaken(lines, moves) {
    vi.useFakeTimers({ toFake: ['Date'] })
    const taken = []
    await answers([...lines, ...Array(moves).fill('genmove b')], async (_game, _komi, deadline = Infinity) => {
      taken.push((deadline - Date.now()) / 1000)
      if (deadline < Infinity) vi.setSystemTime(deadline)
      return PASS
    })
    return taken
  }
  const sum = (seconds) => seconds.reduce((a, b) => a + b, 0)

  it.each([
    [['time_settings 60 0 0'], 400, 60],
    [['time_settings 0 5 1'], 1, 5],
    [['time_settings 0 30 10'], 10, 30],
    [['time_settings 600 0 0', 'time_left b 20 0'], 400, 20],
    [['time_settings 600 30 10', 'time_left b 4 2'], 2, 4],
    [['time_left b 3 1'], 1, 3],
    [['time_settings 0 5 1', 'time_left w 1 1'], 1, 5],
    [['time_settings 0 5 1', 'time_left b 1 1', 'clear_board'], 1, 5],
  ])('after %j lets %d moves take most of %d seconds, and no more', async (lines, moves, limit) => {
    const total = sum(await secondsTaken(['boardsize 5', ...lines], moves))
    expect(total).toBeLessThan(limit)
    expect(total).toBeGreaterThan(0.75 * limit)
  })

  it('goes from main time into periods, each with its full time', async () => {
    const taken = await secondsTaken(['time_settings 3 10 2'], 8)
    expect(sum(taken.slice(0, 2))).toBeLessThan(13)
    for (const first of [2, 4, 6]) expect(sum(taken.slice(first, first + 2))).toBeCloseTo(9.5, 0)
  })

  it.each([[[]], [['time_settings 0 1 0']], [['time_settings 0 0 0']]])(
    'sets no limit after %j',
    async (lines) => {
      expect(await secondsTaken(lines, 1)).toEqual([Infinity])
    },
  )
})
