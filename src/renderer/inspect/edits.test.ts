import '../testing/page'
import { describe, expect, it } from 'vitest'
import { inEnglish } from '../../shared/messages'
import { readGame } from '../../shared/notation/read'
import { makeTgn } from '../../shared/notation/write'
import { BLACK, WHITE } from '../../shared/rules/moves'
import { useApp } from '../client/store'
import {
  comment,
  currentLocation,
  EMPTY_STATE,
  followLine,
  makeMainLine,
  play,
  playBotMove,
  removeCurrentMove,
  seek,
  setSetup,
  setTags,
  stepHistory,
  useInspect,
} from './store'

const AA = 0
const CENTRE = 4
const ZZ = 8

function open(text, bots = {}) {
  const { record } = readGame(`[Board 3x3]\n${text}`)
  useApp.setState({ toasts: [] })
  useInspect.setState({ ...EMPTY_STATE, location: { record, path: [], ply: record.line.moves.length }, bots })
}

const line = () => currentLocation().record.line
const toasts = () => useApp.getState().toasts.map(({ text }) => text)
const message = () => inEnglish(useInspect.getState().message?.text)

describe('a stated result', () => {
  const promote = () => {
    followLine([{ at: 1, variation: 0 }], 2)
    makeMainLine()
  }

  it.each([
    ['a move at the end', '[Result "B+R"]\n1. 00 aa', () => play(ZZ), 'B+R'],
    ['a deleted move', '[Result "W+T"]\n[Termination "time"]\n1. 00 aa', removeCurrentMove, 'W+T, time'],
    ['a new main line', '1. 00 aa (1... zz) 1-0', promote, '1-0'],
    ['a new setup', '[Result "B+5"]\n', () => setSetup({ black: [AA], white: [], player: WHITE }), 'B+5'],
  ])('is named when %s removes it, and Undo restores it', (_, text, change, result) => {
    open(text)
    const before = makeTgn(currentLocation().record)
    change()
    expect(toasts()).toEqual([expect.stringContaining(`(${result}) was removed`)])
    stepHistory('undos')
    expect(makeTgn(currentLocation().record)).toBe(before)
  })

  it('stays, without a notice, through a variation and a comment', () => {
    open('[Result "B+R"]\n1. 00 aa')
    seek(1)
    play(ZZ)
    comment('Better')
    expect([currentLocation().record.tags, toasts()]).toEqual([[['Result', 'B+R']], []])
  })
})

describe('against a bot', () => {
  it("refuses a person's move on the bot's turn", () => {
    open('1. 00', { [WHITE]: 'tidy' })
    play(AA)
    expect([line().moves, message()]).toEqual([[CENTRE], "It is Tidy's turn."])
  })

  it('takes back the move with the reply, and says that the move had a comment', () => {
    open('', { [WHITE]: 'tidy' })
    play(CENTRE)
    comment('The centre')
    playBotMove(AA)
    stepHistory('undos')
    expect([line().moves, useInspect.getState().undos]).toEqual([[], []])
    expect(message()).toContain('with its comment')
    stepHistory('redos')
    expect(line()).toMatchObject({ moves: [CENTRE, AA], comments: { 1: 'The centre' } })
  })

  it('keeps the other annotations that were made while the bot was thinking', () => {
    open('', { [WHITE]: 'tidy' })
    play(CENTRE)
    comment('A lesson', 0)
    setTags([['Event', 'Club']])
    playBotMove(AA)
    stepHistory('undos')
    expect(currentLocation().record).toMatchObject({
      tags: [['Event', 'Club']],
      line: { moves: [], comments: { 0: 'A lesson' } },
    })
    expect(message()).toBeUndefined()
    stepHistory('undos')
    expect([currentLocation().record.tags, line().comments]).toEqual([[], {}])
  })

  it('keeps the moves of two bots when a comment is undone', () => {
    open('', { [BLACK]: 'tidy', [WHITE]: 'tidy' })
    playBotMove(CENTRE)
    comment('Good')
    playBotMove(AA)
    playBotMove(ZZ)
    stepHistory('undos')
    expect(line()).toEqual({ moves: [CENTRE, AA, ZZ], comments: {}, variations: {} })
    stepHistory('redos')
    expect(line().comments).toEqual({ 1: 'Good' })
  })
})
