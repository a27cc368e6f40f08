import { existsSync, readdirSync } from 'node:fs'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { ScratchFolder } from '../files/scratch'
import { gamesIn } from '../testing/games'
import { canUnshare, isUnix, sandbox, until } from '../testing/sandbox'
import { Claim } from './claim'

const TERMS = { key: 'k', first: 10, end: 20, isPacked: true }
const ELSEWHERE = '00000000-1-00000000'

/** Begins to take a claim. With `name`, it is that of another machine. */
function begin(records, terms = {}, name = undefined) {
  const scratch = new ScratchFolder(records, name)
  const claim = new Claim(scratch, { ...TERMS, ...terms })
  const run = { claim, lease: scratch.lease, holds: false, end: () => scratch.remove() }
  claim
    .take(new AbortController().signal, () => {})
    .then(() => {
      run.holds = true
    })
  onTestFinished(() => scratch.lease.stopHeartbeat())
  return run
}

afterEach(() => vi.useRealTimers())

describe('a claim', () => {
  it.each([
    ['the same games', {}, {}, false],
    ['one game in common', {}, { first: 19, end: 30 }, false],
    ['a file a game beside packs', {}, { isPacked: false }, false],
    ['packs beside a file a game', { isPacked: false }, {}, false],
    ['the next shard', {}, { first: 20, end: 30 }, true],
    ['another batch', {}, { key: 'other' }, true],
    ['a file a game on both sides', { isPacked: false }, { isPacked: false }, true],
  ])('on %s', async (_, first, second, holds) => {
    const { root } = sandbox()
    vi.useFakeTimers()
    const runs = [begin(root, first), begin(root, second)]
    await vi.advanceTimersByTimeAsync(0)
    expect(runs.map((run) => run.holds)).toEqual([true, holds])
  })

  it('goes to one run at a time, for as long as its heart beats', async () => {
    const { root } = sandbox()
    vi.useFakeTimers()
    let runs = [...'cadb'].map((letter) => begin(root, {}, `${ELSEWHERE}${letter}`))
    while (runs.length > 0) {
      await vi.advanceTimersByTimeAsync(60_000)
      const holders = runs.filter((run) => run.holds)
      expect(holders).toHaveLength(1)
      holders[0].end()
      runs = runs.filter((run) => !run.holds)
    }
  })

  it.each([
    ['another machine', ELSEWHERE],
    ['a process number that is in use', undefined],
  ])('of %s is void after 20 s of silence', async (_, name) => {
    const { root } = sandbox()
    vi.useFakeTimers()
    const silent = begin(root, {}, name)
    silent.lease.stopHeartbeat()
    const next = begin(root)
    await vi.advanceTimersByTimeAsync(19_000)
    expect([silent.claim.isLost, next.holds]).toEqual([false, false])
    await vi.advanceTimersByTimeAsync(2000)
    expect([silent.claim.isLost, next.holds]).toEqual([true, true])
  })
})

describe('runs of one batch in one folder', () => {
  const batch = 'generate -b 9x9x9 --seed 6 --workers 1 --style compact'

  it('write each game once, whatever their counts and packs', { tags: 'slow' }, async () => {
    const box = sandbox()
    const flags = ['-c 3000 --games-per-file 300', '-c 2500 --games-per-file 70', '-c 2000', '-c 1500']
    const runs = await Promise.all(flags.map((own) => box.json(`${batch} ${own}`)))
    const games = gamesIn(box)
    expect(runs.map(({ played }) => played)).toEqual([3000, 2500, 2000, 1500])
    expect(runs.reduce((sum, { written }) => sum + written, 0)).toBe(3000)
    expect([games.length, new Set(games).size]).toEqual([3000, 3000])
  })

  async function suspended(box, size) {
    const run = box.start(`${batch} -c 6000 --games-per-file ${size} --json`)
    await until(() => box.names('output').length > 0)
    run.child.kill('SIGSTOP')
    return run
  }

  it.runIf(canUnshare())(
    'leave the scratch folder of a shard in another PID namespace alone',
    { tags: 'slow' },
    async () => {
      const box = sandbox()
      const shard = `${batch} -c 6000 --games-per-file 300 --shard`
      const first = box.start(`${shard} 1/2`)
      await until(() => box.names('output').length > 0)
      first.child.kill('SIGSTOP')
      expect((await box.startInPidNamespace(`${shard} 2/2`).done).code).toBe(0)
      first.child.kill('SIGCONT')
      expect((await first.done).code).toBe(0)
      expect(new Set(gamesIn(box)).size).toBe(6000)
    },
  )

  it.runIf(isUnix)(
    'say that they wait, can be cancelled, and go on once the other is killed',
    { tags: 'slow' },
    async () => {
      const box = sandbox()
      const holder = await suspended(box, 300)
      const [cancelled, patient] = [1, 2].map(() => box.start(`${batch} -c 6000 --games-per-file 500`))
      await until(() =>
        [cancelled, patient].every(({ output }) => output.err.includes('Waiting for another run')),
      )
      cancelled.child.kill('SIGINT')
      expect(await cancelled.done).toMatchObject({ code: 130, out: expect.stringMatching(/^Written +0 games/) })
      holder.child.kill('SIGKILL')
      expect((await patient.done).code).toBe(0)
      const games = gamesIn(box)
      expect([games.length, new Set(games).size]).toEqual([6000, 6000])
    },
  )

  it.runIf(isUnix).each([1, 300])(
    'publish nothing after losing their claim, at %i games a file',
    { tags: 'slow' },
    async (size) => {
      const box = sandbox()
      const sleeper = await suspended(box, size)
      const records = box.path('output/.trigo')
      const [scratch] = readdirSync(records).filter((name) => name.startsWith('.trigo-unfinished'))
      vi.useFakeTimers()
      const usurper = begin(records, {
        ...JSON.parse(box.read('output/.trigo', scratch, 'claim').split('\n')[0]),
        isPacked: true,
      })
      await vi.advanceTimersByTimeAsync(21_000)
      usurper.end()
      vi.useRealTimers()
      const before = box.names('output')
      sleeper.child.kill('SIGCONT')
      expect(await sleeper.done).toMatchObject({
        code: 1,
        err: expect.stringContaining('Another run took over'),
      })
      expect(box.names('output')).toEqual(before)
      expect(existsSync(`${records}/${scratch}`)).toBe(false)
    },
  )
})
