import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from '@playwright/test'
import { createHome, ROOT, startElectron } from './hosts.mjs'

const executablePath = join(ROOT, 'dist/linux-unpacked/trigo-workbench')

test('the unpacked Linux build generates a batch from its archive, plays its network, finds its trainer, opens a sample and hosts an arena', async () => {
  expect(readdirSync(join(dirname(executablePath), 'resources'))).toContain('app.asar')
  expect(readdirSync(join(dirname(executablePath), 'resources'))).not.toContain('app')
  const home = createHome()
  const { page, close } = await startElectron(home, { executablePath })
  const button = (name) => page.getByRole('button', { name, exact: true })
  try {
    await page.getByRole('button', { name: 'Capture and ko' }).click()
    await expect(page.getByLabel('Moves played')).toHaveText('20 / 20')
    await button('Generate').click()
    await page.getByLabel('Games', { exact: true }).fill('500')
    // These two boards take the two engines of the kernel.
    await page.getByLabel('Board', { exact: true }).fill('5x5x5,7x7x7')
    await button('Generate games').click()
    await expect(page.getByRole('heading', { name: '500 games written' })).toBeVisible()
    expect(JSON.parse(home.trigo('stats', 'output', '--json'))).toMatchObject({ games: 500, invalid: 0 })
    await page.getByRole('button', { name: /^Good games/ }).click()
    await page.getByLabel('Games', { exact: true }).fill('6')
    await button('Generate games').click()
    await expect(page.getByRole('heading', { name: /^6 games written/ })).toBeVisible({ timeout: 60_000 })
    await button('Models').click()
    await expect(page.getByText(/This takes .* with PyTorch/)).toBeVisible({ timeout: 60_000 })
    await button('Arena').click()
    await button('Live games').click()
    await button('Start hosting').click()
    const address = await page.getByLabel('Address to give out').inputValue()
    const [script] = /assets\/[\w-]+\.js/.exec(await (await fetch(address)).text())
    expect((await fetch(new URL(script, address))).status).toBe(200)
  } finally {
    await close()
    await home.remove()
  }
})

test('its Python package plays through the app, without Node', async () => {
  const home = createHome()
  const packageFolder = join(dirname(executablePath), 'resources/app.asar.unpacked/python')
  const script = `
import trigo
uniform = lambda observations: (observations["action_mask"] * 0, observations["komi"])
print(trigo.generate(black=uniform, white="net", board="3x3x3", count=3, opening=4, seed=1)["played"])
print(trigo.workbench.find_workbench().words[0])`
  const env = { ...home.env, PYTHONPATH: packageFolder, PYTHONDONTWRITEBYTECODE: '1' }
  try {
    expect(readdirSync(packageFolder).sort()).toEqual(['pyproject.toml', 'trigo'])
    const options = { cwd: home.files, env, encoding: 'utf8' }
    expect(execFileSync(process.env.PYTHON ?? 'python3', ['-c', script], options)).toBe(
      `3\n${executablePath}\n`,
    )
  } finally {
    await home.remove()
  }
})
