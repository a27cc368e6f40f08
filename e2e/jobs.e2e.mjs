import { once } from 'node:events'
import { readdirSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { expect, test } from './fixtures.mjs'

const gamesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.tgn'))
    .sort()
const running = (ui) => ui.page.getByRole('heading', { name: /^[1-9][\d,]* of/ })
const playedSoFar = async (ui) => Number.parseInt((await running(ui).textContent()).replaceAll(',', ''), 10)

async function startSearchBatch(ui, games) {
  await ui.field('Games').fill(games)
  await ui.field('Board').fill('4x4x4')
  await ui.field('Black').selectOption('Tree search')
  await ui.field('Black: playouts').fill('200')
  await ui.button('Generate games').click()
}

test('a batch goes on through a reload, and the next waits its turn', async ({ ui, home }) => {
  await startSearchBatch(ui, '1000000')
  const before = await playedSoFar(ui)
  await ui.field('Games').fill('3')
  await ui.field('Folder').fill('next')
  await ui.button('Add to the queue').click()
  await ui.page.reload()
  await expect(ui.button('Generating')).toBeVisible()
  await expect.poll(() => playedSoFar(ui)).toBeGreaterThan(before)
  await expect(ui.page.getByRole('region', { name: 'Queued batches' })).toContainText(
    '3 games on 4×4×4, Tree search 200 v Random',
  )
  await ui.button('Cancel').click()
  await expect(ui.page.getByRole('heading', { name: '3 games written' })).toBeVisible()
  expect(gamesIn(home.path('next'))).toHaveLength(3)

  rmSync(home.path('next'), { recursive: true })
  await ui.go('Jobs')
  await expect(ui.page.getByText(`The folder ${home.path('next')} is gone.`)).toBeVisible()
  await expect(ui.button('Open in Library')).toBeHidden()
  await ui.review('jobs')
  await ui.button('Run again').click()
  await ui.button('Open in Library').click()
  await expect(ui.field('Games shown')).toHaveText('3 games')
})

test('a killed batch is resumed to the games of an unbroken run', async ({ start, home }) => {
  const first = await start()
  await startSearchBatch(first, '300')
  await running(first).waitFor()
  await first.kill()
  const ui = await start()
  await ui.go('Jobs')
  const job = ui.page.getByRole('region', { name: 'Job', exact: true })
  const status = job.locator('.badge')
  await expect(status).toHaveText('killed')
  const seed = await job.locator('dd').last().textContent()
  await ui.button('Resume').click()
  await expect(status).toHaveText('finished', { timeout: 90_000 })
  const resumed = gamesIn(home.path('output'))
  await expect(ui.page.locator('.job-line')).toHaveCount(1)
  home.trigo('generate', '-c', '300', '-b', '4x4x4', '--black', 'mcts:200', '--seed', seed, '-o', 'unbroken')
  expect(resumed).toEqual(gamesIn(home.path('unbroken')))
})

test('a batch that ends leaves the Library and the export as they are, and lists its own games', async ({
  ui,
  home,
}) => {
  const shown = ui.field('Games shown')
  home.trigo('generate', '-c', '200', '-b', '5x5', '-o', 'old')
  home.trigo('generate', '-c', '50', '-b', '5x5', '-o', 'output')
  const count = JSON.parse(home.trigo('stats', 'old', '--winner', 'black', '--json')).games
  await startSearchBatch(ui, '1000000')
  await running(ui).waitFor()
  await ui.field('Games').fill('8')
  await ui.button('Add to the queue').click()
  await ui.press('Escape')
  await ui.openFolder(home.path('old'))
  await ui.field('Winner').selectOption('Black')
  await expect(shown).toHaveText(`${count} of 200 games`)
  await ui.page
    .getByRole('row')
    .nth(3)
    .click({ modifiers: ['Shift'] })
  await ui.button('Stop: Generating').click()
  await expect(ui.page.getByText('Ready', { exact: true })).toBeVisible()
  await ui.go('Generate')
  await expect(ui.page.getByRole('grid')).toHaveAttribute('aria-rowcount', '9')
  await ui.go('Export')
  await expect(ui.page.getByRole('heading', { name: 'From old' })).toBeVisible()
  await ui.go('Library')
  await expect(shown).toHaveText(`${count} of 200 games, 3 selected`)
  await ui.page.reload()
  await expect(shown).toHaveText(`${count} of 200 games, 3 selected`)

  await ui.openFolder(home.path('output'))
  await ui
    .field('Batch')
    .selectOption({ label: await ui.page.getByRole('option', { name: '· 8 on' }).textContent() })
  await expect(shown).toHaveText(/^8 of/)
  await ui.button('Recent folders').click()
  await ui.page.getByRole('menuitem', { name: /^old/ }).click()
  await ui.field('File name').fill(gamesIn(home.path('old'))[0])
  await expect(shown).toHaveText('1 of 200 games')
})

test('a page behind a tunnel that drops finds its batch again', async ({ ui }) => {
  test.skip(test.info().project.name !== 'browser', 'for the browser host')
  const url = new URL(ui.page.url())
  const port = Number(url.port)
  const links = []
  let isDown = false
  const tunnel = createServer((near) => {
    if (isDown) return near.destroy()
    const far = connect(port, '127.0.0.1')
    for (const link of [near, far]) links.push(link.on('error', () => {}))
    near.pipe(far).pipe(near)
  }).listen(0, '127.0.0.1')
  await once(tunnel, 'listening')
  try {
    url.port = tunnel.address().port
    await ui.page.goto(url.href)
    await startSearchBatch(ui, '1000000')
    await running(ui).waitFor()
    isDown = true
    for (const link of links) link.destroy()
    await expect(ui.page.getByText('Reconnecting…')).toBeVisible()
    const before = await playedSoFar(ui)
    isDown = false
    await expect.poll(() => playedSoFar(ui)).toBeGreaterThan(before)
    await ui.button('Cancel').click()
    await expect(ui.page.getByRole('heading', { name: 'Cancelled' })).toBeVisible()
  } finally {
    tunnel.close()
    for (const link of links) link.destroy()
  }
})
