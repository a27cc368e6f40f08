import { readdirSync, statSync } from 'node:fs'
import { inflateSync } from 'node:zlib'
import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { readNpz } from '../datasets/npz'
import { sandbox, until } from '../testing/sandbox'

/** By the documented format alone. Of a game's lines the last holds. */
function searchesIn({ names, read }, folder) {
  const lines = names(folder)
    .filter((name) => name.endsWith('.search'))
    .flatMap((name) => read(folder, name).split('\n').filter(Boolean))
    .map((line) => JSON.parse(line))
  return Object.fromEntries(
    lines.map(({ game, search }) => [game, JSON.parse(inflateSync(Buffer.from(search, 'base64')).toString())]),
  )
}

const labelsIn = (searches) => Object.values(searches).flat().filter(Boolean)
const visitsOf = ({ visits }) => visits.reduce((sum, each) => sum + each)
const GAMES = 'generate -c 12 -b 4x4 --moves 10 --seed 1'

describe('trigo label', () => {
  it('records a whole search for each position, which an export takes, and leaves the games alone', async () => {
    const box = sandbox()
    await box.json(`${GAMES} -o games`)
    const stamps = () =>
      box
        .names('games')
        .filter((name) => name.endsWith('.tgn'))
        .map((name) => [box.read('games', name), statSync(box.path('games', name)).mtimeMs])
    const before = stamps()
    expect(await box.json('label games --player mcts:200')).toMatchObject({ labelled: 12, positions: 120 })
    expect(labelsIn(searchesIn(box, 'games')).map(visitsOf)).toEqual(Array(120).fill(200))
    expect(stamps()).toEqual(before)
    const { searches } = await box.json('export games --to set --format npz --with search')
    expect(searches).toMatchObject({ found: 12, missing: 0, damaged: 0 })
  })

  it('gives exact labels with the solver, with komi and after a setup', { tags: 'slow' }, async () => {
    const box = sandbox()
    // On a line of three, the centre takes the board, and an end is captured.
    box.write('games/line.tgn', '[Board 3x1]\n\n1. a 0\n')
    box.write('games/komi.tgn', '[Board "3x1"]\n[Komi "3.5"]\n\n1. 0\n')
    box.write('games/setup.tgn', '[Board "3x1"]\n[SetupBlack "a"]\n[ToPlay "White"]\n\n1... Pass\n')
    box.write('games/large.tgn', '[Board 9x9]\n\n1. aa\n')
    expect(await box.json('label games --player perfect')).toMatchObject({ labelled: 3, skipped: { board: 1 } })
    const [komi, line, setup] = Object.values(searchesIn(box, 'games'))
    const best = ({ moves, visits }) => moves.filter((_, i) => visits[i] > 0)
    expect([line[0].value, best(line[0])]).toEqual([-1, [1]])
    expect([line[1].value, best(line[1])]).toEqual([1, [1]])
    expect([setup[0].value, best(setup[0])]).toEqual([1, [1]])
    expect(komi[0].value).toBe(1)
  })

  it('labels a seeded share, and fills it in to the labels of a whole run', { tags: 'slow' }, async () => {
    const box = sandbox()
    for (const folder of ['whole', 'grown', 'other'])
      await box.json(`${GAMES} --games-per-file 12 -o ${folder}`)
    await box.json('label whole --player mcts:50')
    const { positions } = await box.json('label grown --player mcts:50 --sample 25%')
    expect(positions).toBeGreaterThan(15)
    expect(positions).toBeLessThan(45)
    await box.json('label other --player mcts:50 --sample 0.25 --seed 1')
    const gaps = (folder) => Object.values(searchesIn(box, folder)).map((game) => game.map(Boolean))
    expect(gaps('other')).not.toEqual(gaps('grown'))
    expect(await box.json('label grown --player mcts:50')).toMatchObject({ positions: 120 - positions })
    expect(searchesIn(box, 'grown')).toEqual(searchesIn(box, 'whole'))
  })

  it('replaces a search only when told to, and keeps the lines of other games', { tags: 'slow' }, async () => {
    const box = sandbox()
    await box.json(`${GAMES} --black mcts:30 --white mcts:30 --record-search --games-per-file 12 -o games`)
    const file = `games/${box.names('games').find((name) => name.endsWith('.search'))}`
    const stranger = box
      .read(file)
      .split('\n')[0]
      .replace(/game_\w+/, 'game_0')
    box.write(file, `${box.read(file)}${stranger}\n`)
    const before = box.read(file)
    expect(await box.json('label games --player mcts:80')).toMatchObject({ labelled: 0, kept: 12 })
    expect(box.read(file)).toBe(before)
    expect(await box.json('label games --player mcts:80 --replace')).toMatchObject({ replaced: 12 })
    const { game_0, ...own } = searchesIn(box, 'games')
    expect(new Set(labelsIn(own).map(visitsOf))).toEqual(new Set([80]))
    expect(box.read(file).trim().split('\n')).toHaveLength(13)
    expect(box.read(file)).toContain(stranger)
    expect(await box.json('label games --player mcts:80 --replace')).toMatchObject({ labelled: 0, resumed: 12 })
  })

  describe('and komi', () => {
    // On a line of three the centre takes the board, so Black wins by 3 unless the komi is more.
    const game = (komi) => `[Board "3x1"]\n[Komi "${komi}"]\n\n1. 0 Pass\n2. Pass\n`
    let exports = 0
    async function exported(box, path = 'games') {
      const to = `set-${exports++}`
      const { searches } = await box.json(`export ${path} --to ${to} --format npz --with search`)
      const shard = box.names(to).find((name) => name.endsWith('.npz'))
      const { winner, search_value, has_search } = readNpz(box.path(to, shard))
      return { searches, winner: winner.data[0], value: search_value.data[0], has: has_search.data[0] }
    }

    it('exports no label that was made with another komi, and labels that game again', {
      tags: 'slow',
    }, async () => {
      const box = sandbox()
      box.write('games/one.tgn', game(0))
      await box.json('label games --player perfect')
      expect(await exported(box)).toMatchObject({ winner: -1, value: -1, has: 1 })
      box.write('games/one.tgn', game(3.5))
      expect(await exported(box)).toMatchObject({ winner: 1, has: 0, searches: { found: 0, stale: 1 } })
      expect((await box.json('evaluate perfect --on games')).players[0].searchValueError).toBeNull()
      expect(await box.json('label games --player perfect')).toMatchObject({ labelled: 1, stale: 1 })
      expect(await exported(box)).toMatchObject({ winner: 1, value: 1, has: 1 })
    })

    it('keeps apart the labels of two games that differ only in komi', { tags: 'slow' }, async () => {
      const box = sandbox()
      box.write('games/both.tgn', `${game(0)}\n${game(3.5)}`)
      await box.json('label games --player mcts:20')
      expect(await box.json('label games --player perfect --replace')).toMatchObject({ replaced: 2 })
      expect(box.read('games/both.search').trim().split('\n')).toHaveLength(2)
      expect(await exported(box, 'games --winner black')).toMatchObject({ winner: -1, value: -1 })
      expect(await exported(box, 'games --winner white')).toMatchObject({ winner: 1, value: 1 })
    })

    it('reads labels that do not record their komi, warns of them, and replaces them when told to', {
      tags: 'slow',
    }, async () => {
      const box = sandbox()
      box.write('games/one.tgn', game(0))
      await box.json('label games --player perfect')
      box.write('games/one.search', box.read('games/one.search').replace('"komi":0,', ''))
      expect(await exported(box)).toMatchObject({ value: -1, has: 1, searches: { unverified: 1 } })
      box.write('games/one.tgn', game(3.5))
      const { err } = await box.run('export games --to warned --format npz --with search')
      for (const text of [err, box.read('warned/README.md')]) expect(text).toContain('did not record the komi')
      expect((await box.run('label games --player perfect')).out).toContain('did not record the komi')
      expect(await box.json('label games --player perfect --replace')).toMatchObject({ replaced: 1 })
      const relabelled = await exported(box)
      expect(relabelled).toMatchObject({ winner: 1, value: 1 })
      expect(relabelled.searches).not.toHaveProperty('unverified')
    })
  })

  it('gives the same labels in shards that share a file, and after a kill', { tags: 'slow' }, async () => {
    const box = sandbox()
    for (const folder of ['whole', 'parts', 'killed'])
      await box.json(`${GAMES} --games-per-file 12 -o ${folder}`)
    const label = (folder) => `label ${folder} --player mcts:4000`
    await box.json(label('whole'))
    const shards = await Promise.all([1, 2].map((index) => box.json(`${label('parts')} --shard ${index}/2`)))
    expect(shards[0].labelled + shards[1].labelled).toBe(12)
    expect(searchesIn(box, 'parts')).toEqual(searchesIn(box, 'whole'))
    const doomed = box.start(`${label('killed')} --workers 1`)
    const file = () => box.names('killed').find((name) => name.endsWith('.search'))
    await until(() => file() && box.read('killed', file()).endsWith('\n'))
    doomed.child.kill('SIGKILL')
    await doomed.done
    expect((await box.json(label('killed'))).resumed).toBeGreaterThan(0)
    expect(searchesIn(box, 'killed')).toEqual(searchesIn(box, 'whole'))
  })

  it('labels with the network, under the filters', { tags: 'slow' }, async () => {
    const box = sandbox()
    await box.json(`${GAMES} -o games`)
    await box.json('generate -c 2 -b 4x4 --moves 10 --black tidy --seed 2 -o games')
    expect(await box.json('label games --player net --played-by tidy')).toMatchObject({
      games: 2,
      positions: 20,
    })
  })

  it('counts the games that it cannot label, and labels a damaged search anew', { tags: 'slow' }, async () => {
    const box = sandbox()
    const game = '[Board 3x3]\n\n1. aa zz\n'
    box.write('games/illegal.tgn', '[Board 3x3]\n\n1. aa aa\n')
    box.write('games/all.zip', zipSync({ 'one.tgn': Buffer.from(game) }))
    box.write('games/later.tgn', game)
    box.write('games/later.search', '{"format":"trigo-search","version":2,"game":"game_1"}\n')
    box.write('games/cut.tgn', game)
    box.write('games/cut.search', '{"format":"trigo-se')
    expect(await box.json('label games')).toMatchObject({
      labelled: 1,
      skipped: { invalid: 1, archived: 1, newer: 1 },
    })
    expect((await box.json('export games/cut.tgn --to set --format npz --with search')).searches.found).toBe(1)
  })

  it.each([
    ['--player random', 'random has no search to record'],
    ['--sample 0', '--sample "0" is not a share above 0'],
    ['--sample 10', '--sample "10" is not a share above 0'],
    ['--player ./none.onnx', 'none.onnx'],
    ['--min-moves 9', 'There is no game to label.'],
  ])('refuses %s, and writes nothing', { tags: 'slow' }, async (flags, message) => {
    const { run, write, path } = sandbox()
    write('games/one.tgn', '[Board 3x3]\n\n1. aa zz\n')
    const { code, err } = await run(`label games ${flags}`)
    expect([code > 0, err]).toEqual([true, expect.stringContaining(message)])
    expect(readdirSync(path('games'))).toEqual(['one.tgn'])
  })
})
