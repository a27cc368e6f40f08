import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import iconv from 'iconv-lite'
import { expect, test } from './fixtures.mjs'

const HANDICAP = '(;SZ[9]HA[2]KM[6.5]RE[W+R]PB[黑方选手]PW[白方选手]AB[cg][gc];W[gg];B[cc];W[ee])'

test('a handicap game in an old encoding opens, with its komi and result, and can be played on', async ({
  ui,
  home,
}) => {
  const { page } = ui
  writeFileSync(home.path('old.sgf'), iconv.encode(HANDICAP.replace('W+R', 'B+2.5'), 'gbk'))
  await ui.open(home.path('old.sgf'))
  const names = page.locator('.score-name')
  await expect(names).toHaveText(['Result', '黑方选手', '白方选手'])
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('guess: GBK')
  await expect(ui.field('Lead')).toHaveText('B+2.5')
  await ui.review('handicap')
  await ui.press('ArrowLeft')
  // Three black stones against one white, with komi.
  await expect(ui.field('Lead')).toHaveText('W+4.5')

  await ui.field('Encoding').selectOption('euc-kr')
  await expect(names.nth(1)).not.toHaveText('黑方选手')
  await ui.field('Encoding').selectOption('gbk')
  await expect(names.nth(1)).toHaveText('黑方选手')
  await expect(page.getByRole('region', { name: 'Problems' })).toBeHidden()

  await page.getByRole('button', { name: 'Go to the start' }).click()
  await ui.press('Control+n')
  await page.getByLabel('Play on from the position shown').check()
  await ui.field('White').selectOption('tidy')
  await ui.review('play-on')
  await ui.button('Start').click()
  await expect(ui.field('Moves played')).toHaveText('1 / 1')
  await ui.choose(home.path('on.tgn'), () => ui.press('Control+s'))
  await expect(page.getByRole('heading', { name: 'on.tgn' })).toBeVisible()
  expect(readFileSync(home.path('on.tgn'), 'utf8')).toMatch(
    /SetupBlack "cx xc".*ToPlay "White".*Komi "6.5".*\n1\.\.\. \w\w\n/s,
  )
})

test('a game that is opened during a long save is saved to its own file', async ({ ui, home }) => {
  const { page } = ui
  home.trigo(...'generate -c 100000 -b 4x4x4 --seed 1 --games-per-file 100000 -o big'.split(' '))
  const pack = home.path(
    'big',
    readdirSync(home.path('big')).find((name) => name.endsWith('.tgn')),
  )
  const before = readFileSync(pack, 'utf8')
  writeFileSync(home.path('other.tgn'), '[Board 3x3]\n1. 00\n')
  await ui.open(pack)
  await ui.field('Comment').fill('first')
  await ui.field('Comment').blur()
  await ui.press('Control+s')
  await ui.open(home.path('other.tgn'))
  await expect(page.getByRole('heading', { name: 'other.tgn' })).toBeVisible()
  await ui.field('Comment').fill('second')
  await ui.field('Comment').blur()
  await ui.press('Control+s')
  await expect.poll(() => readFileSync(home.path('other.tgn'), 'utf8')).toContain('{ second }')
  expect(readFileSync(pack, 'utf8').replace(' { first }', '') === before).toBe(true)
})

test('the Library shows results with komi, and a filter that cannot be read blocks the export', async ({
  ui,
  home,
}) => {
  const { page } = ui
  mkdirSync(home.path('games'))
  const games = {
    'a.tgn': '[Board 3x3]\n[Komi "9.3"]\n1. 00 Pass 2. Pass',
    'b.tgn': '[Board 3x3]\n1. aa zz',
    'c.tgn': '[Board 5x5]\n1. Pass 00',
    'd.tgn':
      '[Board 5x5]\n1. aa ab 2. zz ba 3. zy yy 4. Pass yz 5. Pass z0 6. b0 by 7. Pass bb 8. Pass a0 9. Pass 00 10. 0a Pass',
    'e.sgf': iconv.encode(HANDICAP, 'gbk'),
  }
  for (const [name, text] of Object.entries(games)) writeFileSync(home.path('games', name), text)
  await ui.openFolder(home.path('games'))
  const column = (name) => page.locator(`[role=gridcell][data-column=${name}]`)
  await expect(column('result')).toHaveText(['W+0.3', 'Level', 'W+25', /W\+/, 'W+R'])
  await expect(column('score').first()).toHaveText('B+9')
  await ui.review('results')
  await ui.field('Encoding').selectOption('euc-kr')
  await expect(column('black').last()).toHaveText(/^[^黑]+$/)
  await ui.field('Encoding').selectOption('gbk')
  await expect(column('black').last()).toHaveText('黑方选手')

  await ui.field('Score from').fill('W+')
  await ui.field('Wipe-outs').selectOption('Leave out')
  await expect(ui.button('Export…')).toBeDisabled()
  await ui.review('bad-filter')
  await ui.go('Export')
  await expect(page.getByRole('alert')).toContainText('filters is invalid')
  await expect(ui.button('Export games')).toBeDisabled()
  await expect(ui.button('Copy the command line')).toBeDisabled()

  await ui.go('Library')
  await ui.field('Score from').fill('W+10')
  await expect(ui.field('Games shown')).toHaveText('1 of 5 games')
  await ui.button('Export…').click()
  await ui.button('CSV').click()
  await ui.button('Export games').click()
  await expect(page.getByRole('heading', { name: '1 game exported' })).toBeVisible()
  expect(readFileSync(home.path('dataset/games-00000.csv'), 'utf8')).toContain('d.tgn')
})

test('a save and an export first name what they cannot keep, in every game of a collection', async ({
  ui,
  home,
}) => {
  const { page } = ui
  mkdirSync(home.path('club'))
  writeFileSync(
    home.path('club', 'lessons.sgf'),
    `(;SZ[9]GC[Black to live]SO[Club]TM[600];B[cc]N[Wrong]BM[1]LB[dd:A])
(;SZ[9];B[cc](;W[gg])(;AW[dd];B[ee]))
(;SZ[9];B[dd];W[gg];AE[dd])`,
  )
  await ui.open(home.path('club', 'lessons.sgf'))
  await expect(ui.field('Comment')).toHaveValue('[%name Wrong]\n[%bad-move]\n[%label dd:A]')
  await ui.press('Control+s')
  await expect(page.getByRole('dialog')).toContainText(/2 games.*Game 2, line 2.*Game 3, line 3/)
  await ui.review('save-losses')
  await ui.choose(home.path('lessons.tgn'), () => ui.button('Save anyway').click())
  await expect(page.getByRole('heading', { name: 'lessons.tgn' })).toBeVisible()
  expect(readFileSync(home.path('lessons.tgn'), 'utf8')).toMatch(/"Black to live".*\[%label dd:A\]/s)

  await ui.openFolder(home.path('club'))
  await ui.button('Export…').click()
  await expect(page.getByText('leaves out the comments and marks of 1 game: lessons.sgf')).toBeVisible()
  await ui.review('export-losses')
})
