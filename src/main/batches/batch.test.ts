import { createHash } from 'node:crypto'
import { readdirSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import { describe, expect, it, vi } from 'vitest'
import { CLI, isUnix, sandbox, until } from '../testing/sandbox'
import { runBatch } from './run'

const WHOLE_GAME = /^\[[^\0]*\n; [+-]?\d+\n$/
const gamesOf = (contents) => Object.values(contents).flatMap((text) => text.split(/(?<=\n)\n(?=\[Board)/))

describe('trigo generate', () => {
  it('names each file for the hash of its compact text, in either style', async () => {
    const box = sandbox()
    await box.json('generate -c 30 --seed 5 --style compact -o compact')
    await box.json('generate -c 30 --seed 5')
    const compact = box.contents('compact')
    const hashed = Object.values(compact).map(
      (text) => `game_${createHash('sha256').update(text).digest('hex').slice(0, 16)}.tgn`,
    )
    expect(hashed).toEqual(Object.keys(compact))
    expect(box.names('output')).toEqual(hashed)
  })

  it('writes the full style, and a record of the run', async () => {
    const box = sandbox()
    const { seed } = await box.json('generate -c 1 -b 9x9 -m 2 --white tidy')
    expect(box.read('output', box.names('output')[0]).split('\n')).toEqual([
      '[Event "Random Generated Game"]',
      '[Site "Batch Generator"]',
      expect.stringMatching(/^\[Date "\d{4}\.\d\d\.\d\d"\]$/),
      '[Black "Random Black"]',
      '[White "tidy"]',
      '[Board "9x9x1"]',
      '[Rules "Chinese"]',
      expect.stringMatching(/^\[Application "Trigo Workbench v[\d.]+ \(9×9×1\)"\]$/),
      '',
      expect.stringMatching(/^1\. \w\w \w\w$/),
      '; 0',
      '',
    ])
    const [record] = box.names('output/.trigo')
    expect(JSON.parse(box.read('output/.trigo', record))).toMatchObject({
      version: 1,
      options: { board: '9x9', seed: String(seed) },
      results: { status: 'finished', written: 1 },
    })
  })

  it.each(['1', '70'])(
    'gives the same files on any number of workers, at %s games a file, with no game twice',
    async (size) => {
      const box = sandbox()
      const batch = `generate -c 900 -b 2x2,3x3x3 --seed 1 --style compact --games-per-file ${size}`
      const one = await box.json(`${batch} --workers 1 -o one`)
      const three = await box.json(`${batch} --workers 3 -o three`)
      const games = gamesOf(box.contents('one'))
      expect(box.contents('three')).toEqual(box.contents('one'))
      expect(new Set(games).size).toBe(games.length)
      expect(games.length).toBeLessThan(900)
      for (const summary of [one, three])
        expect(summary).toMatchObject({ played: 900, written: games.length, duplicates: 900 - games.length })
      expect(box.names('one')).toHaveLength(Math.ceil(games.length / Number(size)))
    },
  )

  // Packed shards cannot see each other's games, so on a board as small as 2×2 two of them would hold the same one.
  it.each([
    ['1', '2x2,4x4'],
    ['25', '3x3x3,5x5'],
  ])('makes one batch of its shards, at %s games a file', { tags: 'slow' }, async (size, boards) => {
    const box = sandbox()
    const batch = `generate -c 400 -b ${boards} --seed 2 --style compact --games-per-file ${size}`
    await box.json(`${batch} -o whole`)
    await Promise.all([1, 2, 3].map((i) => box.json(`${batch} --shard ${i}/3 -o shards`)))
    expect(gamesOf(box.contents('shards')).sort()).toEqual(gamesOf(box.contents('whole')).sort())
  })

  it.each(['3x3x3', '2x2,3x3x3'])(
    'packs the same files of %s whether or not the workers draft them',
    { tags: 'slow' },
    async (boards) => {
      const box = sandbox()
      const batch = `generate -c 9000 -b ${boards} --seed 1 --games-per-file 2000`
      // Five workers would have less than two packs each, so they share the games in smaller chunks.
      await Promise.all([1, 5].map((workers) => box.json(`${batch} --workers ${workers} -o ${workers}`)))
      expect(box.names('1').length).toBeGreaterThan(2)
      expect(box.contents('1')).toEqual(box.contents('5'))
    },
  )

  it('adds only what is missing when a packed batch is made longer', async () => {
    const box = sandbox()
    await box.json('generate -c 25 -b 5x5 --seed 3 --style compact --games-per-file 10')
    expect(await box.json('generate -c 40 -b 5x5 --seed 3 --style compact --games-per-file 7')).toMatchObject({
      written: 15,
      duplicates: 25,
    })
    expect(new Set(gamesOf(box.contents('output'))).size).toBe(40)
  })

  it('never overwrites a game, and lets two runs share a folder', { tags: 'slow' }, async () => {
    const box = sandbox()
    await box.json('generate -c 1 -b 5x5x5 --seed 4')
    const [first] = box.names('output')
    box.write(`output/${first}`, 'my notes')
    const runs = await Promise.all([1, 2].map(() => box.json('generate -c 2000 -b 5x5x5 --seed 4')))
    expect(runs[0].written + runs[1].written).toBe(1999)
    expect(box.read('output', first)).toBe('my notes')
  })

  it.each([
    '--count 0',
    '--board 5*5*',
    '--bord 5x5',
    '--count',
    'extra',
    '--black nobody',
    '--white ./missing.mjs',
    '--style fancy',
  ])('refuses %s with exit code 2, and writes nothing', async (flags) => {
    const box = sandbox()
    const { code, err } = await box.run(`generate ${flags}`)
    expect(code).toBe(2)
    expect(err).toMatch(/Example|not found/)
    expect(err).not.toMatch(/\n\s+at /)
    expect(box.names('.')).toEqual([])
  })

  it('names a folder that cannot be written', async () => {
    const box = sandbox()
    box.write('file', '')
    expect(await box.run('generate -o file/games')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/^Cannot write to .*games: /),
    })
  })

  it.runIf(isUnix)('tells the true count when the disk takes no more', async () => {
    const box = sandbox()
    // A limit on file size stands in for a full disk: the games on the large board are over it.
    const script = 'trap "" XFSZ; ulimit -f 8; exec "$@"'
    const flags = `generate -c 500 -b ${'3x3x3,'.repeat(20)}13x13x13 --seed 1 --json`.split(' ')
    const { code, out, err } = await box.launch('sh', ['-c', script, 'sh', process.execPath, CLI, ...flags])
      .done
    expect({ code, err }).toMatchObject({
      code: 1,
      err: expect.stringContaining('larger than the system allows'),
    })
    const files = box.names('output').length
    expect(JSON.parse(out)).toMatchObject({ written: files, games: files })
    for (const text of Object.values(box.contents('output'))) expect(text).toMatch(WHOLE_GAME)
  })

  it('tells the true count when a worker dies', async () => {
    const box = sandbox()
    const postMessage = vi.spyOn(Worker.prototype, 'postMessage')
    const fields = {
      count: '1000000',
      board: '3x3x3',
      workers: '1',
      gamesPerFile: '1000',
      output: box.path('output'),
    }
    const report = ({ done }) => done > 0 && postMessage.mock.contexts[0].terminate()
    const summary = await runBatch(fields, { signal: new AbortController().signal, report })
    postMessage.mockRestore()
    expect(summary).toMatchObject({ status: 'failed', error: expect.stringContaining('A worker thread died') })
    expect(summary.written).toBe(1000 * box.names('output').length)
  })

  it.runIf(isUnix).each([
    ['SIGINT', '1', 130],
    ['SIGKILL', '1', null],
    ['SIGINT', '300', 130],
    ['SIGKILL', '300', null],
  ])(
    'leaves whole files after %s at %s games a file, and the same command completes them',
    { tags: 'slow' },
    async (signal, size, code) => {
      const box = sandbox()
      const batch = `generate -c 6000 -b 9x9x9 --seed 6 --workers 1 --style compact --games-per-file ${size}`
      const { child, done } = box.start(`${batch} --json`)
      await until(() => box.names('output').length > 0)
      child.kill(signal)
      const stopped = await done
      const before = gamesOf(box.contents('output'))
      expect(stopped.code).toBe(code)
      expect(before.length).toBeLessThan(6000)
      expect(before.filter((text) => !WHOLE_GAME.test(text))).toEqual([])
      if (signal === 'SIGINT') expect(JSON.parse(stopped.out).written).toBe(before.length)
      expect(await box.json(batch)).toMatchObject({ written: 6000 - before.length })
      expect(new Set(gamesOf(box.contents('output'))).size).toBe(6000)
      expect(readdirSync(box.path('output/.trigo')).filter((name) => !name.startsWith('batch_'))).toEqual([])
    },
  )

  it.runIf(isUnix)(
    'counts in its figures the games that overtook an unfinished one',
    { tags: 'slow' },
    async () => {
      const box = sandbox()
      box.write(
        'stuck.mjs',
        `import { mkdirSync } from 'node:fs'
      export default ({ legalMoves }) => mkdirSync('taken', { recursive: true }) ? new Promise(() => {}) : legalMoves[0] ?? 'pass'`,
      )
      const { child, done } = box.start(
        'generate -c 1000 -b 4x4x4 --moves 10 --seed 1 --black ./stuck.mjs --workers 2 --move-time 60000 --json',
      )
      await until(() => box.names('output').length >= 10)
      child.kill('SIGINT')
      const { status, games, wins } = JSON.parse((await done).out)
      expect(status).toBe('cancelled')
      expect([games, wins.black + wins.white + wins.draw]).toEqual(Array(2).fill(box.names('output').length))
    },
  )

  it.runIf(isUnix)(
    'gives the figures of the files when it is cancelled in the middle of a chunk',
    { tags: 'slow' },
    async () => {
      const box = sandbox()
      const { child, done } = box.start('generate -c 9000000 -b 3x3x3 --seed 1 --workers 2 --json')
      await until(() => box.names('output').length > 0)
      child.kill('SIGINT')
      const summary = JSON.parse((await done).out)
      const { games, wins, meanMoves } = await box.json('stats output')
      expect(summary).toMatchObject({ written: games, games, wins, lengths: { mean: meanMoves } })
    },
  )

  it.runIf(isUnix)(
    'says that the figures of a stopped run include the pack that it lost',
    { tags: 'slow' },
    async () => {
      const box = sandbox()
      const { child, output, done } = box.start('generate -c 9000000 -b 9x9x9 --games-per-file 9000000')
      await until(() => output.err.includes('a second'))
      child.kill('SIGINT')
      expect((await done).out).toMatch(/^Written +0 games.*The statistics cover [\d,]+ distinct games/s)
    },
  )

  it('resumes a slow batch without playing its finished games again', { tags: 'slow' }, async () => {
    const box = sandbox()
    const batch =
      'generate -c 24 -b 4x4x3 --seed 7 --black mcts:300 --white montecarlo:3 --until quiet --opening 2 --style compact'
    const { child, done } = box.start(batch)
    await until(() => box.names('output').length >= 6)
    child.kill('SIGKILL')
    await done
    expect((await box.json(batch)).resumed).toBeGreaterThanOrEqual(3)
    await box.json(`${batch} -o fresh --workers 1`)
    expect(box.contents('output')).toEqual(box.contents('fresh'))
  })

  it.runIf(isUnix)('writes where the user stands under npm run', async () => {
    const box = sandbox()
    const { code } = await box.launch('npm', [
      '--prefix',
      process.cwd(),
      'run',
      'generate:games',
      '--',
      '-c',
      '2',
      '-o',
      'here',
    ]).done
    expect(code).toBe(0)
    expect(box.names('here')).toHaveLength(2)
  })
})

it.each([1, 8])(
  'tells the games kept from before from those played twice, at %i a file',
  { tags: 'slow' },
  async (size) => {
    const box = sandbox()
    // One move on 2×2 gives four games.
    const line = `generate -b 2x2 -m 1 --seed 1 --games-per-file ${size}`
    expect(await box.json(`${line} -c 1`)).toMatchObject({ written: 1, kept: 0 })
    expect(await box.json(`${line} -c 70`)).toMatchObject({ written: 3, kept: 1, duplicates: 67 })
    expect((await box.run(`${line} -c 70`)).out).toMatch(/Kept +4 games from before.*\nDuplicates +66 /)
  },
)
