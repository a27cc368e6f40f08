import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './fixtures.mjs'
import { speaking, storeLanguage } from './languages.mjs'

const NAMES = { en: 'English', 'zh-CN': '简体中文' }

async function switchTo(ui, code) {
  if (ui.app)
    await ui.app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), code)
  else {
    await ui.page.getByRole('button', { name: /^(Menu|菜单)$/ }).click()
    await ui.page.getByRole('menuitemradio', { name: NAMES[code] }).click()
  }
  await expect(ui.page.locator('html')).toHaveAttribute('lang', code)
}

const menusOf = (ui) =>
  ui.app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().items.flatMap(({ label, submenu }) => [
      label,
      ...submenu.items.map((item) => item.label),
    ]),
  )

test('a switch loses no game, form or job, and is kept', async ({ start, home }) => {
  const ui = await start()
  const chinese = speaking(ui, 'zh-CN')
  writeFileSync(home.path('taken'), '')
  await ui.field('Folder').fill('taken')
  await ui.button('Generate games').click()
  await expect(ui.page.getByRole('alert')).toContainText('a file of that name is in the way')
  await ui.field('Folder').fill('long')
  await ui.field('Games').fill('7654321')
  await ui.field('Black').selectOption('Tree search')
  await ui.button('Generate games').click()
  await ui.press('Control+n')
  await ui.button('Start').click()
  await ui.button('Pass').click()
  await ui.field('Comment').fill('Pass')

  await switchTo(ui, 'zh-CN')
  await expect(chinese.field('Moves played')).toHaveText('1 / 1')
  await expect(chinese.field('Comment')).toHaveValue('Pass')
  if (ui.app)
    await expect
      .poll(async () => (await menusOf(ui)).filter((label) => label && !/\p{sc=Han}/u.test(label)))
      .toEqual(['English'])
  await chinese.go('Generate')
  await expect(chinese.field('Games')).toHaveValue('7654321')
  await chinese.button('Cancel').click()
  await expect(ui.page.getByRole('heading', { name: '已取消' })).toBeVisible()
  await ui.close()

  const again = await start()
  await speaking(again, 'zh-CN').go('Jobs')
  await again.page.locator('.job-line').last().click()
  await expect(again.page.getByRole('alert')).toContainText(chinese.say('system.fileExists'))
  await switchTo(again, 'en')
  await again.page.locator('.job-line').last().click()
  await expect(again.page.getByRole('alert')).toContainText('a file of that name is in the way')
})

test("a switch reaches the title bar, the board's message, a job's name and a sample's notes", async ({
  ui,
}) => {
  const chinese = speaking(ui, 'zh-CN')
  const message = ui.page.locator('.stage-message')
  await ui.go('Inspect')
  await ui.button('Capture and ko in 3D, with notes').click()
  await expect(ui.field('Moves played')).toHaveText('20 / 20')
  await ui.press('Space')
  await ui.button('Review the whole game').click()
  await ui.press('Space')
  await ui.button('Moves').click()
  await ui.press('Home')
  const note = await ui.field('Comment').inputValue()
  await ui.field('Type a move').fill('qq')
  await ui.press('Enter')
  await expect(message).toContainText('"qq" is not a move')
  await expect(ui.page).toHaveTitle(/^Capture and ko in 3D, with notes/)

  await switchTo(ui, 'zh-CN')
  const title = chinese.say('sample.captureAndKo')
  await expect(ui.page).toHaveTitle(`${title} – Trigo Workbench`)
  await expect(message).toHaveText(/^“qq”.*不是/)
  await expect(chinese.field('Comment')).toHaveValue(chinese.say(note))
  await ui.page.screenshot({ path: test.info().outputPath('switched.png') })
  await chinese.go('Jobs')
  await expect(ui.page.locator('.job-line')).toContainText(title)

  await switchTo(ui, 'en')
  await expect(ui.page.locator('.job-line')).toContainText('Capture and ko in 3D, with notes')
  await ui.go('Inspect')
  await expect(ui.field('Comment')).toHaveValue(note)
})

