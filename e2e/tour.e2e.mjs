// One walk over every screen and its faults: in Chinese to be looked at, and in the pseudo-language to find English.
import { execFile } from 'node:child_process'
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from './fixtures.mjs'
import { CLI, ROOT } from './hosts.mjs'
import { speaking, storeLanguage, watchTexts } from './languages.mjs'

const LONG = { timeout: 120_000 }

/** What no language translates. */
const VERBATIM = Object.values({
  paths: /\S*[\\/]\S+|[\w-]+\.(tgn|onnx|pt|py|json)\b|\b(output|arena|run)$/g,
  rooms: /\b[\da-f]{8}\b/g,
  names: /\b(Trigo( Workbench)?|TGN|SGF|NPZ|CSV|JSONL|Parquet|PyTorch|UTF-\d+( [LB]E)?|onnxruntime-node)\b/g,
  units: /\b[kMGT]B\b/g,
  typed: /\b(random|Perfect|net|mcts:\d+|Guest)\b/g,
  coordinates: /\b[abyz0]{2,3}\b/g,
  inFiles: /Not read:/g,
})

function englishIn(texts) {
  return texts.filter((text) => /[a-z]{2}/i.test(VERBATIM.reduce((rest, each) => rest.replace(each, ''), text)))
}

const alert = (ui) => ui.page.getByRole('alert').first()
const dialog = (ui) => ui.page.getByRole('dialog')

async function generate(ui, home) {
  await ui.review('generate-empty')
  await ui.field('Board').fill('5*5*')
  await ui.field('Games').fill('-3')
  await expect(ui.button('Generate games')).toBeDisabled()
  await ui.review('generate-faults')
  await ui.field('Board').fill('3x3x3')
  await ui.field('Games').fill('40')
  for (const kind of await ui.field('White').locator('option').allTextContents())
    await ui.field('White').selectOption(kind)
  await ui.field('White').selectOption(ui.say('Tidy'))
  writeFileSync(home.path('1'), '')
  await ui.field('Folder').fill('1')
  await ui.button('Generate games').click()
  await expect(alert(ui)).toBeVisible()
  await ui.review('generate-failed')
  await ui.field('Folder').fill('2')
  await ui.button('Generate games').click()
  await ui.button('Open in Library').waitFor()
  await ui.review('generate')
}

async function browse(ui, home) {
  writeFileSync(home.path('2/bad.tgn'), '[Board 3x3]\n1. aa aa\n')
  writeFileSync(home.path('2/worse.tgn'), '[Board 3x]\n1. aa\n')
  await ui.choose(home.path('2'), () => ui.press('Control+Shift+o'))
  await expect(ui.field('Games shown')).toContainText('42')
  for (const panel of await ui.page
    .getByRole('group', { name: ui.say('Panel') })
    .getByRole('button')
    .all()) {
    await panel.click()
    await ui.review(`library-${await panel.textContent()}`)
  }
  await ui.button('Label…').click()
  await ui.field('Share of the positions').fill('150%')
  await ui.review('label')
  await ui.field('Share of the positions').fill('5%')
  await ui.button('Label games').click()
  await expect.poll(() => readdirSync(home.path('2')).join()).toContain('.search')
}

async function exportGames(ui, home) {
  await ui.go('Export')
  await ui.field('New folder').fill('2')
  await expect(ui.button('Use an unused name')).toBeVisible()
  await ui.review('export-fault')
  await ui.field('New folder').fill('3')
  await ui.page.getByRole('button', { name: '80/10/10' }).click()
  for (const [format, sign] of Object.entries({ NPZ: 'planes', CSV: 'wipe_out', TGN: '[Board' })) {
    await ui.page.getByRole('button', { name: format, exact: true }).click()
    await expect(ui.page.getByRole('region', { name: ui.say('Preview') })).toContainText(sign)
    await ui.review(`export-${format}`)
  }
  await ui.button('Export games').click()
  await ui.button('Show in folder').waitFor()
  await ui.review('exported')
  expect(JSON.parse(readFileSync(home.path('3/manifest.json'), 'utf8')).counts).toBeDefined()
}

