import '../testing/page'
import { expect, test } from 'vitest'
import { inEnglish } from '../../shared/messages'
import { readGame } from '../../shared/notation/read'
import { makeLocatedTgn, makeTgn } from '../../shared/notation/write'
import { chooseBrush, paintTyped, setPlayer, startEditing } from './setup-editor'
import { currentLocation, EMPTY_STATE, followLine, makeMainLine, play, stepHistory, useInspect } from './store'
import { layOutTree } from './VariationTree'

const TREE =
  '[Board 3x3]\n\n1. 00 aa { one } (1... zz 2. az { two } (2. za 0a)) (1... a0)\n2. 0z (2. z0) 2... az\n'

function open(text, ply = 0) {
  const { record } = readGame(text)
  useInspect.setState({ ...EMPTY_STATE, location: { record, path: [], ply }, saved: record })
  return record
}
const turn = (at, variation = 0) => ({ at, variation })

test('a variation of a variation becomes the main line, and nothing is lost', () => {
  const before = open(TREE)
  followLine([turn(1), turn(1)], 3)
  makeMainLine()
  expect(makeTgn(currentLocation().record)).toBe(
    '[Board 3x3]\n\n1. 00 zz (1... aa { one } 2. 0z (2. z0) 2... az) (1... a0)\n2. za (2. az { two }) 2... 0a\n; 0\n',
  )
  expect(currentLocation()).toMatchObject({ path: [], ply: 3 })
  stepHistory('undos')
  expect(currentLocation().record).toBe(before)
})

test('the lines of a tree get columns in which they do not overlap', () => {
  const branches = layOutTree(open(TREE).line)
  expect(branches.map(({ before, column, from }) => [before, column, from])).toEqual([
    [0, 0, -1],
    [2, 1, 0],
    [1, 2, 0],
    [2, 3, 2],
    [1, 4, 0],
  ])
})

test('each move is found in the text', () => {
  const ranges = []
  const text = makeLocatedTgn(open(TREE), ({ path, played }, ...ends) =>
    ranges.push([path.length, played, ends]),
  )
  expect(text).toBe(TREE)
  expect(ranges.map(([depth, played, ends]) => `${depth}.${played} ${text.slice(...ends)}`).join()).toBe(
    '0.1 00,0.2 aa,1.1 zz,1.2 az,2.1 za,2.2 0a,1.1 a0,0.3 0z,1.1 z0,0.4 az',
  )
})

test('the editor starts from the position shown, refuses a stone with no liberty, and ends with the first move', async () => {
  open(`[Komi "0.5"]\n${TREE}`, 2)
  await startEditing()
  expect(paintTyped('a0, 0a zz')).toBe('0a zz')
  expect(inEnglish(useInspect.getState().message.text)).toContain('aa would have no liberty')
  chooseBrush(2)
  expect(paintTyped('00 zz zz')).toBe('')
  setPlayer(2)
  const { record } = currentLocation()
  expect(record).toMatchObject({ setup: { black: [1], white: [0, 4], player: 2 }, tags: [['Komi', '0.5']] })
  play(8)
  expect(useInspect.getState().brush).toBeNull()
})
