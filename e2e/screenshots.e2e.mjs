// `npm run screenshots` follows docs/getting-started.md in the browser, and saves that page's pictures.
import { join } from 'node:path'
import { expect, test } from './fixtures.mjs'
import { ROOT } from './hosts.mjs'

test('the steps of Getting started', async ({ ui, home }) => {
  const { page } = ui
  async function save(name) {
    await page.mouse.move(0, 0)
    await expect(page.getByText('Ready', { exact: true })).toBeVisible()
    // The temporary folder has a random name, which would change every picture.
    await page.evaluate((folder) => {
      const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
      while (texts.nextNode()) texts.currentNode.data = texts.currentNode.data.replaceAll(folder, '/data')
    }, home.files)
    await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`), animations: 'disabled' })
  }

  await page.getByRole('button', { name: 'Good games' }).click()
  await ui.field('Games').fill('200')
  await ui.field('Folder').fill('games')
  await page.getByText('Seed and machines').click()
  await ui.field('Seed').fill('1')
  await page.getByText('Seed and machines').click()
  await ui.button('Generate games').click()
  await expect(page.getByRole('heading', { name: '200 games written' })).toBeVisible({ timeout: 120_000 })
  const games = page.getByRole('row', { name: /game_/ })
  await page.getByRole('heading', { name: 'Generate', exact: true }).scrollIntoViewIfNeeded()
  await games.nth(1).click()
  await expect(ui.field('Moves played')).toHaveText('118 / 118')
  await ui.picture()
  await save('generate')

  await games.nth(1).dblclick()
  await expect(ui.button('Set up')).toBeVisible()
  await ui.press('2')
  await ui.picture()
  await save('inspect')

  await ui.go('Generate')
  await ui.button('Open in Library').click()
  await ui.button('Export…').click()
  await ui.button('NPZ').click()
  await ui.button('80/10/10').click()
  await expect(page.getByRole('row', { name: 'Kept for validation' })).toContainText('22')
  await save('export')
  await ui.button('Export games').click()
  await expect(page.getByRole('heading', { name: '200 games exported' })).toBeVisible()
})
