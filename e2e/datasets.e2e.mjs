import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from './fixtures.mjs'

const searchesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.search'))

test('games are labelled from the Library, over a cancel and a reload, and keep the search that they have', async ({
  ui,
  home,
}) => {
  const { page } = ui
  home.trigo(...'generate -c 40 -b 4x4x4 --moves 20 --seed 1 -o games'.split(' '))
  await ui.openFolder(home.path('games'))
  await ui.button('Label…').click()
  await ui.field('Share of the positions').fill('150%')
  await expect(ui.button('Label games')).toBeDisabled()
  await ui.field('Share of the positions').fill('50%')
  await ui.field('Searched by: playouts').fill('4000')
  await ui.review('dialog')
  await ui.button('Label games').click()
  await expect(page.getByText(/: [1-9]\d? of 40 games/)).toBeVisible()
  await ui.button('Cancel').click()
  await expect(page.getByText(/^Cancelled\. Labelled/)).toBeVisible()
  const early = searchesIn(home.path('games')).length
  await page.reload()
  await ui.button('Resume').click()
  await ui.review('running')
  await expect(page.getByText(new RegExp(`in ${40 - early} of 40 games.*had these labels`))).toBeVisible({
    timeout: 60_000,
  })
  expect(searchesIn(home.path('games'))).toHaveLength(40)
  await ui.button('Health').click()
  await expect(page.getByRole('img', { name: 'Entropy of the policy, by move' })).toBeVisible()

  await page
    .getByRole('row')
    .nth(1)
    .click({ modifiers: ['Control'] })
  await ui.button('Label…').click()
  await ui.field('Searched by: playouts').fill('100')
  await ui.button('Label games').click()
  await expect(page.getByText('1 game already had a different search, which was kept.')).toBeVisible()
  await ui.review('kept')
})

test('the labels of a game with a setup show in Inspect', async ({ ui, home }) => {
  writeFileSync(home.path('problem.tgn'), '[Board "4x4"]\n[SetupBlack "aa"]\n[ToPlay "White"]\n\n1... zz\n')
  home.trigo('label', 'problem.tgn', '--player', 'mcts:100')
  await ui.open(home.path('problem.tgn'))
  await expect(ui.page.getByLabel('Recorded search')).toBeChecked()
  await ui.press('Home')
  await expect(ui.page.getByRole('table', { name: 'Candidate moves' }).getByRole('row')).toHaveCount(7)
})

test('a new user makes good games, reads their worth, and exports splits that share no position', async ({
  ui,
  home,
}) => {
  const { page } = ui
  await page.getByRole('button', { name: 'Good games' }).click()
  await ui.field('Games').fill('60')
  await page.getByLabel('Record the search').check()
  await ui.button('Generate games').click()
  await expect(page.getByRole('heading', { name: '60 games written' })).toBeVisible({ timeout: 60_000 })
  await ui.review('good')
  await ui.button('Open in Library').click()
  await ui.button('Health').click()
  await expect(page.getByText('The games are varied')).toBeVisible()
  await ui.review('worth')
  await ui.button('Export…').click()
  await ui.button('NPZ').click()
  await ui.button('80/10/10').click()
  await expect(
    page.getByText(/% of the validation and test positions are also in the training set/),
  ).toBeVisible()
  await page.getByLabel('Distinct positions').check()
  await expect(page.getByText('No validation or test position is in the training set.')).toBeVisible()
  await ui.review('distinct')
  await ui.button('Export games').click()
  await expect(ui.button('Show in folder')).toBeVisible()
  const { positions } = JSON.parse(home.trigo('stats', 'output', '--count-positions', '--json'))
  const { counts } = JSON.parse(readFileSync(home.path('dataset/manifest.json'), 'utf8'))
  expect(counts.positions).toBe(positions.distinct)
  await ui.review('exported')
})
