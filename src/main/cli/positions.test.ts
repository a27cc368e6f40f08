import { describe, expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

const GAME = '[Board 3x3]\n1. aa 00\n2. Pass Pass\n'

describe('the analysis of one position', () => {
  it('lists the centre, a face, an edge and a corner of the empty cube once each', {
    tags: 'slow',
  }, async () => {
    const { analyst, winRate, expectedScore, candidates } = await sandbox().json('analyze --board 3x3x3')
    const stones = candidates.filter(({ move }) => move !== 'pass')
    expect(analyst).toBe('mcts:2000+net')
    expect(stones.map(({ equivalent }) => 1 + equivalent.length).sort((a, b) => a - b)).toEqual([1, 6, 8, 12])
    expect(stones[0]).toMatchObject({ move: '000', pointsLost: 0, isUncertain: false })
    expect(stones.at(-1).isUncertain).toBe(true)
    expect([winRate > 0.8, expectedScore < -5]).toEqual([true, true])
  })

  // On 3×3 the centre wins by 9, a side by 3, and a corner loses by 9.
  it('gives the same exact points for typed moves and for a place in a file', async () => {
    const { json, write } = sandbox()
    write('a.tgn', GAME)
    const [empty, typed, found] = await Promise.all(
      ['-b 3x3', '-b 3x3 --moves aa', 'a.tgn --at 1'].map((line) => json(`analyze ${line} --player perfect`)),
    )
    expect(empty.candidates.map(({ expectedScore, pointsLost }) => [expectedScore, pointsLost])).toEqual([
      [-9, 0],
      [-3, 6],
      [9, 18],
      [9, 18],
    ])
    expect(typed).toMatchObject({ player: 'white', winRate: 1, blackWinRate: 0, expectedScore: 9 })
    expect(found).toEqual({ ...typed, file: 'a.tgn', game: 1, problems: [] })
  })

  it('counts komi in the win rate but not in the score, and is exact once the game is over', async () => {
    const over = await sandbox().json('analyze -b 3x3 --komi 9.5 --player mcts:10 --moves', '00 pass pass')
    expect(over).toMatchObject({ isOver: true, blackWinRate: 0, expectedScore: -9, candidates: [] })
  })

  it('answers for a game without moves', async () => {
    const { run, write } = sandbox()
    write('a.tgn', '[Board 3x3]\n')
    expect((await run('analyze a.tgn --player perfect')).out).toMatch(/expected result is B\+9\.0.*\n00 /s)
  })

  it("takes a model's likeliest move as its best, with any seed", { tags: 'slow' }, async () => {
    const { json } = sandbox()
    for (const seed of [1, 2, 3]) {
      const { candidates } = await json(`analyze -b 5x5x5 --player net --seed ${seed} --moves`, '000 a0b yz0')
      expect(candidates[0].policy).toBe(Math.max(...candidates.map(({ policy }) => policy)))
    }
  })

  it('defaults to the analyst of 0.2.0 under TRIGO_SEARCH', { tags: 'slow' }, async () => {
    const { json, env } = sandbox()
    env.TRIGO_SEARCH = '0.2.0'
    expect((await json('analyze -b 3x3')).analyst).toMatch(/^mcts:1000\b/)
  })

  it('plays each distinct candidate out, and keeps the games', { tags: 'slow' }, async () => {
    const { json, run, names } = sandbox()
    const line = 'analyze -b 3x3 --player perfect --play-out 8 -o games'
    const { playOuts } = await json(line)
    const rates = Object.fromEntries(playOuts.candidates.map(({ move, winRate }) => [move, winRate.mean]))
    expect(rates).toEqual({ '00': 1, '0z': 1, zz: 0, pass: 0 })
    expect(names(`games/${names('games')}`)).toHaveLength(32)
    const [header, best] = (await run(`${line} --csv`)).out.split('\n')
    expect(header).toContain(',games,measured_win_rate,')
    expect(best).toMatch(/^,,0,black,00,,1,-9,0,\d+,8,1,1,1,/)
  })

  it('asks for --at when the game to play out is over', { tags: 'slow' }, async () => {
    const { run, write } = sandbox()
    write('a.tgn', GAME)
    expect(await run('analyze a.tgn --play-out 2')).toMatchObject({
      code: 1,
      err: expect.stringContaining('--at'),
    })
  })

  it.each([
    ['analyze', 2, 'needs PATH…, or a position'],
    ['analyze a.tgn --at 5', 1, 'past the end of the game, which has 4 moves'],
    ['analyze a.tgn --komi 1', 2, '--komi describes a position without a file'],
    ['analyze -b 3x3 --at 1', 2, '--at needs a file'],
    ['analyze -b 3x3 --moves qq', 2, '--moves cannot be played'],
    ['analyze -b 3x3 --summary', 2, 'whole games'],
  ])('refuses %s', { tags: 'slow' }, async (line, status, cause) => {
    const { run, write } = sandbox()
    write('a.tgn', GAME)
    expect(await run(line)).toMatchObject({ code: status, out: '', err: expect.stringContaining(cause) })
  })
})
