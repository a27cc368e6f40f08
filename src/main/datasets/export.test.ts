import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, renameSync, statSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { DuckDBInstance } from '@duckdb/node-api'
import { describe, expect, it } from 'vitest'
import { writeMixedFolder } from '../testing/games'
import { CLI, isUnix, sandbox, until } from '../testing/sandbox'

const SPLITS = ['train', 'validation', 'test']

/** The least of a square game's eight images, worked out on its text. */
function classOf(text) {
  const flip = (label) => ({ a: 'z', z: 'a', 0: '0' })[label]
  const moves = text.match(/\b[az0]{2}\b/g)
  const turns = [
    ([x, y]) => x + y,
    ([x, y]) => flip(x) + y,
    ([x, y]) => x + flip(y),
    ([x, y]) => flip(x) + flip(y),
  ]
  return turns.flatMap((turn) => [moves.map(turn).join(), moves.map(([x, y]) => turn([y, x])).join()]).sort()[0]
}

describe('trigo export', () => {
  it('writes compact TGN, and accounts for what it leaves out', async () => {
    const box = sandbox()
    writeMixedFolder(box)
    expect(await box.json('export in --to out --dimensions 2,3 --drop-symmetric')).toMatchObject({
      read: 8,
      written: 3,
      skipped: 5,
    })
    const { 'manifest.json': manifest, 'README.md': card, SHA256SUMS: sums, ...games } = box.contents('out')
    expect(Object.values(games).sort()).toEqual([
      '[Board 2x2x2]\n\n1. aaa\n; -8\n',
      '[Board 3x3]\n\n1. aa 00\n2. a0\n; -1\n',
      '[Board 4x4]\n\n1. bb yy\n2. Resign\n; 0\n',
    ])
    const checksums = Object.entries(games).map(([name, text]) => [
      name,
      createHash('sha256').update(text).digest('hex'),
    ])
    expect(JSON.parse(manifest)).toMatchObject({
      version: 1,
      options: { format: 'tgn', dropSymmetric: true, filter: { dimensions: '2,3' } },
      counts: {
        skippedBecause: { 'filtered out': 2, invalid: 1, 'exact duplicate': 1, 'symmetric duplicate': 1 },
      },
      checksums: Object.fromEntries(checksums),
      skipped: [
        { file: 'b-copy.tgn' },
        { file: 'c-mirror.tgn' },
        { file: 'illegal.tgn', reason: expect.stringContaining('taken') },
      ],
    })
    expect(sums.trim().split('\n').sort()).toEqual(checksums.map(([name, sum]) => `${sum}  ${name}`).sort())
    expect(card).toContain('```python')
  })

  it('keeps all the symmetric copies of a game in one split, as the dataset grows and when it is augmented', {
    tags: 'slow',
  }, async () => {
    const box = sandbox()
    const classesIn = (folder) =>
      SPLITS.map((split) => new Set(Object.values(box.contents(`${folder}/${split}`)).map(classOf)))
    await box.json('generate -c 300 -b 3x3 -m 4 --seed 1 -o in')
    await box.json('export in --to small --split 60/20/20')
    await box.json('generate -c 1500 -b 3x3 -m 4 --seed 2 -o in')
    await box.json('export in --to plain --split 60/20/20')
    const { written } = await box.json('export in --to large --split 60/20/20 --augment')
    const small = classesIn('small')
    const large = classesIn('large')
    const total = large.reduce((sum, set) => sum + set.size, 0)
    expect(new Set(large.flatMap((set) => [...set])).size).toBe(total)
    for (const [i, set] of small.entries()) expect([...set].filter((each) => !large[i].has(each))).toEqual([])
    expect(Math.abs(large[0].size / total - 0.6)).toBeLessThan(0.08)
    // No game of four moves on 3×3 is its own image, so each has eight.
    expect(box.names('large/train')).toHaveLength(8 * large[0].size)
    expect(box.names('large/test')).toEqual(box.names('plain/test'))
    expect(SPLITS.flatMap((split) => box.names(`large/${split}`))).toHaveLength(written)
  })

  it.each([
    ['parquet', 'read_parquet'],
    ['jsonl', 'read_json'],
  ])('writes %s that DuckDB reads', async (format, reader) => {
    const box = sandbox()
    writeMixedFolder(box)
    await box.json(`export in --to out --format ${format}`)
    const database = await (await DuckDBInstance.create()).connect()
    const query = `select board, length::int, score::int, winner, wipe_out, black, moves from ${reader}('${box.path('out', `*.${format}`)}')`
    expect((await database.runAndReadAll(query)).getRows()).toEqual([
      ['3x3x1', 3, -1, 'black', false, '=Zoë', 'aa 00 a0'],
      ['3x3x1', 3, -1, 'black', false, '', 'za 00 z0'],
      ['2x2x2', 1, -8, 'black', true, '', 'aaa'],
      ['5x1x1', 2, 0, 'draw', false, '', 'pass pass'],
      ['4x4x1', 3, 0, 'white', false, '', 'bb yy resign'],
    ])
    database.closeSync()
  })

  it('writes the table as CSV, and leaves boxes out of SGF', { tags: 'slow' }, async () => {
    const box = sandbox()
    writeMixedFolder(box)
    await box.json('export in --to csv --format csv')
    expect(box.read('csv/games-00000.csv').split('\n')[1]).toMatch(
      /^game_\w{16},3x3x1,3,-1,black,unfinished,false,'=Zoë,,a.tgn,1,0,0,,,,black,\d+,false,false$/,
    )
    expect(await box.json('export in --to sgf --format sgf')).toMatchObject({
      written: 4,
      skippedBecause: { 'not a flat board': 1 },
    })
  })

  it('carries a setup through every format that can hold one, and skips it by name in compact TGN', {
    tags: 'slow',
  }, async () => {
    const box = sandbox()
    const text = '[Board 3x3]\n[SetupBlack "aa"]\n[ToPlay "White"]\n\n1... 00\n; 0\n'
    box.write('in/handicap.sgf', '(;SZ[3]KM[0.5]AB[aa];W[bb])')
    box.write('in/plain.tgn', '[Board 3x3] 1. 00')
    expect(await box.json('export in --to compact')).toMatchObject({
      kept: 1,
      skippedBecause: { 'setup stones': 1 },
    })
    await box.json('export in --to rows --format jsonl --setup --augment')
    const rows = box
      .read('rows/games-00000.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect(rows.map((row) => row.setup_black).sort()).toEqual(['aa', 'az', 'za', 'zz'])
    expect(rows[0]).toMatchObject({
      id: `game_${createHash('sha256').update(text).digest('hex').slice(0, 16)}`,
      tgn: text,
      to_play: 'white',
      komi: 0.5,
      winner: 'white',
    })
    for (const [format, ...flags] of [['sgf'], ['tgn', '--style', 'full']]) {
      await box.json(`export in --to ${format} --format ${format} --setup`, ...flags)
      expect(await box.json('inspect', format)).toMatchObject({
        stones: 'X...O....',
        winner: 'white',
        komi: 0.5,
      })
    }
  })

  it('says when the compact style loses a result', { tags: 'slow' }, async () => {
    const box = sandbox()
    box.write('in/a.tgn', '[Board 3x3][Komi "9.5"] 1. 00')
    box.write('in/b.tgn', '[Board 3x3][Komi "0.5"] 1. aa')
    expect((await box.run('export in --to out')).err).toContain('1 game will read back with another winner')
  })

  it('estimates the size before writing anything', { tags: 'slow' }, async () => {
    const box = sandbox()
    await box.json('generate -c 1000 -b 5x5x5 --seed 1 --games-per-file 1000 -o in')
    const { bytes } = await box.json('export in --to out --dry-run')
    expect(box.names('.')).toEqual(['in'])
    await box.json('export in --to out')
    const real = Object.entries(box.contents('out')).reduce(
      (sum, [name, text]) => sum + (name.endsWith('.tgn') ? text.length : 0),
      0,
    )
    expect(Math.abs(bytes / real - 1)).toBeLessThan(0.15)
  })

  it('refuses a folder that has files, and an export of nothing, but takes an empty folder', {
    tags: 'slow',
  }, async () => {
    const box = sandbox()
    writeMixedFolder(box)
    box.write('full/mine.txt', 'mine')
    expect(await box.run('export in --to full')).toMatchObject({
      code: 1,
      err: expect.stringContaining('not an empty folder'),
    })
    expect(await box.run('export in --to none --min-moves 99')).toMatchObject({
      code: 1,
      err: expect.stringContaining('8 filtered out'),
    })
    expect(await box.run('export in --to none --split 80/10/20')).toMatchObject({
      code: 2,
      err: expect.stringContaining('adds up to 110'),
    })
    expect([box.names('.'), box.contents('full')]).toEqual([['full', 'in'], { 'mine.txt': 'mine' }])
    mkdirSync(box.path('empty'))
    expect(await box.json('export in --to empty')).toMatchObject({ written: 5 })
  })

  it('fills the folder that it is run in, and does not replace it', { tags: 'slow' }, async () => {
    const box = sandbox()
    writeMixedFolder(box)
    box.write('here/lost+found/.keep', '')
    const before = statSync(box.path('here')).ino
    const script = `process.chdir('here'); process.argv.splice(1, 0, ''); require(${JSON.stringify(CLI)})`
    const { done } = box.launch(process.execPath, [
      '-e',
      script,
      ...'export ../in --to . --format csv'.split(' '),
    ])
    expect((await done).code).toBe(0)
    expect(statSync(box.path('here')).ino).toBe(before)
    expect(readdirSync(box.path('here')).sort()).toEqual([
      'README.md',
      'SHA256SUMS',
      'games-00000.csv',
      'lost+found',
      'manifest.json',
    ])
  })

  it('lets one of two exports have an empty folder, whole', { tags: 'slow' }, async () => {
    const box = sandbox()
    writeMixedFolder(box)
    mkdirSync(box.path('out'))
    const runs = await Promise.all(
      ['csv', 'jsonl'].map((format) => box.run(`export in --to out --format ${format}`)),
    )
    expect(runs.map(({ code }) => code).sort()).toEqual([0, 1])
    const { format } = JSON.parse(box.read('out/manifest.json')).options
    expect(readdirSync(box.path('out')).sort()).toEqual([
      'README.md',
      'SHA256SUMS',
      `games-00000.${format}`,
      'manifest.json',
    ])
  })

  it.runIf(isUnix)('leaves nothing when it is interrupted', { tags: 'slow' }, async () => {
    const box = sandbox()
    await box.json('generate -c 5000 -b 5x5x5 --games-per-file 5000 -o in')
    const { child, done } = box.start('export in --to out --augment')
    await until(() => readdirSync(box.root).some((name) => name.includes('unfinished')))
    child.kill('SIGINT')
    expect((await done).code).toBe(130)
    expect(readdirSync(box.root).sort()).toEqual(['.home', 'in'])
  })
})

it('estimates the size of arrays on a large board from a sample of positions', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json('generate -c 1 -b 23x23x23 -m 5000 --seed 1 -o in')
  const guess = await box.json('export in --to out --format npz --dry-run')
  const truth = await box.json('export in --to out --format npz')
  expect(Math.abs(Math.log(guess.bytes / truth.bytes))).toBeLessThan(0.2)
})

