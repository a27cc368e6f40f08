import { expect, it } from 'vitest'
import { openArena } from '../testing/arena'
import { leaveTemporaries } from '../testing/leftovers'
import { sandbox } from '../testing/sandbox'

it("clears what a killed tournament left of its games and its record, and not another's", async () => {
  const box = sandbox()
  const match = 'match random tidy -b 3x3 --games 2 --seed 1'
  await box.json(match)
  const [game] = box.names('arena')
  const [record] = box.names('arena/.trigo')
  const remaining = leaveTemporaries(box, `arena/${game}`, `arena/.trigo/${record}`, 'arena/other_1.tgn')
  await box.json(match)
  expect(remaining()).toEqual([expect.stringContaining('.other_1.tgn.0123abcd.tmp')])
})

it('clears what a killed arena left of its games and its leaderboard', async () => {
  const box = sandbox()
  const remaining = leaveTemporaries(box, 'live_20260101T000000000_abcdef.tgn', '.trigo/leaderboard.json')
  await openArena({ arenaFolder: box.root }, box)
  expect(remaining()).toEqual([])
})
