import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { expect, test } from './fixtures.mjs'

const gamesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.tgn'))
    .sort()

async function exportAs(ui, count) {
  await ui.go('Export')
  await expect(ui.button('Export games')).toBeEnabled()
  const folder = await ui.field('New folder').inputValue()
  await ui.button('Export games').click()
  await expect(ui.page.getByRole('heading', { name: new RegExp(`^${count} games? exported`) })).toBeVisible()
  return folder
}

test('the Library and the export follow the folder', async ({ ui, home }) => {
  const shown = ui.field('Games shown')
  home.trigo('generate', '-c', '100', '--seed', '1', '--style', 'full', '-o', 'games')
  await ui.resize(1280, 800)
  await ui.openFolder(home.path('games'))
  await expect(shown).toHaveText('100 games')
  await expect(ui.page.getByRole('columnheader', { name: 'White' })).toBeVisible()
  await ui.page.getByRole('row').nth(2).click()
  const chosen = gamesIn(home.path('games'))[1]
  home.trigo('generate', '-c', '200', '--seed', '2', '--style', 'full', '-o', 'games')
  writeFileSync(home.path('games', 'final.gib'), '')
  await expect(shown).toHaveText('300 games, 1 selected')
  await expect(ui.page.getByRole('row', { selected: true })).toContainText(chosen)
  await expect(ui.page.getByRole('row', { selected: true })).toHaveAttribute('aria-current', 'true')
  await expect(ui.page.getByText(/Left out 1 file.*final.gib/)).toBeVisible()
  await ui.review('left-out')

  await ui.button('Select none').click()
  await ui.go('Generate')
  rmSync(home.path('games', chosen))
  await ui.go('Export')
  await ui.field('New folder').fill('games/set')
  await exportAs(ui, 299)
  await ui.review('exported')
  await ui.go('Library')
  await ui.button('Scan again').click()
  await expect(ui.page.getByText(/Left out 1 export/)).toBeVisible()
  await expect(shown).toHaveText('299 games')
})

test("an export's result outlasts a scan that ends after it", async ({ ui, home }) => {
  test.skip(test.info().project.name !== 'browser', 'for the browser host')
  const { page } = ui
  const sent = []
  let releaseChecks
  const checksMayPass = new Promise((resolve) => {
    releaseChecks = resolve
  })
  await page.routeWebSocket(/api/, (route) => {
    const server = route.connectToServer()
    route.onMessage(async (message) => {
      if (message.includes('library.hasChanged')) await checksMayPass
      sent.push(message)
      server.send(message)
    })
  })
  await page.reload()
  await ui.go('Library')
  home.trigo('generate', '-c', '5', '--seed', '1', '-o', 'games')
  await ui.openFolder(home.path('games'))
  await expect(ui.field('Games shown')).toHaveText('5 games')
  rmSync(home.path('games', gamesIn(home.path('games'))[0]))
  await exportAs(ui, 4)

  sent.length = 0
  releaseChecks()
  await expect.poll(() => sent.some((message) => message.includes('library.query'))).toBe(true)
  await expect(page.getByRole('heading', { name: '4 games exported' })).toBeVisible()
  await ui.button('New export').click()
  await expect(page.getByRole('heading', { name: 'From games' })).toBeVisible()
})

test('the Library follows its folder beside other jobs, and says when it waits for a batch', async ({
  ui,
  home,
}) => {
  const { page } = ui
  const shown = ui.field('Games shown')
  const waiting = page.getByText('A batch is writing to this folder')
  async function startEndlessBatch(folder) {
    await ui.go('Generate')
    await ui.field('Games').fill('1000000')
    await ui.field('Board').fill('4x4')
    await ui.field('Black').selectOption('Tree search')
    await ui.field('Folder').fill(folder)
    await ui.button('Generate games').click()
    await page.getByRole('heading', { name: /^[1-9][\d,]* of/ }).waitFor()
    await ui.go('Library')
  }
  home.trigo('generate', '-c', '20', '-b', '5x5', '--seed', '1', '-o', 'games')
  await ui.openFolder(home.path('games'))
  await ui.button('Health').click()
  await expect(shown).toHaveText('20 games')
  renameSync(home.path('games'), home.path('away'))
  await expect(shown).toHaveText('0 games')
  renameSync(home.path('away'), home.path('games'))
  await expect(shown).toHaveText('20 games')

  await startEndlessBatch('games-next')
  await expect(waiting).toBeHidden()
  rmSync(home.path('games', gamesIn(home.path('games'))[0]))
  await expect(shown).toHaveText('19 games')
  await ui.button('Stop: Generating').click()

  await startEndlessBatch('games')
  await expect(waiting).toBeVisible()
  await ui.review('waiting')
  await ui.go('Export')
  await expect(waiting).toBeVisible()
  await ui.button('Stop: Generating').click()
  await expect(waiting).toBeHidden()
  await expect(page.getByRole('row', { name: /^Kept/ })).toContainText(
    gamesIn(home.path('games')).length.toLocaleString('en'),
  )
})

