import { readdirSync, rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { generateGames, makeTgn } from '../index'
import { isUnix, sandbox, until } from '../testing/sandbox'

const movesIn = (text) =>
  text
    .replace(/\[.*\]|;.*|\d+\./g, '')
    .trim()
    .split(/\s+/)
const boardIn = (text) => /\[Board "?([\dx]+)/.exec(text)[1]
const sharedMoves = (a, b) => a.findIndex((move, ply) => move !== b[ply])

const ONE = '[Board 5x5]\n\n1. aa zz\n2. ab zy\n3. ba yz\n'
const OTHER = '[Board 4x4]\n\n1. bb yy\n2. by yb\n'

function withSources() {
  const box = sandbox()
  box.write('from/one.tgn', ONE)
  box.write('from/other.tgn', OTHER)
  return box
}

describe('generate --from', () => {
  it('keeps the first moves in the record, on the board of their game, in the compact style too', async () => {
    const { json, contents } = withSources()
    await json('generate -c 40 --from from --at 3 --style compact --seed 1 -o games')
    const texts = Object.values(contents('games'))
    const openings = texts.map((text) => `${boardIn(text)} ${movesIn(text).slice(0, 3).join(' ')}`)
    expect(new Set(openings)).toEqual(new Set(['5x5 aa zz ab', '4x4 bb yy by']))
    expect(new Set(texts.map((text) => movesIn(text)[3])).size).toBeGreaterThan(8)
    expect(await json('stats games')).toMatchObject({ games: 40 })
  })

  it('draws each move of a range that the game has', { tags: 'slow' }, async () => {
    const { json, contents } = withSources()
    await json('generate -c 200 --from from/one.tgn --at 2-50 --seed 1 -o games')
    const kept = Object.values(contents('games')).map((text) => sharedMoves(movesIn(text), movesIn(ONE)))
    expect([...new Set(kept)].sort()).toEqual([2, 3, 4, 5, 6])
  })

  it('goes on from the end of an unfinished game, from a file or from its text', { tags: 'slow' }, async () => {
    const { json, contents } = withSources()
    await json('generate -c 5 --from from/one.tgn --seed 1 --style compact -o games')
    const texts = Object.values(contents('games'))
    expect(texts.map((text) => movesIn(text).slice(0, 6))).toEqual(Array(5).fill(movesIn(ONE)))
    const yielded = []
    for await (const record of generateGames({ count: 5, from: ONE.replace(/\s+/g, ' '), seed: 1 }))
      yielded.push(makeTgn(record))
    expect(yielded.sort()).toEqual(texts.sort())
  })

  it.each(['--max-moves 4', '--board 4x4', '--file other', '--position from/other.tgn'])(
    'draws under %s',
    { tags: 'slow' },
    async (filter) => {
      const { json, contents } = withSources()
      await json(`generate -c 20 --from from --at 2 ${filter} -o games`)
      expect(new Set(Object.values(contents('games')).map(boardIn))).toEqual(new Set(['4x4x1']))
    },
  )

  it('counts what it leaves out', { tags: 'slow' }, async () => {
    const { json, write } = withSources()
    write('from/copy.tgn', ONE)
    write('from/illegal.tgn', '[Board 5x5]\n\n1. aa aa\n')
    const { startsNote } = await json('generate --from from --at 5 -o games')
    expect(startsNote).toBe(
      'The games start from 1 game of from. Left out: 1 invalid, 1 not continuing past move 5, 1 repeated.',
    )
  })

  it('gives the same games in shards, when resumed, and from files that were packed', {
    tags: 'slow',
  }, async () => {
    const { json, contents } = sandbox()
    await json('generate -c 30 -b 4x4,3x3x2 --seed 2 -o files')
    await json('generate -c 30 -b 4x4,3x3x2 --seed 2 --games-per-file 7 -o packs')
    const batch = 'generate -c 10 --at 2-8 --seed 5 --black mcts:30 --white mcts:30 --komi fair:16'
    const whole = await json(`${batch} --from files -o whole`)
    for (const shard of ['1/2', '2/2']) await json(`${batch} --from packs --shard ${shard} -o files/parts`)
    expect(contents('files/parts')).toEqual(contents('whole'))
    // Its own games, in a subfolder of the source, are not drawn from.
    expect(await json(`${batch} --from files -o files/parts`)).toMatchObject({
      key: whole.key,
      written: 0,
      resumed: 10,
    })
  })

  it('is another batch once the games to start from have changed', { tags: 'slow' }, async () => {
    const { json, write } = withSources()
    const batch = 'generate --from from --at 2 --seed 1 --games-per-file 10 -o games'
    const { key } = await json(batch)
    write('from/other.tgn', '[Board 4x4]\n\n1. aa zz\n')
    expect((await json(batch)).key).not.toBe(key)
  })

  it.each([
    ['--at 3', '--at needs games to start from'],
    ['--winner black', '--winner chooses among the games to start from'],
    ['--from from --at 7', 'has no game to start from. Left out: 2 not continuing past move 7.'],
    ['--from from --min-moves 9', 'has no game that passes the filters'],
    ['--from from --moves 6', '--moves includes the moves that a game starts with, so it must be above 6'],
    ['--from over.tgn', '--at must say which move to start from'],
    ['--from from --black perfect', 'perfect cannot play here'],
    ['--from nowhere', 'nowhere'],
  ])('refuses %s, and writes nothing', { tags: 'slow' }, async (flags, message) => {
    const { run, write, root } = withSources()
    write('over.tgn', '[Board 5x5]\n\n1. aa zz\n2. Pass Pass\n')
    const { code, err } = await run(`generate ${flags} -o games`)
    expect([code > 0, err]).toEqual([true, expect.stringContaining(message)])
    expect(readdirSync(root)).not.toContain('games')
  })

  it('refuses to write into the folder that it starts from', async () => {
    const { run, names } = withSources()
    expect((await run('generate --from from -o from')).err).toContain('is the folder that the games start from')
    expect(names('from')).toEqual(['one.tgn', 'other.tgn'])
  })
})

it.runIf(isUnix)(
  'refuses to go on with a stopped batch whose source has changed, until that is put back',
  { tags: 'slow' },
  async () => {
    const { start, run, json, names, write, path } = withSources()
    const batch = 'generate --from from --at 2 --seed 1 --workers 1 -o games -c'
    const { child, done } = start(`${batch} 9000000`)
    await until(() => names('games').length > 0)
    child.kill('SIGINT')
    await done
    const before = names('games')
    write('from/third.tgn', '[Board 5x5]\n\n1. 00 aa\n2. zz\n')
    const count = before.length + 20
    expect(await run(`${batch} ${count}`)).toMatchObject({
      code: 1,
      err: expect.stringContaining('have changed'),
    })
    expect(names('games')).toEqual(before)
    rmSync(path('from/third.tgn'))
    const { written, kept } = await json(`${batch} ${count}`)
    expect([kept, written + kept]).toEqual([before.length, names('games').length])

    write('from/third.tgn', '[Board 5x5]\n\n1. 00 aa\n2. zz\n')
    expect(await json(`${batch} 10`)).toMatchObject({ status: 'finished' })
  },
)
