import { expect, test } from 'vitest'
import { ownersOf } from './scene'
import { sizeSlices } from './slice-sizes'
import { filterScene, groupOf, nextGroup } from './visibility'

const digits = (text) => Uint8Array.from(text, Number)
const position = { shape: [9, 1, 1], stones: digits('011022201') }
const scene = { ...position, owners: ownersOf(position), marks: [] }
const show = (filter) =>
  Object.fromEntries(
    ['stones', 'ghosts', 'areas', 'territory'].map((part) => [part, filterScene(scene, filter)[part].join('')]),
  )

test('neutral points are marked only once they are few', () => {
  expect(scene.owners.join('')).toBe('111322231')
  expect(ownersOf({ shape: [5, 1, 1], stones: digits('01002') }).join('')).toBe('11002')
})

test('filtering by colour, group or layer hides or ghosts everything else', () => {
  const cut = { layers: digits('012345678'), focus: null, visibleLayers: 9 }
  expect(show({ colour: 1, cut })).toEqual({
    stones: '011000001',
    ghosts: '000000000',
    areas: '111000001',
    territory: '100300030',
  })
  expect(show({ group: groupOf(scene, 5), cut })).toEqual({
    stones: '000022200',
    ghosts: '011000001',
    areas: '000022200',
    territory: '000000000',
  })
  expect(show({ cut: { ...cut, visibleLayers: 5, focus: 4 } })).toEqual({
    stones: '000020000',
    ghosts: '011000000',
    areas: '000020000',
    territory: '000000000',
  })
})

test('groups are cycled from the largest to the smallest, and then all are shown again', () => {
  expect([null, 6, 2, 8].map((stone) => nextGroup(scene, stone))).toEqual([4, 1, 8, null])
})

test('slices grow with their pane, and only three are shown when there are too many', () => {
  expect(sizeSlices({ width: 800, height: 163 }, 5, 5, 5)).toEqual({ kind: 'all', perRow: 5, cell: 25 })
  expect(sizeSlices({ width: 800, height: 600 }, 5, 5, 5)).toEqual({ kind: 'all', perRow: 3, cell: 49 })
  expect(sizeSlices({ width: 800, height: 332 }, 19, 19, 19)).toEqual({ kind: 'row', cell: 14, small: 10 })
  expect(sizeSlices({ width: 800, height: 600 }, 19, 19, 19)).toEqual({ kind: 'column', cell: 28, small: 12 })
})
