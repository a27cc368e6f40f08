import { writeFileSync } from 'node:fs'
import { expect, test } from './fixtures.mjs'

test('a play-out stays with its position, and its games open in the Library', async ({ ui, home }) => {
  const { page } = ui
  const panel = page.getByRole('region', { name: 'Play-out' })
  // Black's centre stone takes the whole of a board of three points.
  writeFileSync(home.path('line.tgn'), '[Board 3x1]\n')
  await ui.open(home.path('line.tgn'))
  await ui.button('Show solved values').click()
  await ui.field('Games per move').selectOption('10')
  await ui.button('Play out').click()
  await expect(panel).toContainText(/0 (is better|wins more often) than/)
  await expect(ui.button('Play out')).toBeHidden()
  // Below the heading are the centre, one of the two ends, and a pass.
  await expect(panel.getByRole('row')).toHaveCount(4)
  await page.reload()
  await expect(panel.getByRole('row').nth(1)).toHaveText(/^010 games100%exactB\+3\.0/)
  await ui.review('play-out')

  await panel.getByRole('button', { name: '0', exact: true }).click()
  await expect(page.getByText('after_0_00010.tgn').first()).toBeVisible()
  await ui.go('Jobs')
  await page.getByText('Move 1 on').first().click()
  await ui.button('Open in Inspect').click()
  await expect(panel).toBeVisible()
})
