import { copyFileSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures.mjs'
import { ROOT } from './hosts.mjs'

const LONG = { timeout: 120_000 }

async function makeSmall(ui) {
  await ui.field('Board').fill('3x3x3')
  await ui.field('Teacher: playouts').fill('10')
  for (const fold of ['Games', 'Learning']) await ui.page.locator('summary', { hasText: fold }).click()
  const sizes = {
    'By the teacher': 150,
    'In a later round': 20,
    'In a match': 20,
    'On the ladder': 20,
    'First steps': 300,
    'Later steps': 60,
  }
  for (const [label, size] of Object.entries(sizes)) await ui.field(label).fill(String(size))
}

test('a run is started, stopped, resumed and trained on, and its model is compared and used', async ({
  ui,
  home,
}) => {
  test.setTimeout(300_000)
  const { page } = ui
  await ui.resize(1024, 700)
  await ui.go('Models')
  await expect(page.getByText(/This takes about \d+ min here, with PyTorch/)).toBeVisible(LONG)
  await ui.review('before a run')
  await makeSmall(ui)
  await ui.button('Start training').click()
  await expect(page.getByRole('img', { name: /^Loss by step/ })).toBeVisible(LONG)
  await page.reload()
  await expect(page.getByRole('heading', { name: /^Round 0: / })).toBeVisible()
  await ui.button('Stop').click()
  await expect(page.getByRole('heading', { name: 'The run was stopped' })).toBeVisible()
  await ui.button('Resume').click()
  await expect(
    page.getByRole('heading', { name: /^It scores \d+% against Tree search 10, in 20 games/ }),
  ).toBeVisible(LONG)
  await expect(page.getByRole('table', { name: 'Figures' })).toContainText(/Round 0.*Network.*Top-1[\d.]+% ±/)
  expect(existsSync(home.path('runs/run/best.onnx'))).toBe(true)
  await ui.review('a first model')

  await ui.button('More rounds').click()
  await ui.field('Rounds').fill('1')
  await expect(ui.button('Train on')).toBeDisabled()
  await ui.field('Rounds').fill('2')
  await ui.button('Train on').click()
  await expect(page.getByRole('heading', { name: /is the best of 2$/ })).toBeVisible(LONG)
  await expect(page.getByRole('img', { name: /^Rating by round: -?\d+, -?\d+$/ })).toBeVisible()
  await ui.button('The rounds of runs/run').click()
  await ui.review('two rounds')

  await page.locator('.result-head').getByRole('button', { name: 'Compare' }).click()
  await ui.field('Games a model').fill('20')
  await page.locator('.form-foot').getByRole('button', { name: 'Compare' }).click()
  await expect(page.getByRole('heading', { name: /positions of \d+ games$/ })).toBeVisible(LONG)
  await ui.review('a comparison')
  await ui.button('Endgame').click()
  await ui.field('Measure').selectOption('valueError')
  const worst = page.getByRole('table', { name: 'Worst positions' }).getByRole('button').first()
  const move = Number(/\d+/.exec(await worst.textContent()))
  await worst.scrollIntoViewIfNeeded()
  await ui.review('its worst positions')
  await worst.click()
  await expect(ui.field('Moves played')).toHaveText(`${move - 1} / ${move}`)
  await expect(ui.field('Analyst: path')).toHaveValue(/best\.onnx$/)

  await ui.go('Models')
  await ui.button('Generate with runs/run/best.onnx').click()
  await expect(ui.field('Black: path')).toHaveValue(/best\.onnx$/)
  await expect(ui.field('Board')).toHaveValue('3x3x3')
  await ui.go('Models')
  await ui.button('Play against runs/run/best.onnx').click()
  await ui.button('Start').click()
  await ui.press('m')
  await page.keyboard.type('000\n')
  await expect(ui.field('Moves played')).toHaveText('2 / 2')
})

test("files are compared on the Library's games, and faults are named", async ({ ui, home }) => {
  const { page } = ui
  home.trigo(
    'generate',
    '-c',
    '12',
    '-b',
    '3x3',
    '--black',
    'mcts:20',
    '--white',
    'tidy',
    '--seed',
    '1',
    '--games-per-file',
    '12',
  )
  copyFileSync(join(ROOT, 'resources/net.onnx'), home.path('old.onnx'))
  writeFileSync(home.path('notes.onnx'), 'no weights here')
  await ui.openFolder(home.path('output'))
  await ui.go('Models')
  await page.getByRole('group', { name: 'Models' }).getByRole('button', { name: 'Compare' }).click()
  const compare = page.locator('.form-foot').getByRole('button', { name: 'Compare' })
  await ui.button("Take the Library's games").click()
  await page.getByRole('checkbox', { name: /^Ladder/ }).uncheck()
  await ui.field('Compare notes.onnx').check()
  await compare.click()
  await expect(page.getByRole('alert')).toContainText('is no ONNX model')
  await ui.button('Leave out notes.onnx').click()
  await ui.field('Compare old.onnx').check()
  await compare.click()
  await expect(page.getByRole('table', { name: 'Figures' })).toContainText('Optimal moves', LONG)
  await ui.press('Control+Shift+l')
  await ui.review('on a solved board')
  await page.getByRole('table', { name: 'Worst positions' }).getByRole('button').first().click()
  await expect(page.getByText(/\d+ of 12/)).toBeVisible()
  await ui.go('Models')
  await ui.button('Analyse with old.onnx').click()
  await expect(ui.field('Analyst: path')).toHaveValue(/old\.onnx$/)
})
