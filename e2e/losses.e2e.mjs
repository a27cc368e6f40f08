import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { expect, test } from './fixtures.mjs'
import { startServer } from './hosts.mjs'

const GAME = '[Board 3x3]\n1. 00 aa\n'

async function openAndEdit(ui, home) {
  writeFileSync(home.path('a.tgn'), GAME)
  await ui.open(home.path('a.tgn'))
  await expect(ui.field('Moves played')).toHaveText('2 / 2')
  await ui.field('Type a move').fill('zz')
  await ui.press('Enter')
  await ui.field('Comment').fill('My note')
  await ui.press('Escape')
}

function draftsIn(home) {
  const names = readdirSync(home.root, { recursive: true }).filter((name) => /drafts.*\.json$/.test(name))
  return names.map((name) => readFileSync(`${home.root}/${name}`, 'utf8')).join()
}

async function reload({ page }) {
  page.removeAllListeners('dialog').on('dialog', (dialog) => dialog.accept().catch(() => {}))
  await page.reload()
}

test('a reload keeps the open game, with its edits and its place', async ({ ui, home }) => {
  await ui.go('Inspect')
  await ui.page.getByRole('button', { name: 'Capture and ko' }).click()
  await expect(ui.field('Moves played')).toHaveText('20 / 20')
  await ui.press('ArrowLeft')
  await reload(ui)
  await expect(ui.field('Moves played')).toHaveText('19 / 20')
  await expect(ui.page.getByText('not saved')).toBeHidden()

  await openAndEdit(ui, home)
  await reload(ui)
  await expect(ui.field('Comment')).toHaveValue('My note')
  await expect(ui.page.getByText('not saved', { exact: true })).toBeVisible()
  await ui.press('Control+s')
  await expect.poll(() => readFileSync(home.path('a.tgn'), 'utf8')).toContain('2. zz { My note }')
})

test('unsaved edits outlast a kill, and the loss of their file', async ({ start, home }) => {
  const first = await start()
  await openAndEdit(first, home)
  await expect.poll(() => draftsIn(home)).toContain('My note')
  await first.kill()
  rmSync(home.path('a.tgn'))
  const ui = await start()
  await expect(ui.field('Comment')).toHaveValue('My note')
  await ui.review('restored')
  await ui.choose(home.path('b.tgn'), () => ui.press('Control+s'))
  await expect(ui.page.getByText('Saved b.tgn.')).toBeVisible()
  expect(readFileSync(home.path('b.tgn'), 'utf8')).toContain('My note')
})

test('the old tab of a restarted server says so, and a new one has its game', async ({ ui, home }) => {
  test.skip(test.info().project.name !== 'browser', 'for the browser host')
  await openAndEdit(ui, home)
  await expect.poll(() => draftsIn(home)).toContain('My note')
  await ui.stopServer()
  await expect(ui.page.getByText('The server does not answer')).toBeVisible({ timeout: 30_000 })
  const server = await startServer(home, ['--port', new URL(ui.page.url()).port])
  try {
    await expect(ui.page.getByText('this address has expired')).toBeVisible()
    await ui.review('restarted')
    await ui.download(home.path('rescued.tgn'), () => ui.button('Download the unsaved game').click())
    expect(readFileSync(home.path('rescued.tgn'), 'utf8')).toContain('My note')
    const tab = await ui.page.context().newPage()
    await tab.goto(server.url)
    await expect(tab.getByLabel('Comment', { exact: true })).toHaveValue('My note')
  } finally {
    await server.stop()
  }
})

test('a game with an error is saved only as a copy, and one whose file is gone under a new name', async ({
  ui,
  home,
}) => {
  const illegal = '[Board 3x3]\n[Result "W+R"]\n1. 00 00\n2. aa zz\n'
  writeFileSync(home.path('bad.tgn'), illegal)
  await ui.open(home.path('bad.tgn'))
  await expect(ui.field('Moves played')).toHaveText('1 / 1')
  await ui.press('Control+s')
  await ui.review('copy')
  await ui.choose(home.path('copy.tgn'), () => ui.button('Save a copy').click())
  await expect(ui.page.getByText('Saved copy.tgn.')).toBeVisible()
  expect(readFileSync(home.path('bad.tgn'), 'utf8')).toBe(illegal)
  await expect(ui.field('Problems')).toContainText('This game is incomplete')
  await expect(ui.field('Estimate')).toHaveText('B+9.0')
  rmSync(home.path('copy.tgn'))
  await ui.choose(home.path('third.tgn'), () => ui.press('Control+Shift+s'))
  await expect(ui.page.getByText('Saved third.tgn.')).toBeVisible()
  expect(readFileSync(home.path('third.tgn'), 'utf8')).toContain('[Unread "White cannot play 00')
})

test('a comment stays on its move while the bot answers, and Ctrl+Z takes back a typed move', async ({
  ui,
}) => {
  await ui.press('Control+n')
  await ui.page.getByRole('dialog').getByLabel('White', { exact: true }).selectOption('Tree search')
  await ui.page.getByRole('dialog').getByLabel('White: playouts').fill('100000')
  await ui.button('Start').click()
  await ui.field('Type a move').fill('000')
  await ui.press('Enter')
  await ui.field('Comment').pressSequentially('The centre')
  await expect(ui.field('Moves played')).toHaveText('2 / 2', { timeout: 60_000 })
  await ui.page.keyboard.type(' is best')
  await ui.review('comment')
  await ui.press('Escape')
  await expect(ui.field('Comment')).toHaveValue('')
  await ui.press('ArrowLeft')
  await expect(ui.field('Comment')).toHaveValue('The centre is best')
  await expect(ui.field('Score')).not.toContainText('settled')

  await ui.field('Type a move').fill('aaa')
  await ui.press('Enter')
  await expect(ui.field('Moves played')).toHaveText('2 / 2')
  await ui.press('Control+z')
  await expect(ui.field('Moves played')).toHaveText('1 / 2')
})

test('a double click does one thing', async ({ ui }) => {
  const { page } = ui
  const slowly = async (name) => {
    const { x, y, width, height } = await ui.button(name).boundingBox()
    await page.mouse.move(x + width / 2, y + height / 2)
    for (const clickCount of [1, 2]) {
      await page.mouse.down({ clickCount })
      await page.mouse.up({ clickCount })
      await page.waitForTimeout(1000)
    }
  }
  await ui.field('Games').fill('1000000')
  await ui.field('Black').selectOption('Tree search')
  await slowly('Generate games')
  await slowly('Cancel')
  await expect(page.getByRole('heading', { name: 'Cancelled' })).toBeVisible()
  await ui.go('Jobs')
  for (const name of ['Resume', 'Run again']) {
    await slowly(name)
    await expect(ui.button('Generating')).toBeVisible()
    await slowly('Cancel')
    await expect(ui.button('Generating')).toBeHidden()
  }
})
