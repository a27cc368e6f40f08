import { copyFileSync } from 'node:fs'
import { expect, test } from './fixtures.mjs'
import { ROOT } from './hosts.mjs'

async function newGame(ui, board, white) {
  await ui.press('Control+n')
  await ui.page.getByRole('dialog').getByLabel('Board').fill(board)
  await ui.page.getByRole('dialog').getByLabel('White', { exact: true }).selectOption(white)
  await ui.button('Start').click()
}

test('a person plays a bot to the end, with undo and a hint', async ({ ui }) => {
  const played = ui.field('Moves played')
  await newGame(ui, '3x3', 'Tree search')
  await ui.field('Type a move').fill('aa')
  await ui.press('Enter', 'Escape')
  await expect(played).toHaveText('2 / 2')
  await ui.press('Control+z')
  await expect(played).toHaveText('0 / 0')
  await ui.press('h')
  await expect(ui.page.getByText('Perfect would play 00.')).toBeVisible()
  // Black only passes, so the bot wins as soon as it has a stone and answers a pass with a pass.
  await ui.press('p')
  await expect(played).toHaveText('2 / 2')
  await ui.press('p')
  await expect(played).toHaveText('4 / 4')
  await expect(ui.field('Lead')).toHaveText('W+9')
  await expect(ui.button('Pass')).toBeDisabled()
})

test('a game is analysed move by move, and as a whole', async ({ ui }) => {
  const { page } = ui
  await ui.go('Inspect')
  await page.getByRole('button', { name: 'Capture and ko' }).click()
  await expect(ui.field('Moves played')).toHaveText('20 / 20')
  await ui.press('ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'g', 'n')
  await ui.review('lesson')
  await expect(page.getByRole('table', { name: 'Candidate moves' })).toBeHidden()
  await ui.press('n', 'Space')
  const candidates = page.getByRole('table', { name: 'Candidate moves' }).locator('tbody tr')
  await expect(candidates.first()).toContainText('%')
  // The search starts with 2,000 playouts, and goes on deepening.
  await expect(candidates.first().getByRole('cell').last()).toHaveText(/^\d{2,}K$/)
  await expect(ui.field('Estimate')).toHaveText(/^([BW]\+\d+\.\d|Level)$/)
  await ui.button('Review the whole game').click()
  await expect(page.getByRole('heading', { name: /^Mistakes$|No single move was a mistake/ })).toBeVisible()
  await expect(page.getByRole('img', { name: 'Lead and win rate over the game' })).toBeVisible()
  await ui.review('analysis')
  const plain = await ui.picture()
  await candidates.first().hover()
  await expect(page.locator('.stage-readout')).toContainText('visit')
  expect(await ui.picture()).not.toEqual(plain)

  await candidates.last().getByRole('button').click()
  await ui.press('s')
  await ui.go('Library')
  await ui.go('Inspect')
  await expect(ui.button('Spread')).toHaveAttribute('aria-pressed', 'true')
  await ui.button('Add the review as comments').click()
  await ui.button('Moves').click()
  await ui.press('Home', 'ArrowRight')
  await expect(ui.field('Comment')).toHaveValue(/Black wins \d+%; expected .*review by Guided search 2000/)
})

test('autoplay starts over from the end and stops at any input, and a search can be stopped', async ({
  ui,
}) => {
  const played = ui.field('Moves played')
  await ui.go('Inspect')
  await ui.page.getByRole('button', { name: 'Capture and ko' }).click()
  const autoplay = ui.page.locator('.autoplay button')
  await ui.field('Autoplay speed').selectOption('0.5/s')
  await autoplay.click()
  await expect(played).toHaveText(/^\d \/ 20/)
  await ui.press('t')
  await expect(autoplay).toHaveAttribute('aria-pressed', 'false')
  await ui.field('Autoplay speed').selectOption('30/s')
  await autoplay.click()
  await expect(played).toHaveText('20 / 20')
  await expect(autoplay).toHaveAttribute('aria-pressed', 'false')

  await ui.button('Analysis').click()
  await ui.field('Analyst').selectOption('Tree search')
  await ui.field('Analyst: playouts').fill('5000000')
  await ui.field('Analyst: playouts').blur()
  await ui.press('h', 'h', 'h')
  await ui.button('Stop').click()
  await expect(ui.page.getByText('Thinking…')).toBeHidden()
})

test('a small board shows the solved value of each move', async ({ ui }) => {
  await newGame(ui, '3x3', 'Person')
  await expect(ui.field('Moves played')).toHaveText('0 / 0')
  await ui.press('Space')
  await expect(ui.page.getByText('Black to play: win by 9 in 13 moves')).toBeVisible()
  await ui.review('solved')
  await ui.button('aa').click()
  await expect(ui.page.getByText('White to play: win by 9')).toBeVisible()
  await ui.button('Review the whole game').click()
  await expect(ui.page.getByRole('button', { name: '1. Black aa, not 00' })).toContainText('100%')
})

test('a bot keeps its seat and its turn while it cannot move', async ({ ui, home }) => {
  const { page } = ui
  const played = ui.field('Moves played')
  await ui.press('Control+n')
  await page.getByRole('dialog').getByLabel('Board').fill('3x3')
  await page.getByRole('dialog').getByLabel('White', { exact: true }).selectOption('ONNX model')
  await page.getByRole('dialog').getByLabel('White: path').fill(home.path('mine.onnx'))
  await ui.button('Start').click()
  await ui.field('Type a move').fill('00')
  await ui.press('Enter', 'Escape', 'Space')
  await expect(page.getByRole('alert')).toContainText('could not move')
  await page.getByRole('table', { name: 'Candidate moves' }).getByRole('button').first().click()
  await ui.review('held-up')
  await expect(played).toHaveText('1 / 1')
  copyFileSync(`${ROOT}/resources/net.onnx`, home.path('mine.onnx'))
  await ui.button('Try again').click()
  await expect(played).toHaveText('2 / 2')
})

test('a bot replies to a move that was made while the server was away', async ({ ui }) => {
  test.skip(test.info().project.name !== 'browser', 'for the browser host')
  let isAway = false
  let socket
  await ui.page.routeWebSocket(/api/, (route) => {
    socket = route
    return isAway ? route.close() : route.connectToServer()
  })
  await ui.page.reload()
  await ui.go('Inspect')
  await newGame(ui, '3x3', 'Tidy')
  isAway = true
  await socket.close()
  await ui.field('Type a move').fill('00')
  await ui.press('Enter')
  await expect(ui.page.getByText('Tidy will move when the server is back.')).toBeVisible()
  await ui.review('away')
  isAway = false
  await expect(ui.field('Moves played')).toHaveText('2 / 2')
})
