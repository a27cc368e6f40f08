import { expect, it } from 'vitest'
import { Random } from '../random'
import { Board } from '../rules/board'
import { PASS } from '../rules/moves'
import { parseShape } from '../rules/shape'
import { NaiveGame } from '../testing/naive.mjs'
import { observationsOf } from './observations'

it.each(['4x3x3', '6x6', '1x7x2'])(
  'finds the groups, liberties and legal actions of the naive engine on %s',
  (text) => {
    const shape = parseShape(text)
    const random = new Random(3)
    const board = new Board(shape)
    const naive = new NaiveGame(shape)
    for (let ply = 0; ply < 80 && !board.isOver; ply++) {
      const { groups, liberties, action_mask: mask } = observationsOf(shape, [board], [0])
      const regions = naive.stones.map((_, point) => naive.region(naive.stones, point).points)
      const emptyBeside = (points) =>
        points.flatMap((p) => naive.adjacent[p]).filter((p) => naive.stones[p] === 0)
      expect([...groups.data]).toEqual(regions.map((points) => Math.min(...points)))
      expect([...liberties.data]).toEqual(
        regions.map((points, point) => (naive.stones[point] ? new Set(emptyBeside(points)).size : 0)),
      )
      const legal = naive.legalPoints()
      expect([...mask.data.keys()].filter((action) => mask.data[action])).toEqual([...legal, regions.length])
      const move = random.pick(legal) ?? PASS
      board.play(move)
      naive.play(move)
    }
  },
)
