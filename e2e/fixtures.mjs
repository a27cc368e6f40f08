import AxeBuilder from '@axe-core/playwright'
import { test as base, expect } from '@playwright/test'
import { createHome, startBrowser, startElectron } from './hosts.mjs'

export { expect }

/** A programming error that the main process has logged, with its stack. */
const LOGGED_BUG = /^(?:Type|Range|Reference)Error\b.*(?:\n +at .*)*/gm

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  home: async ({}, use) => {
    const home = createHome()
    await use(home)
    await home.remove()
  },
  /** Starts the workbench on the project's host. An uncaught error in its page, or a bug that it logs, fails the test. */
  start: async ({ home }, use, { project }) => {
    const started = []
    const errors = []
    await use(async (options) => {
      const host = await (project.name === 'electron' ? startElectron : startBrowser)(home, options)
      started.push(host)
      host.page.setDefaultTimeout(20_000)
      host.page.on('pageerror', (error) => errors.push(error.stack))
      await host.page.getByRole('navigation').waitFor()
      return { ...host, ...pageTools(host) }
    })
    for (const host of started) {
      await host.close()
      errors.push(...(host.stderr().match(LOGGED_BUG) ?? []))
    }
    expect(errors).toEqual([])
  },
  ui: async ({ start }, use) => use(await start()),
})

function pageTools({ page, choose }) {
  const button = (name) => page.getByRole('button', { name, exact: true })
  return {
    button,
    field: (label) => page.getByLabel(label, { exact: true }),
    go: (screen) => page.getByRole('navigation').getByRole('button', { name: screen }).click(),
    press: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key)
    },
    open: (path) => choose(path, () => page.keyboard.press('Control+o')),
    openFolder: (path) => choose(path, () => page.keyboard.press('Control+Shift+o')),
    /** Clicks a point of a slice of a board that is `size` points wide. */
    async clickSlice(name, size, column, row) {
      const slice = page.getByRole('img', { name: `Slice ${name}` })
      const cell = ((await slice.boundingBox()).width - 14) / size
      await slice.click({ position: { x: 14 + (column + 0.5) * cell, y: 14 + (row + 0.5) * cell } })
    },
    /** The picture on the 3D canvas, once it has stopped changing. */
    async picture() {
      let last
      await expect(async () => {
        const before = last
        last = await page.locator('.stage-3d canvas').screenshot()
        expect(before?.equals(last)).toBe(true)
      }).toPass()
      return last
    },
    /** Keeps a screenshot with the test's results, and checks the screen with axe. */
    async review(name) {
      await page.waitForTimeout(500)
      await page.screenshot({ path: test.info().outputPath(`${name}.png`) })
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze()
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
      expect
        .soft(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`))
        .toEqual([])
    },
  }
}
