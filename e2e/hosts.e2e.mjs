import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { adviseOnSandbox } from '../scripts/sandbox-advice.mjs'
import { expect, test } from './fixtures.mjs'
import { ELECTRON_FLAGS, electronPath, ROOT } from './hosts.mjs'

const only = (name) =>
  test.beforeEach(() => test.skip(test.info().project.name !== name, `for the ${name} host`))

test.describe('the desktop app', () => {
  only('electron')
  const clickMenu = (ui, id) =>
    ui.app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id)
  const clickRole = (ui, role) =>
    ui.app.evaluate(({ Menu, BrowserWindow }, wanted) => {
      const [window] = BrowserWindow.getAllWindows()
      const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items)
      items.find((item) => item.role === wanted).click(undefined, window, window.webContents)
    }, role)
  const closeWindow = (ui) =>
    ui.app.evaluate(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()))

  test('opens the path that it is given, and that of a second launch', async ({ start, home }) => {
    for (const name of ['one', 'two'])
      writeFileSync(join(home.root, `${name}.tgn`), '[Board 3x3]\n\n1. 00 aa\n')
    const ui = await start({ args: [join(home.root, 'one.tgn')] })
    await expect(ui.page.getByRole('heading', { name: 'one.tgn' })).toBeVisible()
    const second = spawn(electronPath(), [...ELECTRON_FLAGS, ROOT, 'two.tgn'], {
      cwd: home.root,
      env: home.env,
    })
    expect(await once(second, 'exit')).toEqual([0, null])
    await expect(ui.page.getByRole('heading', { name: 'two.tgn' })).toBeVisible()
    await clickMenu(ui, 'back')
    await expect(ui.field('Moves played')).toHaveText('1 / 2')
    await ui.page.bringToFront()
    await clickMenu(ui, 'copy')
    await expect
      .poll(() => ui.app.evaluate(({ clipboard }) => clipboard.readText()))
      .toBe('[Board 3x3]\n\n1. 00 aa\n')
    await clickMenu(ui, 'paste')
    await expect(ui.page.getByRole('heading', { name: 'Pasted game' })).toBeVisible()
    await ui.field('Comment').focus()
    await clickRole(ui, 'paste')
    await expect(ui.field('Comment')).toHaveValue(/1\. 00 aa/)
    await ui.field('Comment').fill('A note')
    for (const role of ['selectall', 'copy']) await clickRole(ui, role)
    await expect.poll(() => ui.app.evaluate(({ clipboard }) => clipboard.readText())).toBe('A note')
  })

  test('takes a relative TRIGO_HOME', async ({ start, home }) => {
    home.env.TRIGO_HOME = relative('.', home.root)
    const ui = await start()
    expect(await ui.app.evaluate(({ app }) => app.getPath('userData'))).toBe(join(home.root, 'config/desktop'))
  })

  test('has advice for a user whose system refuses the sandbox', async ({ home }) => {
    const asUser = ['--user', '--map-user=1000', '--map-group=1000']
    test.skip(spawnSync('unshare', [...asUser, 'true']).status !== 0, 'needs user namespaces, to be no root')
    const words = [...asUser, electronPath(), '--disable-namespace-sandbox', ROOT]
    const { stderr } = spawnSync('unshare', words, { env: home.env, encoding: 'utf8', timeout: 30_000 })
    expect(adviseOnSandbox(stderr, electronPath())).toMatch(/chmod 4755 '.*\/chrome-sandbox'/)
  })

  test('asks before closing with unsaved work, and remembers its size', async ({ start, home }) => {
    writeFileSync(home.path('game.tgn'), '[Board 3x3]\n\n1. 00\n')
    const ui = await start({ args: [home.path('game.tgn')] })
    await ui.resize(1100, 760)
    await ui.button('Pass').click()
    await expect(ui.page.getByText('not saved')).toBeVisible()
    await closeWindow(ui)
    await Promise.all([
      once(ui.app.process(), 'exit'),
      ui.page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click(),
    ])
    expect(readFileSync(home.path('game.tgn'), 'utf8')).toContain('1. 00 Pass')
    const again = await start()
    expect(await again.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize())).toEqual(
      [1100, 760],
    )
  })

  test('keeps awake during a batch, asks before it closes, and leaves only whole games', async ({
    ui,
    home,
  }) => {
    await ui.app.evaluate(({ BrowserWindow }) => {
      globalThis.bars = []
      BrowserWindow.getAllWindows()[0].setProgressBar = (share) => globalThis.bars.push(share)
    })
    await ui.field('Games').fill('50000000')
    await ui.button('Generate games').click()
    await expect(ui.page.getByRole('heading', { name: /^[1-9][\d,]* of/ })).toBeVisible()
    expect(await ui.app.evaluate(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0))).toBe(true)
    expect(await ui.app.evaluate(() => globalThis.bars.some((share) => share > 0 && share < 1))).toBe(true)
    await closeWindow(ui)
    await ui.page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click()
    await expect(ui.button('Generating')).toBeVisible()
    await closeWindow(ui)
    await Promise.all([once(ui.app.process(), 'exit'), ui.button('Stop and close').click()])
    const [record, ...others] = readdirSync(home.path('output/.trigo')).sort()
    const { results } = JSON.parse(readFileSync(home.path('output/.trigo', record), 'utf8'))
    expect(others).toEqual([expect.stringMatching(/\.names$/)])
    expect(results.status).toBe('cancelled')
    expect(JSON.parse(home.trigo('stats', 'output', '--json'))).toMatchObject({
      games: results.written,
      invalid: 0,
    })
  })

  test('quits while a task is stuck in a read that never returns', async ({ start, home }) => {
    test.skip(process.platform === 'win32', 'it needs a named pipe')
    spawnSync('mkfifo', [home.path('pipe.tgn')])
    const ui = await start({ args: [home.path('pipe.tgn')] })
    const pipe = await open(home.path('pipe.tgn'), 'w')
    const [[, signal]] = await Promise.all([once(ui.app.process(), 'exit'), closeWindow(ui)])
    await pipe.close()
    expect(signal).toBe('SIGKILL')
  })

  test('offers to close a hung page that has unsaved work, and brings the game back', async ({
    start,
    home,
  }) => {
    writeFileSync(home.path('game.tgn'), '[Board 3x3]\n\n1. 00\n')
    const ui = await start({ args: [home.path('game.tgn')] })
    await ui.button('Pass').click()
    await expect(ui.page.getByText('not saved')).toBeVisible()
    const hasDraft = () =>
      readdirSync(home.root, { recursive: true }).some(
        (name) =>
          /drafts.*\.json$/.test(name) && readFileSync(join(home.root, name), 'utf8').includes('00 Pass'),
      )
    await expect.poll(hasDraft).toBe(true)
    const exit = once(ui.app.process(), 'exit')
    await ui.app.evaluate(({ BrowserWindow, dialog }) => {
      dialog.showMessageBox = async (_window, { message }) => ({
        response: message === 'The window is not responding.' ? 0 : 1,
      })
      const [window] = BrowserWindow.getAllWindows()
      void window.webContents.executeJavaScript('for (;;);')
      window.close()
    })
    await exit
    const again = await start()
    await expect(again.page.getByText('This game had unsaved changes')).toBeVisible()
  })

  test('keeps Node from the page, and asks before it touches a path that was only typed', async ({
    ui,
    home,
  }) => {
    expect(await ui.page.evaluate(() => [typeof require, typeof process, window.open('about:blank')])).toEqual([
      'undefined',
      'undefined',
      null,
    ])
    await ui.app.evaluate(({ dialog }) => {
      dialog.showMessageBox = async () => ({ response: 1 })
    })
    await ui.field('Folder').fill(join(home.root, 'elsewhere'))
    await ui.button('Generate games').click()
    await expect(ui.page.getByRole('alert')).toContainText('Not allowed')
    expect(readdirSync(home.root)).not.toContain('elsewhere')
  })

  test('runs an external player once the user allows it', async ({ ui }) => {
    await ui.app.evaluate(({ dialog }) => {
      dialog.showMessageBox = async () => ({ response: 0 })
    })
    await ui.field('Games').fill('2')
    await ui.field('Black').selectOption('JS module')
    await ui.field('Black: path').fill(join(ROOT, 'examples/capturing-bot.mjs'))
    await ui.button('Generate games').click()
    await expect(ui.page.getByRole('heading', { name: '2 games written' })).toBeVisible()
    await expect(ui.page.getByText('forfeit')).toBeHidden()
  })

  test("shows a batch's folder in the file manager", async ({ ui, home }) => {
    await ui.app.evaluate(({ shell }) => {
      shell.showItemInFolder = (path) => Object.assign(globalThis, { revealed: path })
    })
    await ui.field('Games').fill('2')
    await ui.button('Generate games').click()
    await ui.button('Show in folder').click()
    await expect.poll(() => ui.app.evaluate(() => globalThis.revealed)).toBe(home.path('output'))
  })
})

test.describe('the browser', () => {
  only('browser')

  test('plays on the slices when there is no WebGL', async ({ start }) => {
    const ui = await start({ browserArgs: ['--disable-3d-apis'] })
    await ui.go('Inspect')
    await ui.page.getByRole('button', { name: 'Capture and ko' }).click()
    await ui.clickSlice('z = z', 5, 0, 0)
    await expect(ui.field('Moves played')).toHaveText('21 / 21')
    await expect(ui.page.locator('.stage-3d')).toHaveCount(0)
    await ui.review('no-webgl')
  })

  test('has a menu in the page, with a file browser', async ({ ui, home }) => {
    home.trigo('generate', '-c', '1', '-o', 'games')
    await ui.button('Menu').click()
    await ui.page.getByRole('menuitem', { name: 'File' }).click()
    await ui.review('menu')
    await ui.page.getByRole('menuitem', { name: 'Open file' }).click()
    await ui.button('games').click()
    await ui.review('file-browser')
    await ui.page.getByRole('button', { name: /^game_/ }).dblclick()
    await expect(ui.page.getByRole('heading', { name: /^game_/ })).toBeVisible()
  })
})