test("the first start has the system's language, and loads no other", async ({ start, home }) => {
  const english = await start()
  const loaded = []
  english.page.on('request', (request) => loaded.push(request.url()))
  await english.page.reload()
  await english.button('Generate games').waitFor()
  expect(loaded.filter((url) => /\/index-.*\.js/.test(url))).toHaveLength(1)
  expect(loaded.filter((url) => url.includes('zh-CN'))).toEqual([])
  await english.close()

  home.env.LANGUAGE = 'zh_CN'
  const ui = await start({ locale: 'zh-CN' })
  await expect(ui.page.locator('html')).toHaveAttribute('lang', 'zh-CN')
  await expect(ui.button('生成对局')).toBeVisible()
  if (ui.app) expect(await menusOf(ui)).toContain('文件(&F)')
})

test('two tabs of one server differ', async ({ ui }) => {
  test.skip(test.info().project.name !== 'browser', 'for the browser host')
  const page = await ui.page.context().newPage()
  await page.goto(ui.page.url())
  await switchTo({ page }, 'zh-CN')
  await ui.page.reload()
  await ui.field('Board').fill('5*5*')
  await page.getByLabel('棋盘', { exact: true }).fill('5*5*')
  await expect(ui.page.getByText('"5*5*" is not a board')).toBeVisible()
  await expect(page.getByText(/5\*5\*.*不是/)).toBeVisible()
})

test('files are the same in either language', async ({ start, home }) => {
  const written = []
  for (const language of ['en', 'zh-CN']) {
    storeLanguage(home, language)
    const ui = speaking(await start(), language)
    await ui.field('Games').fill('5')
    await ui.text('Seed and machines').click()
    await ui.field('Seed').fill('1')
    await ui.field('Folder').fill(language)
    await ui.button('Generate games').click()
    await ui.button('Open in Library').waitFor()
    await ui.press('Control+n')
    await ui.page.getByRole('dialog').getByLabel(ui.say('White'), { exact: true }).selectOption(ui.say('Tidy'))
    await ui.button('Start').click()
    await ui.field('Moves played').waitFor()
    await ui.press('Shift+R')
    await ui.choose(home.path(language, 'mine.tgn'), () => ui.press('Control+s'))
    await ui.page.getByRole('heading', { name: 'mine.tgn' }).waitFor()
    await ui.download(home.path(language, 'slices.svg'), () => ui.press('Control+Shift+e'))
    await ui.close()
    const names = readdirSync(home.path(language)).filter((name) => name.includes('.', 1))
    written.push(names.sort().map((name) => [name, readFileSync(join(home.path(language), name), 'utf8')]))
  }
  expect(written[0]).toHaveLength(7)
  expect(written[1]).toEqual(written[0])
})

test("an input method's keys are its own", async ({ ui }) => {
  const input = await ui.page.context().newCDPSession(ui.page)
  const compose = (text) =>
    input.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
  await ui.press('Control+n')
  await ui.page.getByRole('dialog').getByLabel('Board').fill('')
  await compose('3x3')
  await ui.press('Enter', 'Escape')
  await input.send('Input.insertText', { text: '3x3' })
  await expect(ui.page.getByRole('dialog').getByLabel('Board')).toHaveValue('3x3')
  await ui.press('Enter')

  await ui.field('Type a move').focus()
  await compose('aa')
  await ui.press('Enter')
  await input.send('Input.insertText', { text: 'aa' })
  await expect(ui.field('Moves played')).toHaveText('0 / 0')
  await ui.press('Enter', 'Escape')
  await input.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'p',
    code: 'KeyP',
    windowsVirtualKeyCode: 229,
  })
  await ui.press('Home', 'End')
  await expect(ui.field('Moves played')).toHaveText('1 / 1')
})
