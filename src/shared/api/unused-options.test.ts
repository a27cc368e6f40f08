import { expect, it } from 'vitest'
import { UNUSED_IN_EVALUATE, UNUSED_IN_EXPORT, UNUSED_IN_GENERATE, withoutUnused } from './unused-options'

it.each([
  [UNUSED_IN_EVALUATE, { ladder: 'true', on: ' ', games: '20' }, { maxMoves: '50', split: 'test' }],
  [UNUSED_IN_EVALUATE, { ladder: 'false', on: 'games', maxMoves: '50' }, { board: '9x9', komi: '7' }],
  [UNUSED_IN_EXPORT, { format: 'npz', sample: '0.5', seed: '3' }, { style: 'full' }],
  [UNUSED_IN_EXPORT, { format: 'TGN', style: 'full', sample: '1' }, { seed: '3' }],
  [UNUSED_IN_GENERATE, { queue: '', count: '5' }, { queueWait: '60' }],
  [UNUSED_IN_GENERATE, { queue: 'redis://127.0.0.1', queueWait: '60' }, {}],
])("leaves the fields of a form's other modes out of its command (%#)", (rules, used, unused) => {
  expect(withoutUnused(rules, { ...used, ...unused })).toEqual(used)
})
