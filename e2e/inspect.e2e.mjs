import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures.mjs'

const GAME = '[Black "Zoë"]\n[Board "3x3x3"]\n\n1. 000 a00 { a note }\n2. z00 Pass\n3. aaa\n; -2\n'
const OTHER = '[board 2x2]  1. AA  zz ; as typed\n'

test('open, step, slice, edit and save, keeping the other games of the file', async ({ ui, home }) => {
  const { page } = ui
  const played = ui.field('Moves played')
  writeFileSync(home.path('club.tgn'), `${GAME}\n${OTHER}`)
  await ui.open(home.path('club.tgn'))
  await expect(page.getByText('Game 1 of 2 in the file')).toBeVisible()
  await expect(ui.field('Lead')).toHaveText('B+2')
  await ui.press('Home', 'ArrowRight', 'ArrowRight')
  await expect(played).toHaveText('2 / 5')
  await expect(ui.field('Comment')).toHaveValue('a note')

  await ui.press('x')
  await page.getByRole('img', { name: 'Slice x = 0' }).hover()
  await expect(page.locator('.stage-readout')).toHaveText('000 1 stone, 5 liberties')
  const whole = await ui.picture()
  await ui.press(']')
  await expect(ui.button('x = a')).toHaveAttribute('aria-pressed', 'true')
  expect(await ui.picture()).not.toEqual(whole)

  await ui.clickSlice('x = 0', 3, 1, 1)
  await expect(page.getByRole('alert')).toHaveText('Black cannot play 000: the point is taken.')
  await ui.clickSlice('x = z', 3, 2, 0)
  await expect(played).toHaveText('3 / 3')
  await ui.press('m')
  await page.keyboard.type('0A0')
  await ui.press('Enter', 'Escape', 'p', 'Control+z', 'Control+z', 'Control+Shift+z')
  await expect(played).toHaveText('4 / 4')
  await ui.review('variation')
  await ui.press('ArrowUp')
  await expect(played).toHaveText('3 / 5')
  await ui.button('Tags').click()
  await ui.field('Black').fill('Zoë "Z"')
  await ui.press('Control+s')
  await expect(page.getByText('Saved club.tgn.')).toBeVisible()
  const edited = GAME.replace('Zoë', 'Zoë \\"Z\\"').replace('z00 Pass', 'z00 (2. zza 0a0) 2... Pass')
  expect(readFileSync(home.path('club.tgn'), 'utf8')).toBe(`${edited}\n${OTHER}`)

  await ui.button('Next game').click()
  await expect(played).toHaveText('2 / 2')
})

test('a new game is played in 3D, asks before it is lost, and notices a change from outside', async ({
  ui,
  home,
}) => {
  const { page } = ui
  await ui.go('Inspect')
  await ui.review('welcome')
  await ui.button('New game').click()
  await ui.button('9×9').click()
  await ui.review('new-game')
  await ui.button('Start').click()
  await ui.picture()
  await page.locator('.stage-3d').click()
  await expect(page.getByRole('group', { name: 'Move list' })).toContainText('00')
  await ui.press('Control+n')
  await expect(page.getByRole('dialog')).toContainText('not saved')
  await ui.button('Cancel').click()
  await ui.choose(home.path('mine'), () => ui.press('Control+s'))
  await expect(page.getByRole('heading', { name: 'mine.tgn' })).toBeVisible()
  expect(readFileSync(home.path('mine.tgn'), 'utf8')).toMatch(/\n1\. 00\n; -81\n$/)

  writeFileSync(home.path('mine.tgn'), OTHER)
  await ui.press('Shift+R', 'Control+s')
  await expect(page.getByRole('dialog')).toContainText('has changed on disk')
  expect(readFileSync(home.path('mine.tgn'), 'utf8')).toBe(OTHER)
  await ui.button('Overwrite it').click()
  await expect.poll(() => readFileSync(home.path('mine.tgn'), 'utf8')).toContain('1. 00 Resign')

  await ui.download(home.path('view.png'), () => ui.press('Control+e'))
  expect(readFileSync(home.path('view.png')).toString('latin1', 1, 4)).toBe('PNG')
  await ui.download(home.path('slices.svg'), () => ui.press('Control+Shift+e'))
  expect(readFileSync(home.path('slices.svg'), 'utf8').match(/<circle/g)).toHaveLength(1)
})

