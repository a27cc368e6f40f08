import { readdirSync } from 'node:fs'
import { startBrowser } from '../e2e/hosts.mjs'
import { atMost, report, timeClick, timeTrigo } from './measure.mjs'

/** In a server that has searched nothing yet, with the analyst that the window suggests. */
export async function reportFirstVerdict(home) {
  timeTrigo(home, 'generate -c 1 -b 5x5x5 --black net --white net --seed 1 -o reviewed')
  const name = readdirSync(home.path('reviewed')).find((each) => each.endsWith('.tgn'))
  const host = await startBrowser(home)
  try {
    const { page } = host
    await page.getByRole('navigation').waitFor()
    await host.choose(`reviewed/${name}`, () => page.keyboard.press('Control+o'))
    await page.getByRole('button', { name: 'Review the whole game' }).waitFor()
    // Drawing in software takes both cores for the board's first frames.
    await page.waitForTimeout(4000)
    const start = performance.now()
    const first = await timeClick(
      page,
      'Review the whole game',
      '[aria-label="Lead and win rate over the game"]',
    )
    await page.getByRole('button', { name: 'Add the review as comments' }).waitFor()
    const detail = `all of it in ${((performance.now() - start) / 1000).toFixed(1)} s`
    report('From a click to the first win rate of a review on 5x5x5', first, atMost(1000, ' ms'), detail)
  } finally {
    await host.close()
  }
}