it('marks a CSV as UTF-8 for Excel, and only when asked', { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('a.tgn', '[Black "柯洁"]\n[Board 3x3]\n1. 00 aa\n')
  await box.json('export a.tgn --format csv --to plain')
  await box.json('export a.tgn --format csv --excel --to excel')
  expect(box.read('excel/games-00000.csv')).toBe(`\ufeff${box.read('plain/games-00000.csv')}`)
  expect((await box.run('analyze a.tgn --player mcts:10 --excel')).out).toMatch(/^\ufefffile,/)
})

it('says that the folder has gone from under an export', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json('generate -c 4000 --games-per-file 1000 -o games')
  const { done } = box.start('export games --to disk/out --format npz --augment --workers 1')
  await until(() => existsSync(box.path('disk')))
  await setTimeout(200)
  renameSync(box.path('disk'), box.path('elsewhere'))
  expect(await done).toMatchObject({ code: 1, err: expect.stringMatching(/disk was moved or emptied/) })
})

it('warns TrigoRL of games with a score of 0', async () => {
  const box = sandbox()
  box.write('a.tgn', '[Board 3x3]\n1. aa zz\n\n[Board 3x3]\n1. 00\n')
  const { out, err } = await box.run('export a.tgn --to set --json')
  expect([JSON.parse(out).levelGames, err]).toEqual([1, expect.stringContaining('NaN at a score of 0')])
})

it("names the batches' seeds, players and revisions in the manifest", { tags: 'slow' }, async () => {
  const box = sandbox()
  const { key } = await box.json('generate -c 2 -b 3x3 --black mcts:20 --seed 5 -o games')
  await box.json('export games --to set')
  expect(JSON.parse(box.read('set/manifest.json')).batches).toEqual([
    { key, seed: 5, players: ['mcts:20', 'random'], revisions: [2, 1] },
  ])
})
