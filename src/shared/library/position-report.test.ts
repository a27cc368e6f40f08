import { expect, it } from 'vitest'
import { holdsKomi } from '../datasets/options'
import { showFindings } from './position-report'

function adviceFor(exportHoldsKomi) {
  const report = { total: 100, distinct: 100, isEstimate: false, byMove: [] }
  return showFindings(report, { black: 70, white: 30, draw: 0 }, exportHoldsKomi).join()
}

it.each([
  [{}, false],
  [{ format: 'tgn', style: 'compact' }, false],
  [{ style: 'full' }, true],
  [{ format: 'npz', style: 'compact' }, true],
  [{ format: 'sgf' }, true],
])('advises a komi only if the export %j can hold it', (fields, advisesKomi) => {
  const advice = adviceFor(holdsKomi(fields))
  expect(advice).toMatch(/^Black wins 70% of 100 games.* on the score/)
  expect(advice.includes('komi')).toBe(advisesKomi)
})

it('says which export cannot hold a komi, where none is chosen', () => {
  expect(adviceFor(undefined)).toMatch(/any export but compact TGN.*fair-mix/)
})
