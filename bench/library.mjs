import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { startBrowser } from '../e2e/hosts.mjs'
import { atMost, compare, count, noTarget, percentile, report, timeNode, timeTrigo } from './measure.mjs'

/** From the change of a control to the frame that shows the table's new rows. */
function timeChange(page, selector, value) {
  return page.evaluate(
    async ([target, choice]) => {
      const control = document.querySelector(target)
      const start = performance.now()
      const changed = new Promise((done) => {
        new MutationObserver(done).observe(document.querySelector('.game-table .virtual-list'), {
          subtree: true,
          characterData: true,
        })
      })
      if (choice === undefined) control.click()
      else Object.assign(control, { value: choice }).dispatchEvent(new Event('change', { bubbles: true }))
      await changed
      await new Promise(requestAnimationFrame)
      return performance.now() - start
    },
    [selector, value],
  )
}

export async function browse(home, folder) {
  // Without a graphics card, the processor composes a page far faster than an emulated one does.
  const host = await startBrowser(home)
  const { page } = host
  try {
    await page.getByRole('navigation').waitFor()
    await host.choose(folder, () => page.keyboard.press('Control+Shift+o'))
    // The board is drawn in software here, which would be measured too.
    await page.getByRole('button', { name: 'Health' }).click()
    await page.getByRole('button', { name: 'Scan again' }).waitFor({ timeout: 300_000 })
    await page.getByText('1,000,000 games').waitFor()
    const wipeOuts = `[id="${await page.getByLabel('Wipe-outs').getAttribute('id')}"]`
    const times = []
    for (const column of ['moves', 'moves', 'score', 'score'])
      times.push(await timeChange(page, `[data-column=${column}] button`))
    for (const choice of ['false', '']) times.push(await timeChange(page, wipeOuts, choice))
    report(
      'Filter or sort 1,000,000 games in the window, slowest of six',
      Math.max(...times),
      atMost(200, ' ms'),
    )
    const frames = await page.evaluate(async () => {
      const list = document.querySelector('.game-table .virtual-list')
      const stamps = []
      for (let frame = 0; frame < 300; frame++) {
        list.scrollTop += frame % 50 === 0 ? 1e6 : 40
        stamps.push(await new Promise(requestAnimationFrame))
      }
      return stamps.slice(1).map((stamp, i) => stamp - stamps[i])
    })
    report(
      'Time between frames while scrolling them, median',
      percentile(frames, 0.5),
      noTarget(' ms'),
      `95th percentile ${count(percentile(frames, 0.95))} ms`,
    )
  } finally {
    await host.close()
  }
}

export default async function library({ home, baseline }) {
  const forget = () => rmSync(join(home.root, 'cache'), { recursive: true, force: true })
  timeTrigo(home, 'generate -c 50000 -b 5x5x5 --seed 1 -o some')
  const readLoop = () => timeNode(home, [baseline, 'read', 'some']).seconds
  const stats = () => timeTrigo(home, 'stats some').seconds
  for (const [work, measure, most] of [
    ['First', () => forget() ?? stats(), 3],
    ['Second', stats, 1],
  ]) {
    const { ratio, ours, theirs, spread } = compare(measure, readLoop)
    report(
      `${work} \`stats\` of 50,000 files, against reading them`,
      ratio,
      atMost(most),
      `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s; rounds ${spread}`,
    )
  }

  const [tenth, whole] = [1e5, 1e6].map((games) => {
    const generate = timeTrigo(home, `generate -c ${games} -b 5x5x5 --seed 1 -o in${games}`)
    const scan = timeTrigo(home, `stats in${games}`)
    const exports = ['parquet', 'tgn'].map((format) =>
      timeTrigo(home, `export in${games} --to ${format}${games} --format ${format} --split 80/10/10`),
    )
    return {
      'generate, a file a game': generate,
      scan,
      'export as Parquet': exports[0],
      'export as TGN': exports[1],
    }
  })
  for (const [work, { seconds, megabytes }] of Object.entries(whole)) {
    const growth = `${count(seconds)} s, ${(seconds / tenth[work].seconds).toFixed(1)} times as long as 100,000`
    report(
      `Peak memory, 1,000,000 files: ${work}`,
      megabytes,
      atMost(work.startsWith('generate') ? 300 : 1000, ' MB'),
      growth,
    )
  }
  await browse(home, 'in1000000')
}
