import { rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { Library } from '../../shared/library/library'
import { continuationsOf, countFirstMoves } from '../../shared/library/openings'
import { ROW_SIZE, Rows } from '../../shared/library/rows'
import { sortRows } from '../../shared/library/sort'
import { readTgn } from '../games/read-tgn'
import { writeMixedFolder } from '../testing/games'
import { isUnix, sandbox } from '../testing/sandbox'

describe('trigo stats', () => {
  it('accounts for every game', async () => {
    const box = sandbox()
    writeMixedFolder(box)
    expect(await box.json('stats in')).toMatchObject({
      read: 8,
      games: 6,
      invalid: 2,
      duplicates: 1,
      meanMoves: 15 / 6,
      wins: { black: 4, white: 1, draw: 1 },
      wipeOuts: 1,
      endings: { settled: 1, passes: 1, resignation: 1, unfinished: 3 },
      health: {
        unreadable: 1,
        illegal: 1,
        'wrong-score': 1,
        duplicate: 1,
        symmetric: 1,
        dropped: 2,
        cut: 0,
        'many-games': 2,
      },
      errors: [
        { reason: expect.stringContaining('empty') },
        { reason: expect.stringMatching(/^2:7: White cannot play aa/) },
      ],
    })
  })

  it.each([
    ['--shape 2-4x4', ['z']],
    ['--dimensions 1,3', ['two', 'two']],
    ['--min-moves 3 --winner black --no-duplicate', ['a']],
    ['--max-score -2', ['illegal', 'two']],
    ['--ending resignation', ['z']],
    ['--player ZOË', ['a']],
    ['--wipe-out --no-problems', []],
    ['--duplicate', ['b-copy', 'c-mirror']],
    ['--health unreadable', ['empty']],
  ])('filters by %s', { tags: 'slow' }, async (flags, names) => {
    const box = sandbox()
    writeMixedFolder(box)
    const { out } = await box.run(`stats in --list ${flags}`)
    expect(out.match(/[\w-]+(?=\.(tgn|sgf))/g) ?? []).toEqual(names)
  })

  it('reads again only what has changed, and rebuilds a damaged index', { tags: 'slow' }, async () => {
    const box = sandbox()
    await box.json('generate -c 200 -b 3x3x3 --seed 1 -o in')
    await box.json('generate -c 6000 -b 3x3x3 --seed 2 --games-per-file 6000 -o in')
    const names = box.names('in')
    const first = await box.json('stats in')
    expect(first).toMatchObject({ games: 6200, filesRead: 201 })
    expect(await box.json('stats in')).toEqual({ ...first, filesRead: 0 })
    rmSync(box.path('in', names[3]))
    box.write(`in/${names[90]}`, '[Board 2x2] aa aa')
    box.write('in/game_8.tgn', '[White "New"][Board 2x2] aa\n[Board 2x2] zz')
    const changed = await box.json('stats in')
    expect(changed).toMatchObject({ games: 6200, invalid: 1, filesRead: 2 })
    const [index] = box.names('.home/cache/indexes')
    box.write(`.home/cache/indexes/${index}`, box.read('.home/cache/indexes', index).slice(0, 5000))
    expect(await box.json('stats in')).toEqual({ ...changed, filesRead: 201 })
    expect(box.names('in')).toHaveLength(201)
  })

  it('marks the files that TrigoRL would cut or drop', async () => {
    const box = sandbox()
    for (const size of [8190, 8191, 10_000, 10_001])
      box.write(`in/${size}.tgn`, '[Board 2x2]\n1. aa\n'.padEnd(size))
    expect((await box.json('stats in')).health).toMatchObject({ cut: 2, dropped: 1 })
  })

  it.runIf(isUnix)('follows links without going round in circles, and reports a broken one', async () => {
    const box = sandbox()
    box.write('in/a.tgn', '[Board 2x2] aa')
    symlinkSync('.', box.path('in/loop'))
    symlinkSync('gone', box.path('in/broken.tgn'))
    expect(await box.json('stats in')).toMatchObject({ games: 1, invalid: 1 })
  })

  it('names a path that does not exist', async () => {
    expect(await sandbox().run('stats nowhere')).toMatchObject({
      code: 1,
      err: expect.stringContaining('does not exist'),
    })
  })
})

describe('queries', () => {
  const rows = new Rows()
  for (const reading of readTgn(
    ['aa 00', 'zz 00 a0', 'az a0', '00'].map((moves) => `[Board 3x3] ${moves}`).join('\n'),
  ))
    rows.add(0, 0, { offset: 0, length: 0, line: 1 }, reading, 0)
  const library = new Library()
  library.append(rows.data.subarray(0, rows.count * ROW_SIZE), rows.words.list, () => 0)
  const all = Int32Array.of(0, 1, 2, 3)

  it('sorts both ways, keeping ties in the order of their files', () => {
    expect([...sortRows(library, all, { key: 'moves', isDescending: true })]).toEqual([1, 0, 2, 3])
    expect([...sortRows(library, all, { key: 'score', isDescending: false })]).toEqual([3, 1, 0, 2])
  })

  it('merges symmetric openings, and answers in the orientation that was asked', () => {
    expect(continuationsOf(library, all, [3, 3, 1], [])).toEqual([
      { move: 0, games: 3, black: 1, white: 0, draw: 2 },
      { move: 4, games: 1, black: 1, white: 0, draw: 0 },
    ])
    const [centre, side] = continuationsOf(library, all, [3, 3, 1], [8])
    expect(centre).toMatchObject({ move: 4, games: 2 })
    expect([5, 7]).toContain(side.move)
    expect(countFirstMoves(library, all, [3, 3, 1])).toEqual([1, 0, 1, 0, 1, 0, 0, 0, 1])
  })
})
