import { describe, expect, it } from 'vitest'
import { inEnglish } from '../messages'
import { Board } from '../rules/board'
import { showResult } from '../rules/result'
import { explainIgnoredTag, outcomeOf, showOutcome } from './outcome'
import { recordOf } from './write'

const SHAPE = [3, 3, 1] as const
/** Black has two points and White one, with six neutral. */
const OPEN = [0, 8, 1]

function outcome(tags, moves = OPEN, result = null) {
  return outcomeOf({ ...recordOf(SHAPE, moves, Object.entries(tags)), result }, Board.after(SHAPE, moves))
}

describe('a stated result', () => {
  it.each([
    ['W+3.5', 'white', 3.5, 'unfinished'],
    ['w + 3,5', 'white', 3.5, 'unfinished'],
    ['W+0.3000000000000007', 'white', 0.3, 'unfinished'],
    ['W+2½', 'white', 2.5, 'unfinished'],
    ['W+ 10 points', 'white', 10, 'unfinished'],
    ['W+', 'white', null, 'unfinished'],
    ['Ｗ＋Ｒ', 'white', null, 'resignation'],
    ['W+Resign', 'white', null, 'resignation'],
    ['W+T', 'white', null, 'forfeit'],
    ['W+Forfeit', 'white', null, 'forfeit'],
    ['White wins by 4.5', 'white', 4.5, 'unfinished'],
    ['White wins on time', 'white', null, 'forfeit'],
    ['Black resigned', 'white', null, 'resignation'],
    ['白中盘胜', 'white', null, 'resignation'],
    ['白3目勝ち', 'white', 3, 'unfinished'],
    ['백 불계승', 'white', null, 'resignation'],
    ['0', 'draw', 0, 'unfinished'],
    ['Jigo', 'draw', 0, 'unfinished'],
    ['1/2-1/2', 'draw', 0, 'unfinished'],
  ])('%s decides, and leaves the score to the board', (Result, winner, margin, reason) => {
    expect(outcome({ Result })).toMatchObject({ winner, margin, reason, score: -1, isStated: true })
    expect(inEnglish(explainIgnoredTag(['Result', Result]))).toBeUndefined()
  })

  it('may be a closing token, which a tag overrules', () => {
    expect(outcome({}, OPEN, 'W+R')).toMatchObject({ winner: 'white', reason: 'resignation' })
    expect(outcome({ Result: 'B+2' }, OPEN, 'W+R')).toMatchObject({ winner: 'black', margin: 2 })
  })

  it.each(['', '?', '*', 'Void'])('%j leaves it to the board without a warning', (Result) => {
    expect(outcome({ Result })).toMatchObject({ winner: 'black', margin: 1, isStated: false })
    expect(inEnglish(explainIgnoredTag(['Result', Result]))).toBeUndefined()
  })

  it.each(['0-1', 'Wang won', 'White played well'])('%j leaves it to the board, and says so', (Result) => {
    expect(outcome({ Result }).winner).toBe('black')
    expect(inEnglish(explainIgnoredTag(['Result', Result]))).toMatch(/names no winner/)
  })
})

describe('the board', () => {
  it.each([
    ['2.5', 'W+1.5', 2.5],
    ['1,3', 'W+0.3', 1.3],
    ['−3', 'B+4', -3],
    ['plenty', 'B+1', 0],
  ])('counts a komi of %s', (Komi, text, komi) => {
    expect([showResult(outcome({ Komi })), outcome({ Komi }).komi]).toEqual([text, komi])
  })

  it('makes a draw of a level game only once it is over', () => {
    expect(showOutcome(outcome({}, [0, 8]))).toBe('Level so far')
    expect(showOutcome(outcome({}, [0, 8, -1, -1]))).toBe('Draw')
  })

  it('gives a resigned game to the other side, whoever leads', () => {
    expect(outcome({}, [0, 8, 1, -1, -2])).toMatchObject({
      winner: 'white',
      margin: null,
      reason: 'resignation',
    })
  })
})
