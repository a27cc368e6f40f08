import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures.mjs'
import { ROOT } from './hosts.mjs'

const LONG = { timeout: 120_000 }

async function makeSmall(ui) {
  await ui.field('Board').fill('3x3x3')
  await ui.field('Teacher: playouts').fill('10')
  for (const fold of ['Round 0', 'Later rounds', 'Every round'])
    await ui.page.locator('summary', { hasText: fold }).click()
  const sizes = {
    'Teacher games': 60,
    'Self-play games': 4,
    'Gating games': 20,
    'Ladder games': 4,
    'Steps in round 0': 300,
    'Steps per later round': 20,
    Simulations: 4,
    Komi: 1.5,
  }
  for (const [label, size] of Object.entries(sizes)) await ui.field(label).fill(String(size))
}

test('a run is started, stopped, resumed and extended, and its model is compared and used', async ({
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
  await expect(page.getByRole('table', { name: 'Metrics' })).toContainText(/Round 0.*Network.*Top-1[\d.]+% ±/)
  expect(existsSync(home.path('runs/run/best.onnx'))).toBe(true)
  await ui.review('a first model')

  // The finished run stays selected, with its stored options. An emptied field runs the default that it shows.
  await expect(ui.field('Run')).toHaveValue(home.path('runs/run'))
  await expect(page.getByText('Raise Rounds to continue it.')).toBeVisible()
  await expect(ui.button('Continue training')).toBeDisabled()
  await expect(ui.field('Simulations')).toHaveValue('4')
  await page.locator('summary', { hasText: 'Later rounds' }).click()
  await ui.field('Simulations').fill('')
  await ui.field('Rounds').fill('2')
  await expect(page.locator('.command-line')).toContainText(/runs.run --rounds 2 --board 3x3x3 .*--unset all$/)
  await ui.button('Continue training').click()
  await expect(page.getByRole('heading', { name: /is the best of 2$/ })).toBeVisible(LONG)
  expect(readdirSync(home.path('runs'))).toEqual(['run'])
  expect(readFileSync(home.path('runs/run/round-001/options.json'), 'utf8')).not.toContain('simulations')
  await expect(ui.field('Rounds')).toHaveValue('2')
  await expect(page.getByRole('img', { name: /^Rating by round: [≤≥ -]*\d+, [≤≥ -]*\d+$/ })).toBeVisible()
  await expect(page.getByRole('table', { name: 'Scores against the panel' }).getByRole('row')).toHaveText([
    /^RoundTree search 400.*20 games.*Guided search 30 @2.*Network @2/,
    /^0( ?\d+%){3}$/,
    /^1((down from \d+%)? ?\d+%){3}$/,
  ])
  await ui.button('The rounds of runs/run').click()
  await ui.review('two rounds')
  await page.getByRole('table', { name: 'Scores against the panel' }).scrollIntoViewIfNeeded()
  await ui.review('the panel')

  await page.locator('.result-head').getByRole('button', { name: 'Compare' }).click()
  await expect(page.locator('.command-line')).toContainText('--board 3x3x3 --komi 1.5')
  await ui.field('Games per model').fill('4')
  await page.locator('.form-foot').getByRole('button', { name: 'Compare' }).click()
  await expect(page.getByRole('heading', { name: /positions of \d+ games$/ })).toBeVisible(LONG)
  await ui.review('a comparison')
  const byStage = page.getByRole('img', { name: /by stage of the game$/ })
  // A line that ran on from one model's dots to the other's would have a vertex too many.
  const lines = await byStage
    .locator('[aria-label="line"] path')
    .evaluateAll((paths) => paths.map((path) => path.getAttribute('d')))
  expect(lines).toHaveLength(2)
  await expect(byStage.locator('circle')).toHaveCount(lines.join().match(/[ML]/g).length)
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
  await expect(ui.field('Komi')).toHaveValue('1.5')
  await ui.go('Models')
  await ui.button('Play against runs/run/best.onnx').click()
  await expect(ui.field('Komi')).toHaveValue('1.5')
  await ui.button('Start').click()
  await ui.press('m')
  await page.keyboard.type('000\n')
  await expect(ui.field('Moves played')).toHaveText('2 / 2')

  await ui.go('Models')
  await page.getByRole('group', { name: 'Models' }).getByRole('button', { name: 'Train' }).click()
  await ui.field('Run').selectOption('')
  await expect(page.locator('.command-line')).toContainText(/runs.run-2 --board/)
  await ui.field('Folder').fill('runs/run')
  await expect(ui.button('Start training')).toBeDisabled()
  await ui.button('Show that run').click()
  rmSync(home.path('runs/run'), { recursive: true })
  await page.evaluate(() => window.dispatchEvent(new Event('focus')))
  await expect(page.getByRole('heading', { name: 'This run is gone' })).toBeVisible()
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
  await ui.button("Use the Library's games").click()
  await page.getByRole('checkbox', { name: /^Ladder/ }).uncheck()
  await expect(page.getByRole('row', { name: /notes\.onnx/ })).toContainText('Not an ONNX model')
  await expect(ui.field('Compare notes.onnx')).toBeDisabled()
  await ui.field('Compare old.onnx').check()
  await compare.click()
  await expect(page.getByRole('table', { name: 'Metrics' })).toContainText('Optimal moves', LONG)
  await ui.press('Control+Shift+l')
  await ui.review('on a solved board')
  await page.getByRole('table', { name: 'Worst positions' }).getByRole('button').first().click()
  await expect(page.getByText(/\d+ of 12/)).toBeVisible()
  await ui.go('Models')
  await ui.button('Analyse with old.onnx').click()
  await expect(ui.field('Analyst: path')).toHaveValue(/old\.onnx$/)
})
