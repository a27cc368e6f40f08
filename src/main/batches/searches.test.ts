import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { deflateSync, inflateSync } from 'node:zlib'
import { unzipSync } from 'fflate'
import { expect, it } from 'vitest'
import { makeTgn } from '../../shared/notation/write'
import { NaiveGame } from '../../shared/testing/naive.mjs'
import { openDocument, saveDocument } from '../games/documents'
import { readTgn } from '../games/read-tgn'
import { sandbox } from '../testing/sandbox'

const PLAIN = 'generate -b 3x3x2 --black mcts:60 --white mcts:60 --opening 1 --seed 3 --style compact'
const BATCH = `${PLAIN} --record-search`
const only = (files, ending) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => name.endsWith(ending)))
const linesIn = (files) => Object.values(only(files, '.search')).join('').split('\n').filter(Boolean).sort()

function arraysIn(box, folder) {
  const [name] = box.names(folder).filter((each) => each.endsWith('.npz'))
  const types = {
    '<f4': Float32Array,
    '<i2': Int16Array,
    '<i4': Int32Array,
    '<i8': BigInt64Array,
    '|u1': Uint8Array,
    '|i1': Int8Array,
  }
  const entries = Object.entries(unzipSync(readFileSync(box.path(folder, name)))).map(([file, bytes]) => {
    const start = 10 + bytes[8] + 256 * bytes[9]
    const [, type] = /'descr': '(...)'/.exec(Buffer.from(bytes.subarray(0, start)).toString())
    return [file.slice(0, -4), [...new types[type](bytes.slice(start).buffer)]]
  })
  return Object.fromEntries(entries)
}

it('records the same searches in files, packs and shards, and leaves the games as they are', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  await box.json(`${PLAIN} -c 6 -o plain`)
  await box.json(`${BATCH} -c 6 -o files`)
  for (const shard of ['2/2', '1/2'])
    await box.json(`${BATCH} -c 6 -o packs --games-per-file 2 --shard ${shard}`)
  const files = box.contents('files')
  expect(only(files, '.tgn')).toEqual(box.contents('plain'))
  expect(linesIn(box.contents('packs'))).toEqual(linesIn(files))
  expect(box.names('packs')).toHaveLength(8)
  for (const line of linesIn(files)) {
    const { game, search, version } = JSON.parse(line)
    const { moves } = readTgn(files[`${game}.tgn`])[0].record.line
    const searches = JSON.parse(inflateSync(Buffer.from(search, 'base64')).toString())
    expect([version, searches[0], searches.length]).toEqual([1, null, moves.length])
    expect(searches.map((each, ply) => each?.moves[0] ?? moves[ply])).toEqual(moves)
  }
})

it.each([1, 3])(
  'a second run adds searches that were never kept or were lost, at %i games a file',
  { tags: 'slow' },
  async (perFile) => {
    const box = sandbox()
    const flags = `-c 6 --games-per-file ${perFile}`
    await box.json(`${BATCH} ${flags} -o whole`)
    await box.json(`${PLAIN} ${flags} -o late`)
    expect(await box.json(`${BATCH} ${flags} -o late`)).toMatchObject({ written: 0, resumed: 6 })
    const whole = linesIn(box.contents('whole'))
    expect(linesIn(box.contents('late'))).toEqual(whole)
    const [lost, cut] = Object.keys(only(box.contents('late'), '.search'))
    rmSync(box.path('late', lost))
    writeFileSync(box.path('late', cut), box.read('late', cut).slice(0, -50))
    await box.json(`${BATCH} ${flags} -o late`)
    expect((await box.json('export late --to out --format npz --with search')).searches).toMatchObject({
      found: 6,
      files: [],
    })
  },
)

it('exports legal policies that rotate with the board, and features that match the naive engine', async () => {
  const box = sandbox()
  await box.json(`${BATCH} -c 2 --games-per-file 2 -o games`)
  await box.json('export games --to out --format npz --with search --with features --augment')
  const { policy, move, ply, has_search, search_value, passed, liberties, groups, planes, ownership, score } =
    arraysIn(box, 'out')
  const rowOf = (array, size, row) => array.slice(size * row, size * (row + 1))
  let naive = new NaiveGame([3, 3, 2])
  expect(ply.filter((each) => each === 0)).toHaveLength(32)
  for (const [row, played] of move.entries()) {
    if (ply[row] === 0) naive = new NaiveGame([3, 3, 2])
    const shares = rowOf(policy, 19, row)
    const legal = [...naive.legalPoints(), 18]
    expect(legal.reduce((sum, each) => sum + shares[each], 0)).toBeCloseTo(1, 5)
    expect(shares[played]).toBe(Math.max(...shares))
    if (played < 18) expect(has_search[row]).toBe(Number(ply[row] > 0))
    expect(passed[row]).toBe(Number(ply[row] > 0 && move[row - 1] === 18))
    const regions = naive.stones.map((_, point) => naive.region(naive.stones, point).points)
    const airOf = (points) =>
      new Set(points.flatMap((point) => naive.adjacent[point]).filter((point) => !naive.stones[point])).size
    expect(rowOf(groups, 18, row)).toEqual(regions.map((points) => Math.min(...points)))
    expect(rowOf(liberties, 18, row)).toEqual(
      regions.map((points, point) => naive.stones[point] && airOf(points)),
    )
    expect(rowOf(planes, 54, row).slice(0, 36)).toEqual(
      [1, 2].flatMap((colour) => naive.stones.map((stone) => Number(stone === colour))),
    )
    naive.play(played === 18 ? -1 : played)
    if (ply[row + 1] > 0) continue
    expect(rowOf(ownership, 18, row)).toEqual(naive.owners().map((owner) => [0, -1, 1][owner]))
    if (has_search[row] && Math.abs(score[row]) > 9)
      expect(Math.sign(search_value[row])).toBe(Math.sign(score[row]))
  }
})

