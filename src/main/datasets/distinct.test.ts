import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

describe('export --distinct-positions', () => {
  it('joins games that meet by a reflection, or by another order of moves', { tags: 'slow' }, async () => {
    const { write, json, read } = sandbox()
    write('games/one.tgn', '[Board 5x3]\n\n1. aa zz\n2. b0 0a\n3. 0z\n')
    write('games/turned.tgn', '[Board 3x5]\n\n1. 0b zz\n2. aa a0\n3. 00\n')
    // Of their ten positions, they share the empty board and those with three and four stones.
    const order = 'export games --to set --format npz --distinct-positions'
    expect(await json(`${order} --dry-run`)).toMatchObject({ positions: 7 })
    expect(await json(order)).toMatchObject({ written: 2, positions: 7 })
    expect(JSON.parse(read('set/manifest.json')).options.distinctPositions).toBe(true)
    expect(read('set/README.md')).toContain('| count | int32 (N,) |')
  })

  it('merges more duplicates than one bucket holds, to the same bytes on any number of threads', {
    tags: 'slow',
  }, async () => {
    const { json, read, names } = sandbox()
    await json('generate -c 40 -b 19x19 --seed 1 -o first')
    await json('generate -c 160 --from first --at 300 --moves 310 --seed 1 -o games')
    const { positions } = await json('stats games --count-positions')
    const order = 'export games --format npz --distinct-positions'
    expect((await json(`${order} --to one --workers 1`)).positions).toBe(positions.distinct)
    await json(`${order} --to two --workers 2`)
    expect(read('two/SHA256SUMS')).toBe(read('one/SHA256SUMS'))
    expect(names('one').filter((name) => name.endsWith('.npz')).length).toBeGreaterThan(3)
  })

  it('samples the positions of each game by a seed', { tags: 'slow' }, async () => {
    const { json, read } = sandbox()
    await json('generate -c 100 -b 5x5x5 --moves 40 --seed 1 -o games')
    const order = 'export games --format npz --sample 0.25'
    expect((await json(`${order} --to a`)).positions / 4000).toBeCloseTo(0.25, 1)
    await json(`${order} --to b`)
    await json(`${order} --to c --seed 1`)
    expect(read('b/SHA256SUMS')).toBe(read('a/SHA256SUMS'))
    expect(read('c/SHA256SUMS')).not.toBe(read('a/SHA256SUMS'))
  })

  it.each([
    ['--distinct-positions', '--distinct-positions deduplicates positions, so it needs --format npz'],
    ['--sample 0.5 --format csv', '--sample samples positions, so it needs --format npz'],
    [
      '--format npz --distinct-positions --augment',
      '--augment adds the rotations and reflections that distinct positions remove',
    ],
    ['--format npz --sample 0', '--sample "0" is not a share'],
  ])('refuses %s, and writes nothing', async (flags, message) => {
    const { run, write, root } = sandbox()
    write('one.tgn', '[Board 3x3]\n\n1. aa zz\n')
    const { code, err } = await run(`export one.tgn --to set ${flags}`)
    expect([code, err]).toEqual([2, expect.stringContaining(message)])
    expect(readdirSync(root)).toEqual(['one.tgn'])
  })
})