test('a selection outlasts a scan, and never turns into all games', async ({ ui, home }) => {
  const { page } = ui
  const shown = ui.field('Games shown')
  const write = (name, move) => writeFileSync(home.path('games', name), `[Board 3x3]\n1. ${move} 00\n`)
  mkdirSync(home.path('games'))
  write('b.tgn', 'aa')
  write('c.tgn', 'zz')
  await ui.openFolder(home.path('games'))
  await page.getByRole('row', { name: 'c.tgn' }).click()
  await ui.button('Scan again').click()
  await ui.button('Label…').click()
  write('a.tgn', 'az')
  await expect(shown).toHaveText('3 games, 1 selected')
  await ui.button('Label games').click()
  await expect(page.getByText(/in 1 of 1 game/)).toBeVisible()
  expect(readdirSync(home.path('games')).filter((name) => name.endsWith('.search'))).toEqual(['c.search'])

  await ui.button('Generate from these').click()
  await ui.field('Games').fill('5')
  await ui.field('After this many moves').fill('2')
  await ui.button('Generate games').click()
  await expect(page.getByText('The games start from 1 game of games.')).toBeVisible()

  rmSync(home.path('games', 'c.tgn'))
  await ui.button('Generate games').click()
  await expect(page.getByRole('heading', { name: 'The batch could not start' })).toBeVisible()
  await expect(ui.button('Resume')).toBeHidden()
  await ui.review('refused')
  await ui.go('Library')
  await expect(ui.button('Label…')).toBeDisabled()
  await ui.review('lost')
  await ui.go('Export')
  await expect(page.getByText('The selected games are gone')).toBeVisible()
  await expect(ui.button('Export games')).toBeDisabled()
  await ui.button('Use all that pass the filters').click()
  await exportAs(ui, 2)
})

test('a selection is a set of games', async ({ ui, home }) => {
  const { page } = ui
  const click = (row, ...modifiers) => page.getByRole('row').nth(row).click({ modifiers })
  home.trigo('generate', '-c', '89', '--style', 'compact', '-o', 'games')
  const names = gamesIn(home.path('games'))
  await ui.openFolder(home.path('games'))
  await expect(ui.field('Games shown')).toHaveText('89 games')
  for (const expected of [names.slice(0, 3), names.slice(-3)]) {
    await click(1)
    await click(3, 'Shift')
    await expect(page.getByRole('row', { selected: true })).toHaveCount(3)
    await ui.go('Export')
    await page.reload()
    expect(gamesIn(home.path(await exportAs(ui, 3)))).toEqual(expected)
    await ui.go('Library')
    await ui.button('File').click()
    await expect(page.getByRole('row', { selected: true })).toHaveCount(0)
  }

  await ui.button('Select none').click()
  await click(2, 'Control')
  await click(5, 'Control')
  await ui.review('selected')
  await ui.go('Export')
  await expect(page.getByText('The 2 selected games.')).toBeVisible()
  await ui.button('All that pass the filters').click()
  await ui.go('Library')
  await click(7)
  await ui.go('Export')
  await ui.review('one')
  expect(gamesIn(home.path(await exportAs(ui, 1)))).toEqual([names[6]])
})

test('the Health tab and the preview tell what the games are worth', async ({ ui, home }) => {
  const { page } = ui
  home.trigo(
    ...'generate -c 80 -b 4x4 --black mcts:200 --white mcts:200 --record-search --seed 1 -o games'.split(' '),
  )
  const { total, distinct } = JSON.parse(home.trigo('stats', 'games', '--count-positions', '--json')).positions
  await ui.resize(1024, 700)
  await ui.openFolder(home.path('games'))
  await ui.button('Health').click()
  for (const count of [total, distinct])
    await expect(ui.field('Details')).toContainText(count.toLocaleString('en'))
  await expect(page.getByText(/of the positions are repeats/)).toBeVisible()
  await expect(page.getByText(/Black wins .* Train its value on the score/)).not.toContainText('komi')
  await ui.review('worth')
  await page.getByRole('img', { name: 'Entropy of the policy, by move' }).scrollIntoViewIfNeeded()
  await ui.review('entropy')
  await ui.go('Export')
  await ui.button('80/10/10').click()
  await expect(page.getByText(/validation and test positions are also in the training set/)).toBeVisible()
  await ui.review('overlap')
  await ui.button('NPZ').click()
  await ui.go('Library')
  await expect(page.getByText(/Generate them with the komi fair-mix/)).toBeVisible()
})

test('the Health tab tells how games fail, and each bar filters', async ({ ui, home }) => {
  const endings = ['2. aa', '2. zz', '2. 00 00', '2. 00 qq', '2. 0', '']
  mkdirSync(home.path('written'))
  for (const [i, ending] of endings.entries())
    writeFileSync(home.path('written', `${i}.tgn`), `[Board 3x3]\n1. aa zz\n${ending}`)
  await ui.resize(1024, 700)
  await ui.openFolder(home.path('written'))
  await ui.button('Health').click()
  await expect(ui.page.locator('.health .chart svg rect')).toHaveCount(2)
  await ui.review('errors')
  await ui.button('On an occupied point 3').click()
  await expect(ui.field('Games shown')).toHaveText('3 of 6 games')
  await ui.page
    .getByRole('img', { name: 'Games by moves before the first error' })
    .click({ position: { x: 300, y: 100 } })
  await expect(ui.field('Games shown')).toHaveText('1 of 6 games')
  await ui.review('filtered')
  await ui.go('Export')
  await ui.page.getByLabel('Keep moves before the error').check()
  await exportAs(ui, 1)
})
