import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from './fixtures.mjs'

test('each way of seeing inside has a key, and draws a picture of its own', async ({ ui }) => {
  test.slow()
  const { page } = ui
  await ui.go('Inspect')
  await page.getByRole('button', { name: 'A full game in a cube' }).click()
  const pictures = new Set([(await ui.picture()).toString('base64')])
  for (const key of ['2', 'b', '.', 's', '3', 'o']) {
    await ui.press(key)
    pictures.add((await ui.picture()).toString('base64'))
    if (key === '2') {
      await expect(ui.field('Legend')).toContainText("Black's area White's area Eye or territory")
      await ui.review('areas')
    }
  }
  expect(pictures.size).toBe(7)
  await expect(page.getByText('One group:')).toBeVisible()
  await ui.button('Show all').click()
  await ui.press('b', 'b', 'b')
  await ui.clickSlice('z = a', 5, 0, 2)
  await expect(page.getByText('One group:')).toContainText('stones')

  const slice = page.getByRole('img', { name: 'Slice z = 0' })
  const widthOf = async () => (await slice.boundingBox()).width
  const inStrip = await widthOf()
  await ui.press('z')
  await expect.poll(widthOf).toBeGreaterThan(1.5 * inStrip)
  await ui.review('slices')
  await ui.press('z')
  const panel = async () => (await page.getByRole('complementary').boundingBox()).width
  const before = await panel()
  await page.getByRole('separator', { name: 'Board and panel' }).press('ArrowLeft')
  await expect.poll(panel).toBeGreaterThan(before)
  await expect(ui.field('Moves played')).toHaveText(/^(\d+) \/ \1$/)
  const widened = await panel()
  await ui.go('Jobs')
  await ui.go('Inspect')
  await expect.poll(panel).toBeCloseTo(widened, 0)
})

test('a variation becomes the main line, and a position is set up and saved', async ({ ui, home }) => {
  const { page } = ui
  const text = page.getByRole('region', { name: 'TGN text' })
  writeFileSync(home.path('tree.tgn'), '[Board 3x3x3]\n1. 000 aaa (1... zzz 2. aza) 2. 0za\n')
  await ui.open(home.path('tree.tgn'))
  await ui.button('Tree').click()
  await ui.button('TGN').click()
  await expect(text.locator('mark')).toHaveText('0za')
  await ui.button('2: zzz').click({ button: 'right' })
  await expect(text.locator('mark')).toHaveText('zzz')
  await ui.review('tree')
  await page.getByRole('menuitem', { name: 'Make main line' }).click()
  await expect(text).toContainText('1. 000 zzz (1... aaa 2. 0za)')
  await ui.press('Control+s')
  await expect(page.getByText('Saved tree.tgn.')).toBeVisible()

  await ui.press('e')
  await ui.clickSlice('z = 0', 3, 1, 1)
  await ui.press('m')
  await page.keyboard.type('aaa a0a\n')
  await ui.field('To play').getByRole('button', { name: 'White' }).click()
  await ui.review('editor')
  await ui.button('Done').click()
  await ui.choose(home.path('problem.tgn'), () => ui.press('Control+s'))
  await expect(page.getByText('Saved problem.tgn.')).toBeVisible()
  expect(readFileSync(home.path('problem.tgn'), 'utf8')).toContain(
    '[SetupBlack "aaa a0a"]\n[SetupWhite "zzz"]\n[ToPlay "White"]',
  )
})

test('a search is recorded, shown as analysis, and exported', async ({ ui, home }) => {
  const { page } = ui
  await ui.field('Games').fill('2')
  await ui.button('3×3×3').click()
  await ui.field('Black').selectOption('Tree search')
  await page.getByText('Length and variety').click()
  await ui.field('Temperature').fill('1')
  await page.getByLabel('Record the search').check()
  await ui.button('Generate games').click()
  await ui.review('record')
  await ui.button('Open in Library').click()
  await page.getByRole('row').nth(1).dblclick()
  await expect(page.getByLabel('Recorded search')).toBeChecked()
  await ui.press('Home')
  await expect(page.getByRole('table', { name: 'Candidate moves' }).getByRole('row')).toHaveCount(7)
  await expect(page.getByRole('img', { name: 'Lead and win rate over the game' })).toBeVisible()
  await ui.review('recorded')
  await ui.go('Export')
  await ui.button('NPZ').click()
  await page.getByLabel('With the search').check()
  await page.getByLabel('With features').check()
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('float32 (N, 28)')
  await ui.review('arrays')
  await ui.field('New folder').fill(home.path('arrays'))
  await ui.button('Export games').click()
  await expect(ui.button('Show in folder')).toBeVisible()
  expect(JSON.parse(readFileSync(home.path('arrays/manifest.json'), 'utf8')).counts.searches.found).toBe(2)
})

test('a position is found in the Library, followed, and exported', async ({ ui, home }) => {
  const { page } = ui
  mkdirSync(home.path('club'))
  const games = {
    a: '1. aa 00 2. a0 zz',
    b: '1. z0 00 2. zz aa 3. 0a',
    c: '1. aa 00 2. zz 0a',
    d: '1. a0 00 2. aa 0a',
  }
  for (const [name, moves] of Object.entries(games))
    writeFileSync(home.path('club', `${name}.tgn`), `[Board 3x3]\n${moves}\n`)
  await ui.open(home.path('club/a.tgn'))
  await expect(ui.field('Moves played')).toHaveText('4 / 4')
  await ui.press('ArrowLeft')
  await ui.choose(home.path('club'), () => ui.press('f'))
  await expect(ui.field('Games shown')).toHaveText('3 of 4 games')
  await expect(page.locator('.opening-list tbody tr')).toHaveText([/^1zz2/, /^20a1/])
  await ui.review('position')
  await ui.button('zz').click()
  await expect(ui.field('Games shown')).toHaveText('2 of 4 games')
  await page.getByRole('row', { name: /b\.tgn/ }).dblclick()
  await expect(ui.field('Moves played')).toHaveText('4 / 5')
  await ui.go('Export')
  await ui.button('Export games').click()
  await expect(ui.button('Show in folder')).toBeVisible()
  await expect(page.getByRole('main')).toContainText('--position 3x3:aa,a0:00,zz:black')
  await ui.go('Library')
  await ui.button('Through one position').click()
  await expect(ui.field('Games shown')).toHaveText('4 games')
})