test('pasted and dropped games show their problems, and the game up to them', async ({ ui }) => {
  const { page } = ui
  const send = (type, text, name) =>
    page.evaluate(
      ([kind, content, file]) => {
        const data = new DataTransfer()
        if (file) data.items.add(new File([content], file))
        else data.setData('text/plain', content)
        window.dispatchEvent(
          kind === 'paste'
            ? new ClipboardEvent(kind, { clipboardData: data })
            : new DragEvent(kind, { dataTransfer: data }),
        )
      },
      [type, text, name],
    )
  await send('paste', '```\n[Black "<b>Al</b>"]\n[Board 5x1]\n1. b a\n```')
  await expect(page.getByRole('alert')).toContainText('Line 4, column 6: White cannot play a: it is suicide')
  await expect(page.getByRole('alert').locator('code')).toHaveText('1. b a')
  await expect(ui.field('Moves played')).toHaveText('1 / 1')
  await expect(page.locator('.score-name').nth(1)).toHaveText('<b>Al</b>')
  await ui.review('problem')
  await send('drop', GAME.replace('; -2', '; +7'), 'wrong.tgn')
  await expect(page.locator('.score-dispute')).toContainText('Stated W+7Computed B+2')
  await send('drop', '(;SZ[9];B[ee];W[cc];AB[aa];B[bb])', 'go.sgf')
  await expect(page.getByRole('alert')).toContainText('added or removed (AB, AW, AE)')
  await expect(ui.field('Moves played')).toHaveText('2 / 2')
})

test('settled boards pass axe in both themes, and the theme and recent files are remembered', async ({
  start,
  home,
}) => {
  test.slow()
  const ui = await start()
  for (const board of ['5x5x5', '7x7x7', '9x9x2', '19x19']) {
    home.trigo(
      'generate',
      ...`-c 1 -b ${board} -o ${board} --black tidy --white tidy --until passes --seed 4`.split(' '),
    )
    const name = readdirSync(home.path(board)).find((each) => each.endsWith('.tgn'))
    await ui.open(home.path(board, name))
    await expect(ui.page.getByRole('heading', { name })).toBeVisible()
    for (const theme of ['light', 'dark']) {
      await expect(ui.page.locator('html')).toHaveAttribute('data-theme', theme)
      await ui.review(`${board}-${theme}`)
      await ui.press('Control+Shift+l')
    }
  }
  await ui.press('Control+Shift+l', '?')
  await ui.review('keys')
  if (test.info().project.name === 'browser') {
    // A server that stops while a tab is open keeps the tab's game, so it must first see the tab close.
    await ui.page.close()
    const stored = () => readdirSync(join(home.root, 'config/drafts'), { recursive: true })
    await expect.poll(() => stored().filter((name) => name.endsWith('.json'))).toEqual([])
  }
  await ui.close()
  const again = await start()
  await expect(again.page.locator('html')).toHaveAttribute('data-theme', 'dark')
  await again.go('Inspect')
  await expect(again.page.getByRole('button', { name: /^game_/ })).toHaveCount(4)
})

test('a corrupt settings file is set aside', async ({ start, home }) => {
  mkdirSync(join(home.root, 'config'), { recursive: true })
  writeFileSync(join(home.root, 'config/settings.json'), '{"version": 1, "recent": ')
  const ui = await start()
  await expect(ui.page.getByRole('alert')).toContainText('settings could not be read')
  const aside = readdirSync(join(home.root, 'config')).find((name) => name.includes('unreadable'))
  expect(readFileSync(join(home.root, 'config', aside), 'utf8')).toBe('{"version": 1, "recent": ')
})
