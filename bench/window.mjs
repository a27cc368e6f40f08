import { readdirSync } from 'node:fs'
import { startBrowser } from '../e2e/hosts.mjs'
import { atMost, count, median, noTarget, report, timeClick, timeTrigo } from './measure.mjs'

async function duringBatch({ page }, composer) {
  await page.getByLabel('Games', { exact: true }).fill('50000000')
  await page.getByRole('button', { name: 'Generate games' }).click()
  await page.getByRole('heading', { name: /^\d+,\d+ of/ }).waitFor()
  const clicks = []
  for (let i = 0; i < 5; i++)
    clicks.push(
      await timeClick(page, 'Inspect', '.samples'),
      await timeClick(page, 'Generate', '.batch-charts'),
    )
  report(
    `A click during a batch on all cores, slowest of ten, composed by ${composer}`,
    Math.max(...clicks),
    noTarget(' ms'),
    `median ${count(median(clicks))} ms`,
  )
  report('Cancelling that batch', await timeClick(page, 'Cancel', '.result-head .path'), atMost(1000, ' ms'))
}

/** Opens a game, and returns a function that gives the draw calls and the script time of an action. */
async function meter(host, home, board, moves) {
  const { page } = host
  timeTrigo(home, `generate -c 1 -b ${board} -m ${moves} --seed 1 -o ${board}`)
  await page.evaluate(() => {
    window.draws = 0
    for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
      const draw = WebGL2RenderingContext.prototype[name]
      WebGL2RenderingContext.prototype[name] = function (...args) {
        window.draws++
        return draw.apply(this, args)
      }
    }
  })
  const name = readdirSync(home.path(board)).find((each) => each.endsWith('.tgn'))
  await host.choose(`${board}/${name}`, () => page.keyboard.press('Control+o'))
  await page.waitForFunction(() => window.draws > 0)
  const profiler = await page.context().newCDPSession(page)
  // The thread's own time leaves out its waits for a core, which software drawing keeps busy.
  await profiler.send('Performance.enable', { timeDomain: 'threadTicks' })
  const totals = async () => ({
    draws: await page.evaluate(() => window.draws),
    script:
      1000 *
      (await profiler.send('Performance.getMetrics')).metrics.find((metric) => metric.name === 'ScriptDuration')
        .value,
  })
  return async function cost(action, wait = 600) {
    const before = await totals()
    await action()
    await page.evaluate(async () => {
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame)
    })
    await page.waitForTimeout(wait)
    const after = await totals()
    return { draws: after.draws - before.draws, script: after.script - before.script }
  }
}

const VIEWS = { Stones: '1', Areas: '2', Groups: '3', 'Slices alone': 'z' }

function inEachView(board, moves, views) {
  return async (host, home) => {
    const { page } = host
    const cost = await meter(host, home, board, moves)
    const press = (key, wait) => cost(() => page.keyboard.press(key), wait)
    for (const view of views) {
      const where = `${view}, ${count(moves)} moves on ${board}`
      await press('End')
      await press(VIEWS[view], 3000)
      const steps = []
      const jumps = []
      for (let i = 0; i < 20; i++) steps.push(await press('ArrowLeft'))
      const { x, y, width } = await page.getByLabel('Move number', { exact: true }).boundingBox()
      for (let i = 1; i <= 20; i++)
        jumps.push(await cost(() => page.mouse.click(x + (width * ((i * 13) % 21)) / 21, y + 8)))
      const [step, jump] = [steps, jumps].map((all) => all.map(({ script }) => script))
      const detail = `medians ${median(step).toFixed(1)} and ${median(jump).toFixed(1)} ms`
      report(
        `${where}: slowest of 20 steps and 20 jumps`,
        Math.max(...step, ...jump),
        atMost(16, ' ms'),
        detail,
      )
      await press('Home')
      const few = await press('Shift+ArrowRight')
      const many = await press('End', 2000)
      report(`${where}: draw calls a frame`, many.draws, atMost(few.draws, ''), `${few.draws} with 10 stones`)
      report(`${where}: draw calls when idle`, (await cost(() => {}, 3000)).draws, atMost(0, ''))
    }
  }
}

export default async function windowed({ home }) {
  // An empty list of arguments leaves the compositing to the emulated graphics card.
  for (const [measure, browserArgs] of [
    [(host) => duringBatch(host, 'the processor')],
    [(host) => duringBatch(host, 'an emulated card'), []],
    [inEachView('19x19x19', 5000, Object.keys(VIEWS)), []],
    [inEachView('7x7x7', 330, ['Areas']), []],
  ]) {
    const host = await startBrowser(home, { browserArgs })
    try {
      await host.page.getByRole('navigation').waitFor()
      await measure(host, home)
    } finally {
      await host.close()
    }
  }
}
