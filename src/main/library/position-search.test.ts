import { expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

const GAMES = {
  same: '[Board 5x3] 1. aa 00 2. b0 zz 3. Resign',
  reordered: '[Board 5x3] 1. b0 00 2. aa zz',
  mirrored: '[Board 5x3] 1. zz 00 2. y0 aa 3. Pass Resign',
  turned: '[Board 3x5] 1. aa 00 2. 0b Pass',
  ends: '[Board 5x3] [SetupBlack "aa b0"] [SetupWhite "00"] [ToPlay "White"]',
  'other-colours': '[Board 5x3] 1. 00 aa 2. Pass b0',
  'other-turn': '[Board 5x3] [SetupBlack "aa b0"] [SetupWhite "00"] 1. zz',
  'other-place': '[Board 5x3] 1. aa 00 2. y0 zz',
  'other-board': '[Board 5x5] 1. aa 00 2. b0 zz',
}

function folder() {
  const box = sandbox()
  for (const [name, text] of Object.entries(GAMES)) box.write(`in/${name}.tgn`, text)
  return box
}

it('sums up, lists and exports the games that pass through a position', { tags: 'slow' }, async () => {
  const box = folder()
  const flags = 'in --position in/same.tgn --at 3'
  expect(await box.json(`stats ${flags}`)).toMatchObject({
    read: 5,
    position: '5x3:aa,b0:00:white',
    next: [
      { move: 'zz', games: 3, black: 1, white: 1, draw: 1 },
      { move: 'pass', games: 1, black: 1 },
    ],
  })
  const { out } = await box.run(`stats ${flags} --list`)
  expect(out.match(/\w+(?=\.tgn)/g)).toEqual(['ends', 'mirrored', 'reordered', 'same', 'turned'])
  expect(out).toContain('same.tgn: after 3 moves, zz; W+R')
  expect(await box.json(`export ${flags} --to out --winner white`)).toMatchObject({ written: 1 })
  expect(box.read('out/manifest.json')).toContain('5x3:aa,b0:00:white')
  expect(await box.json('stats in --position 5x3:aa,b0:00:black')).toMatchObject({ read: 2 })
})

it.each([
  ['--position in/same.tgn --at 6', 'is past the end of in/same.tgn, which has 5 moves'],
  ['--at 2', 'needs --position'],
  ['--position missing.tgn', 'missing.tgn'],
  ['--position bad.tgn', 'the point is taken'],
])('refuses %s', async (flags, cause) => {
  const box = folder()
  box.write('bad.tgn', '[Board 5x3] 1. aa aa')
  const { code, err } = await box.run(`stats in ${flags}`)
  expect([code > 0, err]).toEqual([true, expect.stringContaining(cause)])
})
