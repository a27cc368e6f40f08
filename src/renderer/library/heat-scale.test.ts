import { expect, test } from 'vitest'
import { mergeSymmetric } from '../../shared/library/openings'
import { heatScaleOf } from './heat-scale'

test('merging gives the corners, the sides and the centre one value each', () => {
  expect(mergeSymmetric([3, 3, 1], [8, 4, 0, 0, 5, 0, 0, 0, 0])).toEqual([2, 1, 2, 1, 5, 1, 2, 1, 2])
})

test('the scale spans the shares that occur, and leaves unplayed points bare', () => {
  const { colours, ramp, ticks } = heatScaleOf('first moves', [0.2, 0, 0.5, 0.3])
  expect(ticks).toEqual(['20.0%', '35.0%', '50.0%'])
  expect(colours.slice(0, 3)).toEqual([ramp[0], '', ramp.at(-1)])
  expect(heatScaleOf('ownership', [-0.4, 0.1]).ticks).toEqual(['Black +40.0%', 'Even', 'White +40.0%'])
})
