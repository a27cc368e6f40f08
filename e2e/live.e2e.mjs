import { expect, test } from './fixtures.mjs'
import { launchChromium } from './hosts.mjs'

const LONG_NAME = 'Wolfgang Wilhelmina von Westmoreland III'
const button = (page, name) => page.getByRole('button', { name, exact: true })

async function host(ui) {
  await ui.go('Arena')
  await ui.button('Live games').click()
  await ui.button('Start hosting').click()
  return ui.field('Address to give out').inputValue()
}

async function play(page, move) {
  await expect(page.getByText('Your move.')).toBeVisible()
  await page.getByLabel('Type a move').fill(move)
  await page.keyboard.press('Enter')
}

async function resign(page) {
  await button(page, 'Resign').click()
  await button(page.getByRole('dialog'), 'Resign').click()
}

test('a series with a guest on a phone outlasts reloads, shows each end, and is rated', async ({ ui }) => {
  const { page } = ui
  await ui.resize(1024, 700)
  const address = await host(ui)
  await ui.field('Your name').fill(LONG_NAME)
  await ui.button('Connect').click()
  await ui.field('Board').fill('3x3x3')
  await ui.field('Games').fill('2')
  await ui.button('Find a game').click()
  const browser = await launchChromium()
  try {
    const guest = await browser.newPage({ viewport: { width: 390, height: 780 } })
    const shoot = (name) => guest.screenshot({ path: test.info().outputPath(`${name}.png`) })
    await guest.goto(address)
    await guest.getByLabel('Your name').fill('Bo')
    await button(guest, 'Connect').click()
    await expect(button(guest, 'Play')).toBeInViewport({ ratio: 1 })
    await shoot('phone-lobby')
    await button(guest, 'Play').click()
    await expect(page.getByRole('timer')).toBeInViewport({ ratio: 1 })
    await play(page, '000')
    await expect(guest.locator('.move-row')).toHaveCount(1)
    await page.reload()
    await guest.reload()
    await expect(page.getByText("Your opponent's move.")).toBeVisible()
    await play(guest, 'aaa')
    await expect(page.locator('.move-row')).toHaveCount(2)
    expect((await guest.locator('.stage').boundingBox()).width).toBe(390)
    await shoot('phone')
    await ui.review('long-name')

    await resign(guest)
    await expect(page.getByText('This is how game 1 ended.')).toBeVisible()
    await expect(page.getByText("Your opponent's move.")).toBeVisible()
    await expect(page.locator('.move-row')).toHaveCount(0)
    await ui.button('Final position').click()
    await expect(page.locator('.move-row')).toHaveCount(2)
    await ui.review('final')
    await ui.button('Go to game 2').click()
    await resign(guest)
    for (const each of [page, guest])
      await expect(each.getByRole('table', { name: 'Leaderboard' })).toContainText(
        /1523\s*2 – 0 – 0.*Bo\s*1477/,
      )
    await ui.review('rated')
    await shoot('phone-rated')
    await button(guest, 'Back to the lobby').click()
    await expect(guest.getByText('You play as Bo.')).toBeVisible()
  } finally {
    await browser.close()
  }
  await ui.button('Back to the lobby').click()
  await expect(page.getByRole('table', { name: 'Leaderboard' })).toContainText(LONG_NAME)
  await ui.review('lobby')
  await ui.button('Disconnect').click()
  await page.reload()
  await expect(ui.field('Your name')).toHaveValue(LONG_NAME)
})

test('seats outlast a reload while waiting, a closed tab and a stop of the arena', async ({ ui }) => {
  const { page } = ui
  await ui.resize(1024, 700)
  const address = await host(ui)
  await ui.button('Connect').click()
  await ui.button('Find a game').click()
  const room = await page.getByRole('heading', { name: /^Room/ }).textContent()
  await page.reload()
  await expect(page.getByRole('heading', { name: room })).toBeVisible()
  const browser = await launchChromium()
  try {
    const phone = await browser.newContext({ viewport: { width: 740, height: 340 } })
    async function openLink() {
      const tab = await phone.newPage()
      await tab.goto(address)
      return tab
    }
    const first = await openLink()
    await button(first, 'Connect').click()
    await button(first, 'Play').click()
    await play(page, '000')
    await first.close()
    await expect(page.getByText('Paused until the other side reconnects.')).toBeVisible()
    const guest = await openLink()
    await expect(guest.getByText('Your move.')).toBeVisible()
    const { width, height } = await guest.locator('.stage-3d').boundingBox()
    expect(Math.min(width, height)).toBeGreaterThan(240)
    await expect(button(guest, 'Pass')).toBeInViewport({ ratio: 1 })
    await guest.screenshot({ path: test.info().outputPath('phone-sideways.png') })

    // Another tab is offered the seat, and does not take it unasked.
    const spectator = await openLink()
    await button(spectator, 'Connect').click()
    await expect(button(spectator, 'Rejoin')).toBeVisible()
    await button(spectator, 'Watch').click()
    await expect(spectator.getByText('Move 2')).toBeVisible()
    await ui.button('Stop: Hosting an arena').click()
    await button(page.getByRole('dialog'), 'Stop hosting').click()
    await expect(page.getByText('The arena is stopped.')).toBeVisible()
    await expect(page.getByRole('alert')).toHaveCount(0)
    await ui.review('stopped')
    await ui.button('Start hosting').click()
    await play(guest, 'aaa')
    await expect(spectator.getByText('Move 3')).toBeVisible()
    await button(spectator, 'Back to the lobby').click()
    await button(spectator, 'Rejoin').click()
    await expect(spectator.getByText("Your opponent's move.")).toBeVisible()
    await expect(page.getByText('Your move.')).toBeVisible()
  } finally {
    await browser.close()
  }
})

test('a second tab has a name of its own, and two of one name are told that they are not rated', async ({
  ui,
}) => {
  test.skip(test.info().project.name !== 'browser', 'for the browser host')
  await host(ui)
  await ui.field('Your name').fill('Ann')
  await ui.button('Connect').click()
  await ui.button('Find a game').click()
  await ui.page.waitForTimeout(1000)
  const second = await ui.page.context().newPage()
  await second.goto(ui.page.url())
  await second.getByRole('navigation').getByRole('button', { name: 'Arena' }).click()
  await button(second, 'Live games').click()
  await button(second, 'Connect').click()
  await expect(second.getByText(/^You play as Guest \d{4}\.$/)).toBeVisible()
  await button(second, 'Disconnect').click()
  await second.getByLabel('Your name').fill('Ann')
  await button(second, 'Connect').click()
  await button(second, 'Play').click()
  await expect(ui.page.getByText('Both players have the same name')).toBeVisible()
})

test('past tournaments are listed after a restart, and the open one outlasts a reload', async ({ start }) => {
  const first = await start()
  await first.go('Arena')
  await first.field('Games per pairing').fill('2')
  for (const board of ['3x3', '2x2x2']) {
    await first.field('Board').fill(board)
    await first.field('Folder').fill(board)
    await first.button('Start tournament').click()
    await expect(first.page.locator('.result-head', { hasText: board })).toContainText('after 12 games')
  }
  await first.close()
  const ui = await start()
  await ui.go('Arena')
  await expect(ui.page.getByRole('table', { name: 'Past tournaments' }).getByRole('button')).toHaveCount(2)
  await ui.review('past')
  await ui.button('4 players on 3×3').click()
  await ui.page.reload()
  await expect(ui.page.locator('.result-head')).toContainText(/after 12 games.*3x3/)
  await ui.review('chosen')
})
