import { readdirSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { generateGames, makeTgn } from '../index'
import { sandbox } from '../testing/sandbox'

const komiIn = (text) => Number(/\[Komi "(.*)"\]/.exec(text)?.[1] ?? 0)
const scoreIn = (text) => Number(/^; (\S+)$/m.exec(text)[1])
const blackWins = (texts) => texts.filter((text) => scoreIn(text) + komiIn(text) < 0).length

describe('generate --komi', () => {
  it('tags each game, counts the winners with it, and leaves random play as it was', {
    tags: 'slow',
  }, async () => {
    const { json, contents, names } = sandbox()
    const summary = await json('generate -c 200 -b 5x5 --seed 1 --moves 12 --komi 0.5-3.5 -o with')
    await json('generate -c 200 -b 5x5 --seed 1 --moves 12 -o without')
    const texts = Object.values(contents('with'))
    expect(names('with')).toEqual(names('without'))
    expect([...new Set(texts.map(komiIn))].sort()).toEqual([0.5, 1.5, 2.5, 3.5])
    expect(summary.wins).toEqual({ black: blackWins(texts), white: 200 - blackWins(texts), draw: 0 })
    expect((await json('stats with')).wins).toEqual(summary.wins)
  })

  it('tells the players, who then play otherwise', async () => {
    const { json, names } = sandbox()
    const batch = 'generate -c 4 -b 4x4 --seed 1 --black mcts:50 --white mcts:50'
    await json(`${batch} --komi 9.5 -o with`)
    await json(`${batch} -o without`)
    expect(names('with')).not.toEqual(names('without'))
  })

  it('says that the compact style cannot hold it, and writes nothing', async () => {
    const { run, root } = sandbox()
    const { code, err } = await run('generate --komi 6.5 --style compact -o games')
    expect([code, err]).toEqual([2, expect.stringContaining('--komi cannot be kept in the compact style')])
    expect(readdirSync(root)).not.toContain('games')
  })

  // After five moves Black has three stones and White two, and next to nothing else is owned.
  const LOPSIDED = 'generate -b 5x5,7x7 --seed 3 --moves 5 --komi fair'

  it('finds a fair one for each board, and records it', async () => {
    const { json, path, read, contents } = sandbox()
    const { fairKomi } = await json(`${LOPSIDED} -c 50 -o games`)
    expect(fairKomi).toEqual({ '5x5': 1, '7x7': 1 })
    expect(new Set(Object.values(contents('games')).map(komiIn))).toEqual(new Set([1]))
    const record = readdirSync(path('games/.trigo')).find((name) => name.endsWith('.json'))
    expect(JSON.parse(read('games/.trigo', record))).toMatchObject({
      options: { komi: 'fair' },
      results: { fairKomi },
    })
  })

  it('says how many games a whole komi drew, and names the form without draws', async () => {
    const { out } = await sandbox().run('generate -b 7x7 --seed 3 --moves 5 --komi fair:64')
    expect(out).toMatch(
      /Black scored \d+% in 48 trial games at a komi of 1\. .* 95% interval of 0\.\d+ to 1\.\d+/,
    )
    expect(out).toContain('random as Black and random as White')
    expect(out).toMatch(/A komi of 1 drew \d+% of the trial games on 7×7\. .* fair-mix/)
  })

  const MIXED = 'generate -b 7x7 --seed 3 --moves 5 -c 200'

  it('evens the games without draws, by a mix that repeats them without the pilot', {
    tags: 'slow',
  }, async () => {
    const { run, contents } = sandbox()
    const { out } = await run(`${MIXED} --komi fair-mix:400 -o found`)
    const texts = Object.values(contents('found'))
    expect(new Set(texts.map(komiIn))).toEqual(new Set([0.5, 1.5]))
    expect(Math.abs(blackWins(texts) - 100)).toBeLessThan(20)
    await run(`${MIXED} --komi ${/give the komi as (\S+)\./.exec(out)[1]} -o typed`)
    expect(contents('typed')).toEqual(contents('found'))
  })

  it('resumes with the recorded mix, and ignores details that are damaged', { tags: 'slow' }, async () => {
    const { json, path, read } = sandbox()
    const batch = `${MIXED} --komi fair-mix:32 -o games`
    await json(batch)
    const editRecords = (change) => {
      for (const name of readdirSync(path('games/.trigo')).filter((name) => name.endsWith('.json'))) {
        const record = JSON.parse(read('games/.trigo', name))
        record.results.fairKomi['7x7'] = 30.25
        Object.assign(record.results.fairKomiDetails['7x7'], change)
        writeFileSync(path('games/.trigo', name), JSON.stringify(record))
      }
    }
    editRecords({ komi: 30.25, interval: [30, 31] })
    expect(await json(`${batch} -c 210`)).toMatchObject({
      fairKomi: { '7x7': 30.25 },
      fairKomiDetails: { '7x7': { interval: [30, 31], isMixed: true, players: ['random', 'random'] } },
    })
    editRecords({ trials: 'lost' })
    const { fairKomi, fairKomiDetails } = await json(batch)
    expect([fairKomi, fairKomiDetails]).toEqual([{ '7x7': 30.25 }, {}])
  })

  it('counts a game that comes up twice in a mix by the komi that its file has', { tags: 'slow' }, async () => {
    const { json } = sandbox()
    const { wins } = await json('generate -c 400 -b 3x3 --moves 3 --seed 1 --komi fair-mix:64')
    expect(wins).toEqual((await json('stats output')).wins)
  })

  it('gives the same games in shards, when resumed, and in the library', { tags: 'slow' }, async () => {
    const { json, contents } = sandbox()
    const options = {
      count: 12,
      board: '3x3,4x3',
      seed: 5,
      black: 'mcts:30',
      white: 'mcts:30',
      komi: 'fair:32',
    }
    const batch = `generate ${Object.entries(options)
      .map(([name, value]) => `--${name} ${value}`)
      .join(' ')}`
    const whole = await json(`${batch} -o whole`)
    expect(Object.values(whole.fairKomi).some((komi) => komi > 0)).toBe(true)
    for (const shard of ['1/2', '2/2']) await json(`${batch} --workers 1 --shard ${shard} -o parts`)
    expect(contents('parts')).toEqual(contents('whole'))
    expect(await json(`${batch} -o parts`)).toMatchObject({ written: 0, resumed: 12, wins: whole.wins })
    const sketch = (text) => `${komiIn(text)} ${text.slice(text.indexOf('\n\n'))}`
    const yielded = new Set()
    for await (const record of generateGames(options)) yielded.add(sketch(makeTgn(record)))
    expect(yielded).toEqual(new Set(Object.values(contents('whole')).map(sketch)))
  })
})

describe('a batch whose games the folder has from other options', () => {
  const BATCH = 'generate -b 5x5 --seed 1 --moves 12'

  it.each([
    ['--komi 6.5', '--komi 0.5'],
    ['', '--komi 6.5 --games-per-file 30'],
    ['--komi 6.5', '--style compact'],
  ])('counts the wins of the files, after "%s" and then "%s"', { tags: 'slow' }, async (before, after) => {
    const { json, run, contents } = sandbox()
    await json(`${BATCH} -c 60 ${before}`.trim())
    const summary = await json(`${BATCH} -c 100 ${after}`)
    const { wins } = await json('stats output')
    expect(summary).toMatchObject({ written: 40, kept: 60, hasOtherKomi: true, wins })
    const files = contents('output')
    expect((await run(`${BATCH} -c 100 ${after}`)).out).toContain('with another komi')
    expect(contents('output')).toEqual(files)
  })

  it('does so for single files among its own packs, and for players that take the slow path', {
    tags: 'slow',
  }, async () => {
    const { json } = sandbox()
    // After one move Black owns the board, so only a komi above 25 lets White win.
    const batch = 'generate -b 5x5 --seed 2 --moves 1 --opening 1 --black minimax:1 -c 4'
    await json(`${batch} --shard 1/2`)
    await json(`${batch} --shard 2/2 --komi 30 --games-per-file 2`)
    expect(await json(`${batch} --komi 30`)).toMatchObject({
      written: 0,
      kept: 4,
      wins: { black: 2, white: 2, draw: 0 },
    })
  })

  it.each([1, 10])(
    'says that the style is the earlier one, at %i games per file',
    { tags: 'slow' },
    async (size) => {
      const { json } = sandbox()
      const batch = `${BATCH} -c 20 --games-per-file ${size}`
      await json(batch)
      const warningsOf = async (line) =>
        Object.keys(await json(line)).filter((key) => key.startsWith('hasOther'))
      expect(await warningsOf(batch)).toEqual([])
      expect(await warningsOf(`${batch} --style compact`)).toEqual(['hasOtherStyle'])
    },
  )

  it('counts a game that comes up twice by the komi that its file has', { tags: 'slow' }, async () => {
    const { json } = sandbox()
    const { wins } = await json('generate -c 4000 -b 3x3 --moves 3 --seed 1 --komi 0-2 --workers 3')
    expect(wins).toEqual((await json('stats output')).wins)
  })
})
