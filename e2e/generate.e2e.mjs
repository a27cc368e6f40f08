import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from './fixtures.mjs'

const gamesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.tgn'))

test('a new user generates 10,000 games, and turns one around with its territory shown', async ({
  ui,
  home,
}) => {
  const { page } = ui
  await ui.review('empty')
  await ui.field('Games').fill('10000')
  await ui.choose(home.path('first'), () => ui.button('Choose a folder').click())
  await expect(page.locator('.command-line')).toHaveText(
    `trigo generate --count 10000 --board 5x5x5 --output ${home.path('first')}`,
  )
  await page.getByText('Seed and machines').click()
  await ui.field('Seed').fill('1')
  await ui.button('Generate games').click()
  await expect(page.getByRole('heading', { name: '10,000 games written' })).toBeVisible({ timeout: 60_000 })
  const names = gamesIn(home.path('first')).sort()
  expect(names).toHaveLength(10_000)

  await page.getByRole('row', { name: names[2] }).click()
  const { moves, area } = JSON.parse(home.trigo('inspect', '--json', `first/${names[2]}`))
  await expect(ui.field('Moves played')).toHaveText(`${moves.length} / ${moves.length}`)
  await expect(page.locator('.stage-score')).toContainText(`${area.black} ${area.white}`)
  await expect(page.getByRole('button', { name: 'Scanning', exact: true })).toBeHidden()
  const withTerritory = await ui.picture()
  await ui.review('finished')
  await ui.press('t')
  expect(await ui.picture()).not.toEqual(withTerritory)
  await ui.press('t')
  const before = await ui.picture()
  const { x, y, width, height } = await page.locator('.stage-3d').boundingBox()
  await page.mouse.move(x + width / 2, y + height / 2)
  await page.mouse.down()
  await page.mouse.move(x + width / 2 + 90, y + height / 2 + 20, { steps: 3 })
  await page.mouse.up()
  expect(await ui.picture()).not.toEqual(before)
  await ui.button('Previous move').click()
  await expect(ui.field('Moves played')).toHaveText(`${moves.length - 1} / ${moves.length}`)
})

test('the form checks as you type, and a fault is shown as text', async ({ ui, home }) => {
  await ui.field('Board').fill('5*5*')
  await expect(ui.page.getByText('"5*5*" is not a board')).toBeVisible()
  await expect(ui.button('Generate games')).toBeDisabled()
  await ui.button('9×9×2').click()
  await expect(ui.field('Board')).toHaveValue('9x9x2')
  writeFileSync(home.path('taken'), '')
  await ui.field('Folder').fill('taken')
  await ui.button('Generate games').click()
  await expect(ui.page.getByRole('alert')).toContainText('a file of that name is in the way')
})

test('a running batch shows its charts, lets other screens be used, and cancels with a true count', async ({
  ui,
  home,
}) => {
  await ui.field('Games').fill('50,000,000')
  await ui.button('19×19').click()
  await ui.button('Generate games').click()
  await expect(ui.page.getByRole('heading', { name: /^[1-9][\d,]* of 50,000,000 games/ })).toBeVisible()
  await expect(ui.page.getByRole('img', { name: 'Games by length' }).locator('rect').first()).toBeAttached()
  await ui.go('Inspect')
  await ui.button('Generating').click()
  await ui.button('Cancel').click()
  const heading = ui.page.getByRole('heading', { name: 'Cancelled' })
  await expect(heading).toBeVisible()
  const names = gamesIn(home.path('output'))
  await expect(heading).toContainText(`${names.length.toLocaleString('en')} games written`)
  expect(readFileSync(home.path('output', names[0]), 'utf8')).toMatch(/\n; [+-]?\d+\n$/)
})

test('a batch starts from a position in Inspect, and from the games in the Library, with a fair komi', async ({
  ui,
  home,
}) => {
  const { page } = ui
  const textsIn = (folder) =>
    gamesIn(home.path(folder)).map((name) => readFileSync(home.path(folder, name), 'utf8'))
  writeFileSync(home.path('one.tgn'), '[Board "5x5"]\n[Komi "2.5"]\n\n1. aa zz\n2. ab zy\n3. ba yz\n')
  await ui.field('Games').fill('30')
  await ui.open(home.path('one.tgn'))
  await expect(ui.field('Moves played')).toHaveText('6 / 6')
  await ui.press('ArrowLeft', 'ArrowLeft')
  await ui.review('inspect')
  await ui.button('Generate from here').click()
  await expect(page.getByRole('region', { name: 'Start' })).toHaveText('From the position at move 4 on 5×5')
  await ui.button('Generate games').click()
  await expect(page.getByRole('heading', { name: '30 games written' })).toBeVisible()
  for (const text of textsIn('output')) expect(text).toMatch(/Komi "2.5".*\n1\. aa zz\n2\. ab zy\n3\. /s)
  await ui.review('from-here')

  await ui.button('Open in Library').click()
  await ui.review('library')
  await ui.button('Generate from these').click()
  await expect(ui.field('Folder')).toHaveValue('output-next')
  await ui.field('After this many moves').fill('900')
  await ui.button('Generate games').click()
  await expect(page.getByRole('alert')).toContainText('30 not continuing past move 900')
  await ui.field('After this many moves').fill('5-8')
  await ui.button('Fair').click()
  await page.reload()
  await ui.button('Generate games').click()
  await expect(page.getByText('The games start from 30 games of output.')).toBeVisible()
  await expect(page.getByText(/The fair komi is .+ on 5×5\. .+ with a 95% interval of/)).toBeVisible()
  for (const text of textsIn('output-next')) expect(text).toMatch(/Komi "-?\d+\.5".*1\. aa zz\n2\. ab zy\n/s)
  await ui.review('from-these')
  await page.getByRole('button', { name: /^Good games/ }).click()
  await expect(page.locator('.command-line')).toContainText(/--white net .*--temperature 1 /)
  await expect(page.locator('.command-line')).not.toContainText('--opening')
  await ui.button('Start from an empty board').click()
  await expect(page.locator('.command-line')).not.toContainText(/--from|--at|--batch/)
})