async function inspect(ui, home) {
  await ui.go('Inspect')
  await ui.review('welcome')
  await ui.button('sample.captureAndKo').click()
  await expect(ui.field('Moves played')).toHaveText('20 / 20')
  await ui.press('ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'g', '2', 'Space')
  await ui.button('Review the whole game').click()
  await ui.button('Add the review as comments').waitFor(LONG)
  await ui.page.locator('.slice').first().hover()
  await ui.review('analysis')
  await ui.press('Space', '3', 'o', 'b', '.')
  for (const tab of ['Tree', 'Tags']) {
    await ui.button(tab).click()
    await ui.review(`inspect-${tab}`)
  }
  await ui.press('1', '?')
  await ui.review('keys')
  await ui.press('Escape')
  writeFileSync(home.path('broken.tgn'), '[Board 3x3x3]\n1. 000 aaa\n2. aaa zzz\n; +7\n')
  await ui.choose(home.path('broken.tgn'), () => ui.press('Control+o'))
  await expect(alert(ui)).toContainText(ui.say('illegal.occupied'))
  await ui.review('broken')
  await ui.press('e')
  await ui.review('editor')
  await ui.button('Done').click()
}

async function play(ui, home) {
  await ui.press('Control+n')
  await dialog(ui).getByLabel(ui.say('Board'), { exact: true }).fill('3x3')
  await dialog(ui).getByLabel(ui.say('White'), { exact: true }).selectOption(ui.say('Tree search'))
  await ui.review('new-game')
  await ui.button('Start').click()
  await ui.field('Type a move').fill('aa')
  await ui.press('Enter')
  await expect(ui.field('Moves played')).toHaveText('2 / 2')
  await ui.field('Type a move').fill('aa')
  await ui.press('Enter', 'Escape', 'h', 'Space')
  await ui.review('play')
  await ui.press('Space', 'Shift+R', 'Control+n')
  await ui.review('unsaved')
  await ui.choose(home.path('played.tgn'), () =>
    dialog(ui)
      .getByRole('button', { name: ui.say('Save'), exact: true })
      .click(),
  )
  await expect.poll(() => readdirSync(home.files)).toContain('played.tgn')
  expect(readFileSync(home.path('played.tgn'), 'utf8')).toMatch(/^[\n -~]+ Resign\n/)
  await ui.button('Cancel').click()
}

async function compete(ui) {
  await ui.go('Arena')
  await ui.field('Board').fill('3x3x3')
  await ui.field('Games per pairing').fill('0')
  await ui.review('arena-fault')
  await ui.field('Games per pairing').fill('2')
  await ui.field('Folder').fill('4')
  await ui.button('Start tournament').click()
  await ui.button('Open in Library').waitFor(LONG)
  await ui.review('standings')
  await ui.field('Format|tournament').selectOption(ui.say('Knockout'))
  await ui.button('Start tournament').click()
  await ui.page.getByRole('region', { name: ui.say('Bracket') }).waitFor()
  await ui.button('Open in Library').waitFor(LONG)
  await ui.review('bracket')
}

async function playLive(ui, home) {
  await ui.button('Live games').click()
  await ui.button('Start hosting').click()
  await ui.field('Your name').fill('7'.repeat(41))
  await ui.review('live')
  await ui.field('Your name').fill('7')
  await ui.button('Connect').click()
  await ui.field('Board').waitFor()
  await ui.review('lobby')
  await ui.button('Find a game').click()
  await ui.review('waiting')
  const address = await ui.field('Address to give out').inputValue()
  const words = [CLI, 'connect', address, '--player', 'random', '--name', '8']
  const bot = promisify(execFile)(process.execPath, words, { env: home.env })
  await ui.field('Type a move').fill('000')
  await ui.press('Enter')
  await expect(ui.page.locator('.move-row')).toHaveCount(2)
  await ui.review('live-game')
  await ui.button('Resign').click()
  await dialog(ui)
    .getByRole('button', { name: ui.say('Resign') })
    .click()
  await bot
  await ui.review('live-result')
}

async function train(ui, home) {
  writeFileSync(home.path('notes.onnx'), 'no weights here')
  copyFileSync(join(ROOT, 'resources/net.onnx'), home.path('gone.onnx'))
  await ui.go('Models')
  await ui.field('Rounds').fill('0')
  await ui.review('train')
  await ui.field('Rounds').fill('1')
  await ui.field('Board').fill('3x3')
  for (const fold of await ui.page.locator('summary').all()) await fold.click()
  for (const label of ['Teacher games', 'Gating games', 'Ladder games', 'Steps in round 0'])
    await ui.field(label).fill('40')
  await ui.button('Start training').click()
  await ui.button('More rounds').waitFor(LONG)
  await ui.review('trained')
}

async function measure(ui, home) {
  const compare = ui.page.locator('.form-foot').getByRole('button', { name: ui.say('Compare') })
  await ui.page
    .getByRole('group', { name: ui.say('Models') })
    .getByRole('button', { name: ui.say('Compare') })
    .click()
  await ui.button("Use the Library's games").click()
  await ui.page.getByRole('checkbox', { name: ui.say('Ladder') }).uncheck()
  const broken = ui.page.getByRole('checkbox', { name: 'gone.onnx' })
  await broken.check()
  rmSync(home.path('gone.onnx'))
  await compare.click()
  await expect(alert(ui)).toContainText('gone.onnx')
  await ui.review('model-fault')
  await broken.uncheck()
  await compare.click()
  await ui.page.getByRole('table', { name: ui.say('Metrics') }).waitFor(LONG)
  await ui.review('compared')
}

async function listJobs(ui) {
  await ui.go('Jobs')
  for (const [place, job] of (await ui.page.locator('.job-list button').all()).entries()) {
    await job.click()
    await ui.review(`job-${place}`)
  }
}

for (const language of ['zh-CN', 'pseudo'])
  test(`every screen and its faults, in ${language}`, async ({ start, home }) => {
    test.skip(language === 'pseudo' && test.info().project.name !== 'browser', 'both hosts show the same page')
    test.setTimeout(400_000)
    storeLanguage(home, language)
    const ui = speaking(await start(), language)
    await ui.resize(1024, 700)
    ui.review = async (name) => {
      await ui.page.waitForTimeout(400)
      if (language !== 'pseudo') await ui.page.screenshot({ path: test.info().outputPath(`${name}.png`) })
    }
    await ui.page.evaluate(watchTexts)
    for (const visit of [
      generate,
      browse,
      exportGames,
      inspect,
      play,
      compete,
      playLive,
      train,
      measure,
      listJobs,
    ])
      await test.step(visit.name, () => visit(ui, home))
    if (language !== 'pseudo') return
    const texts = await ui.page.evaluate(() => [...window.shown])
    expect(texts).toContain(ui.say('Generate games'))
    expect(englishIn(texts)).toEqual([])
  })
