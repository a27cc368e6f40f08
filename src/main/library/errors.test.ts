import { expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

const INVALID = {
  occupied: '[Board 3x3] [Result "W+5"]\n1. aa zz\n2. aa 00',
  ko: '[Board 4x1]\n1. a z\n2. y b\n3. a',
  suicide: '[Board 3x3]\n1. a0 zz\n2. 0a aa',
  'after-end': '[Board 3x3]\n1. Pass Pass\n2. aa',
  'off-board': '[Board 3x3]\n1. 00 bq\n',
  'not-a-move': '[Board 3x3]\n1. a0 z0zz0\n',
  'cut-off': '[Board 3x3x3]\n1. 000 a0',
  'bad-board': '[Board 99x3]\n1. aa',
}
const VALID = {
  cut: '[Board 3x3]\n1. aa zz\n',
  first: '[Board 3x3]\n1. 0z\n',
  capped: '[Board 3x3]\n1. az za\n; 0\n',
  won: '[Board 3x3]\n1. 00 Pass\n2. Pass\n',
}

function folder() {
  const box = sandbox()
  for (const [name, text] of Object.entries({ ...INVALID, ...VALID })) box.write(`in/${name}.tgn`, text)
  return box
}

it('gives each error its code, and counts and filters by it', { tags: 'slow' }, async () => {
  const box = folder()
  const { out } = await box.run('inspect in --json')
  const codes = out
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .flatMap(({ file, problems }) => problems.map(({ code }) => [file.slice(3, -4), code]))
  expect(codes).toEqual(
    Object.keys(INVALID)
      .sort()
      .map((code) => [code, code]),
  )
  const stats = await box.json('stats in')
  expect(stats.errorsByCode).toEqual(Object.fromEntries(Object.keys(INVALID).map((code) => [code, 1])))
  // The invalid games have 14 legal moves and 8 that failed, and the valid ones 8.
  expect(stats.errorsPer1000Moves).toBeCloseTo(8000 / 30)
  expect(stats.firstErrorBins.map(({ count }) => count)).toEqual([1, 3, 2, 1, 1])
  expect((await box.json('stats in --error ko --list')).file).toMatch(/ko.tgn$/)
  expect((await box.json('stats in --error any --min-moves 2 --max-moves 2')).read).toBe(2)
})

it('tells games that were cut at the end of a line from finished ones', async () => {
  expect(await folder().json('stats in')).toMatchObject({
    health: { 'cut-short': 2 },
    wins: { black: 2, white: 0, draw: 2 },
    finishedWins: { black: 1, white: 0, draw: 0 },
  })
})

it('exports the legal beginnings as unfinished games', { tags: 'slow' }, async () => {
  const box = folder()
  expect(await box.json('export in --error any --keep-beginnings --format jsonl --to set')).toMatchObject({
    written: 7,
    skippedBecause: { invalid: 1 },
  })
  const rows = box
    .read('set/games-00000.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(new Set(rows.map(({ ending, result }) => ending + result))).toEqual(new Set(['unfinished']))
  expect(rows.find(({ source }) => source === 'occupied.tgn').moves).toBe('aa zz')
  await box.json('export in --error any --keep-beginnings --style full --to full')
  expect(await box.json('stats full')).toMatchObject({ games: 7, invalid: 0 })
})