it('reports a missing, damaged or newer search, which costs only its own game', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json(`${BATCH} -c 5 -o first`)
  cpSync(box.path('first'), box.path('copy'), {
    recursive: true,
    filter: (path) => !path.includes('.trigo', box.root.length),
  })
  const [gone, flipped, newer, resaved] = Object.keys(only(box.contents('copy'), '.search'))
  const change = (name, edit) => box.write(`copy/${name}`, edit(box.read('copy', name)))
  rmSync(box.path('copy', gone))
  change(flipped, (text) => text.slice(0, 150) + (text[150] === 'A' ? 'B' : 'A') + text.slice(151))
  change(newer, (text) => text.replace('"version":1', '"version":2'))
  change(resaved, (text) => `\ufeff${text.replace('\n', '\r\n')}`)
  appendFileSync(box.path('copy', resaved), 'junk')
  const { code, out, err } = await box.run('export copy --to out --format npz --with search --json')
  expect([code, JSON.parse(out).written]).toEqual([0, 5])
  expect(JSON.parse(out).searches).toEqual({
    found: 2,
    missing: 1,
    damaged: 1,
    newer: 1,
    files: [gone, flipped, newer],
  })
  expect(err).toContain(gone)
})

it('counts a search as damaged if it does not fit its game', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json(`${BATCH} -c 6 -o games`)
  const edits = [
    (searches) => searches.pop(),
    (searches) => searches.push(null),
    (searches) => searches[3].moves.splice(1, 1, searches[2].moves[0]),
    (searches) => searches[3].moves.splice(1, 1, 18),
    (searches) => searches[3].visits.pop(),
  ]
  const names = Object.keys(only(box.contents('games'), '.search'))
  for (const [i, edit] of edits.entries()) {
    const line = JSON.parse(box.read('games', names[i]))
    const searches = JSON.parse(inflateSync(Buffer.from(line.search, 'base64')))
    edit(searches)
    const search = deflateSync(JSON.stringify(searches)).toString('base64')
    box.write(`games/${names[i]}`, JSON.stringify({ ...line, search }))
  }
  const { searches } = await box.json('export games --to out --format npz --with search')
  expect(searches).toMatchObject({ found: 1, damaged: 5 })
  const path = box.path('games', names[0].replace('.search', '.tgn'))
  expect(openDocument({ path, index: 0 }, { check() {} }).searchFault).toContain('is damaged')
})

it('takes the searches along when a game is saved under another name', async () => {
  const box = sandbox()
  await box.json(`${BATCH} -c 1 -o games`)
  const context = { check() {}, report() {} }
  const { origin, record, searched } = openDocument(
    { path: box.path('games', box.names('games')[1]), index: 0 },
    context,
  )
  const saved = saveDocument(
    { target: box.path('mine.tgn'), text: makeTgn({ ...record, tags: [['Event', 'Mine']] }), origin },
    context,
  )
  expect(searched.searches).toHaveLength(record.line.moves.length)
  expect(openDocument(saved, context).searched).toEqual(searched)
  box.write('mine.search', '')
  expect(openDocument(saved, context).searchFault).toContain('mine.search is damaged')
})

it('varies early moves by temperature, and refuses options that would do nothing', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  const centres = async (flags) => {
    await box.json(`generate -c 12 -b 3x3 --black mcts:400 --white mcts:400 --seed 1 -o ${flags}`)
    return Object.values(box.contents(flags.split(' ')[0])).map((text) => text.includes('\n1. 00 '))
  }
  expect(await centres('cold')).not.toContain(false)
  expect(await centres('hot --temperature 10')).toContain(false)
  for (const line of [
    'generate --record-search',
    'generate --temperature 1',
    'export cold --to x --with search',
  ])
    expect(await box.run(line)).toMatchObject({
      code: 2,
      err: expect.stringMatching(/needs (a player|--format npz)/),
    })
})

it('never draws a pass by temperature, which would end a game before it has begun', async () => {
  const box = sandbox()
  await box.json(
    'generate -c 60 -b 3x3 -m 2 --black mcts:100 --white mcts:100 --seed 1 --temperature 10 -o hot',
  )
  const games = Object.values(box.contents('hot'))
  expect(games.length).toBeGreaterThan(20)
  expect(games.filter((text) => /\n1\. .*Pass/.test(text))).toEqual([])
})

it('finishes a batch that 0.1.0 began with the games that 0.1.0 plays, whatever its journal has lost', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  // The record and the names are those of a run of that release.
  const options = { count: '3', board: '4x4', black: 'mcts:40', white: 'mcts:40', seed: '5', style: 'compact' }
  const record = {
    format: 'trigo-batch',
    version: 1,
    started: '2026-01-01',
    key: 'f041808a6c0a',
    options,
    results: { status: 'running' },
  }
  box.write('games/.trigo/batch_1.json', JSON.stringify(record))
  await box.json('generate -c 3 -b 4x4 --black mcts:40 --white mcts:40 --seed 5 --style compact -o games')
  expect(box.names('games')).toEqual([
    'game_2b284d10b8b32c31.tgn',
    'game_43ff218dcf06251c.tgn',
    'game_fe5d8a92d9d13032.tgn',
  ])
})
