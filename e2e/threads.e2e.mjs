import { join } from 'node:path'
import { expect, test } from './fixtures.mjs'

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a hook's needs from this pattern.
test.beforeEach(({}, { project }) =>
  test.skip(project.name !== 'electron', 'The limit on memories is Electron’s.'),
)

test('64 threads play mixed boards while a review runs', async ({ start }) => {
  const { app, page, go, field, button } = await start({ preload: join(import.meta.dirname, 'many-cores.cjs') })
  await expect(page.getByText('64 cores')).toBeVisible()
  await field('Games').fill('300')
  await field('Board').fill('3x3x3,5x5x5,7x7x7,5x5,9x9,19x19')
  await field('Black').selectOption('mcts')
  await field('White').selectOption('montecarlo')
  await field('White: playouts per move').fill('1')
  await page.getByText('Length and variety').click()
  await field('Moves').fill('8')
  await button('Generate games').click()
  await expect(page.getByRole('heading', { name: /of 300 games/ })).toBeVisible()
  const moves = Array.from({ length: 60 }, (_, point) => 2 * point)
  const order = { kind: 'review', title: 'Beside it', player: 'mcts:2000', shape: [7, 7, 7], moves, seed: 0 }
  await page.evaluate((input) => window.trigo.send({ id: 1e9, name: 'jobs.start', input }), { order })
  await expect(page.getByRole('heading', { name: /^300 games written/ })).toBeVisible({ timeout: 150_000 })
  await go('Jobs')
  await expect(page.getByRole('button', { name: /Beside it.*finished/ })).toBeVisible()
  expect(await app.evaluate(() => globalThis.mostThreads)).toBeGreaterThan(64)
})
