import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { promisify } from 'node:util'
import { expect, test } from './fixtures.mjs'
import { CLI, launchChromium } from './hosts.mjs'

test('a tournament fills in, shows a game live, resumes, and opens in the Library', async ({ ui, home }) => {
  const { page } = ui
  const gamesIn = (folder) => readdirSync(home.path(folder)).filter((name) => name.endsWith('.tgn')).length
  await ui.go('Arena')
  await page.getByText('Komi, limits and seed').click()
  await ui.field('Seed').fill('1')
  await ui.field('Player 1: playouts').fill('700')
  // Far too many games to finish, so that it is still running when it is stopped.
  await ui.field('Games per pairing').fill('2000')
  await ui.field('Folder').fill('long')
  await ui.button('Start tournament').click()
  await expect(page.locator('.running-list button').first()).toContainText('Move')
  await page.screenshot({ path: test.info().outputPath('running.png') })
  await ui.button('Stop').click()
  await expect(page.getByRole('heading', { name: 'Stopped at' })).toBeVisible()
  const before = gamesIn('long')
  await ui.button('Resume').click()
  await expect.poll(() => gamesIn('long')).toBeGreaterThan(before)
  await ui.button('Stop').click()

  await ui.field('Games per pairing').fill('2')
  await ui.field('Folder').fill('arena')
  await ui.button('Start tournament').click()
  await expect(page.getByRole('heading', { name: 'after 12 games' })).toBeVisible({ timeout: 90_000 })
  expect(gamesIn('arena')).toBe(12)
  await ui.review('standings')
  await page.getByTitle('List the games of Tidy against Minimax 1').click()
  await expect(page.getByRole('table', { name: 'Games' }).getByRole('button')).toHaveCount(2)
  await ui.review('pairing')
  await ui.button('Game 2').click()
  await expect(page.getByRole('region', { name: 'Score' })).toContainText(/Tidy.*Minimax 1|Minimax 1.*Tidy/)
  await ui.go('Arena')

  await ui.field('Player 1: playouts').fill('200')
  await ui.button('Add a player').click()
  await ui.field('Format').selectOption('Knockout')
  await ui.field('Games per pairing').fill('')
  await ui.field('Or best of').fill('3')
  await ui.button('Start tournament').click()
  await expect(page.getByRole('region', { name: 'Bracket' }).getByText('bye')).toHaveCount(3)
  await expect(page.getByRole('heading', { name: ' wins, after' })).toBeVisible({ timeout: 60_000 })
  await ui.review('bracket')
  await ui.button('Open in Library').click()
  await expect(ui.field('Games shown')).toHaveText(`${gamesIn('arena') - 12} of ${gamesIn('arena')} games`)
  await ui.button('Clear').click()
  await ui.field('Player').fill('Tree search 700')
  await expect(ui.field('Games shown')).toHaveText(`6 of ${gamesIn('arena')} games`)
})

test('a person plays a connected bot, while a browser watches', async ({ ui, home }) => {
  const { page } = ui
  await ui.go('Arena')
  await ui.button('Live games').click()
  await ui.button('Start hosting').click()
  const address = await ui.field('Address to give out').inputValue()
  await ui.field('Your name').fill('x'.repeat(41))
  await expect(page.getByText('Needs 1 to 40 printable characters.')).toBeVisible()
  await expect(ui.button('Connect')).toBeDisabled()
  await ui.field('Your name').fill('Zoë')
  await ui.button('Connect').click()
  await ui.field('Board').fill('3x3x3')
  await ui.review('lobby')
  await ui.button('Find a game').click()
  await expect(page.getByText('Waiting for an opponent')).toBeVisible()
  await expect(ui.field('Address to give out')).toHaveValue(address)
  await ui.review('waiting')
  const bot = promisify(execFile)(
    process.execPath,
    [CLI, 'connect', address, '--player', 'tidy', '--board', '3x3x3', '--json'],
    { env: home.env },
  )
  await expect(page.getByText('Your move.')).toBeVisible()
  await ui.clickSlice('z = 0', 3, 1, 1)
  await expect(page.locator('.move-row')).toHaveCount(2)
  await ui.clickSlice('z = 0', 3, 1, 1)
  await expect(page.getByText('Black cannot play 000: the point is taken.')).toBeVisible()
  await ui.button('Pass').click()
  await expect(page.locator('.move-row')).toHaveCount(4)
  await expect(ui.field('Lead')).toHaveText('W+1')
  await ui.button('Stop: Hosting an arena').click()
  await expect(page.getByRole('dialog')).toContainText('1 game in play')
  await ui.press('Escape')
  await ui.review('live')

  const browser = await launchChromium()
  try {
    const guest = await browser.newPage()
    await guest.goto(address)
    await guest.getByRole('button', { name: 'Connect' }).click()
    await guest.getByRole('button', { name: 'Watch' }).click()
    await expect(guest.locator('.move-row')).toHaveCount(4)
    await ui.button('Resign').click()
    await page.getByRole('dialog').getByRole('button', { name: 'Resign' }).click()
    await expect(guest.getByText('tidy wins, W+R')).toBeVisible()
    await guest.screenshot({ path: test.info().outputPath('guest.png') })
  } finally {
    await browser.close()
  }
  expect(JSON.parse((await bot).stdout)).toMatchObject({ games: 1, wins: 1, losses: 0 })
  await ui.button('Open in Inspect').click()
  await expect(page.getByRole('heading', { name: /^Room/ })).toBeVisible()
  await expect(ui.field('Lead')).toHaveText('W+R')
})
