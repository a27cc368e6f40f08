import { copyFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures.mjs'
import { ROOT } from './hosts.mjs'

test('one of three plain choices makes good games, and a model from a file analyses', async ({ ui, home }) => {
  const { page } = ui
  const good = page.getByRole('button', { name: /^Good games (about|under)/ })
  await expect(page.getByRole('button', { name: /^Fastest/ })).toHaveAttribute('aria-pressed', 'true')
  await good.click()
  const expected = await good.textContent()
  await ui.field('Games').fill('20')
  await expect(good).not.toHaveText(expected)
  await expect(page.locator('.command-line')).toContainText(
    '--black net --white net --opening 2 --temperature 1 --temperature-moves 12',
  )
  await ui.button('Generate games').click()
  await expect(page.getByRole('heading', { name: '20 games written' })).toBeVisible({ timeout: 60_000 })
  const corner = await page.evaluate(
    async (bytes) => {
      const pen = new OffscreenCanvas(1, 1).getContext('2d')
      pen.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), -5, -5)
      return pen.getImageData(0, 0, 1, 1).data[0]
    },
    [...(await ui.picture())],
  )
  expect(corner, "the preview's first frame shows the light stage").toBeGreaterThan(100)
  await ui.review('good games')

  await page
    .getByRole('row', { name: /^game_/ })
    .first()
    .dblclick()
  await expect(page.getByRole('heading', { name: /^game_/, level: 1 })).toBeVisible()
  await ui.press('Home', 'ArrowRight', 'ArrowRight')
  await ui.field('Analyst').selectOption('model')
  await ui.field('Analyst: simulations').fill('16')
  writeFileSync(home.path('notes.onnx'), 'no weights here')
  await ui.choose(home.path('notes.onnx'), () => ui.button('Choose a model').click())
  await ui.button('Analyse this position').click()
  await expect(page.getByText('cannot be run as an ONNX model')).toBeVisible({ timeout: 20_000 })
  copyFileSync(join(ROOT, 'resources/net.onnx'), home.path('mine.onnx'))
  await ui.choose(home.path('mine.onnx'), () => ui.button('Choose a model').click())
  await expect(page.getByRole('table', { name: 'Candidate moves' })).toContainText('Policy', {
    timeout: 20_000,
  })
  await expect(ui.field('Analyst: simulations')).toHaveValue('16')
  await expect(page.getByLabel('Estimated ownership')).toBeChecked()
  await ui.review('analysis')
})

test('the guided search is the strongest choice and the analyst, and takes a model as its guide', async ({
  ui,
  home,
}) => {
  const { page } = ui
  await ui.resize(1024, 700)
  await page.getByRole('button', { name: /^Strongest about/ }).click()
  await expect(page.locator('.command-line')).toContainText('--black mcts:2000+net --white mcts:2000+net')
  await ui.field('Black: playouts').fill('50')
  await ui.field('White: guide').fill('tidy')
  await expect(page.getByText('needs net or a model')).toBeVisible()
  await ui.review('a wrong guide')
  copyFileSync(join(ROOT, 'resources/net-2.onnx'), home.path('mine.onnx'))
  await ui.choose(home.path('mine.onnx'), () => ui.button('Choose a model').last().click())
  await ui.field('White: playouts').fill('20')
  await ui.field('Games').fill('2')
  await ui.button('Generate games').click()
  await expect(page.getByRole('heading', { name: '2 games written' })).toBeVisible({ timeout: 60_000 })
  await ui.review('guided games')

  await page
    .getByRole('row', { name: /^game_/ })
    .first()
    .dblclick()
  await expect(page.getByRole('heading', { name: /^game_/, level: 1 })).toBeVisible()
  await ui.press('Home', 'ArrowRight', 'ArrowRight', 'Space')
  await expect(ui.field('Analyst')).toHaveValue('guided')
  await expect(page.getByRole('table', { name: 'Candidate moves' })).toContainText('Policy')
  await ui.button('Review the whole game').click()
  await expect(page.getByRole('heading', { name: /^Mistakes$|No single move was a mistake/ })).toBeVisible({
    timeout: 60_000,
  })
  await ui.review('guided review')
})
