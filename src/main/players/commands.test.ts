import { expect, it } from 'vitest'
import { CLI, sandbox } from '../testing/sandbox'

it('finds the move that threw a game away', async () => {
  const box = sandbox()
  box.write('=a.tgn', '[Board 3x3]\n1. aa 00\n')
  const { moves, mistakes } = await box.json('analyze =a.tgn --player perfect')
  expect(moves.map(({ loss }) => loss)).toEqual([1, 0])
  // The centre wins by 9, and the corner loses by 9.
  expect(moves).toMatchObject([
    { expectedScore: 9, pointsLost: 18, isMistake: true },
    { expectedScore: 9, pointsLost: 0, isMistake: false },
  ])
  expect(moves[0].candidates[0]).toMatchObject({ move: '00', winRate: 1 })
  expect(mistakes).toMatchObject([{ number: 1, move: 'aa', best: '00', blackWinRate: 0 }])
  const { out } = await box.run('analyze =a.tgn --player mcts:3000 --csv')
  expect(out.split('\n')[1]).toMatch(/^'=a.tgn,1,1,black,aa,00,0\.\d+,0\.[3-9]/)
})

it('goes on analysing after a file that it cannot read', async () => {
  const box = sandbox()
  box.write('in/a.tgn', '')
  box.write('in/b.tgn', '[Board 2x2] aa')
  const { code, out } = await box.run('analyze in --json --player mcts:10')
  expect([
    code,
    out
      .trim()
      .split('\n')
      .map((line) => 'moves' in JSON.parse(line)),
  ]).toEqual([1, [false, true]])
})

it('plays in a terminal, with refusals, a hint and undo', async () => {
  const box = sandbox()
  const { child, done } = box.start('play -b 3x3 --white perfect --seed 1 -o game.tgn')
  child.stdin.end('undo\nqq\nhint\naa\n00\nundo\n00\nresign\n')
  const { code, out } = await done
  expect(code).toBe(0)
  expect(out).toMatch(/no move of yours.*not a move.*Try 00.*plays 00.*point is taken.*Result: W\+R/s)
  expect(box.read('game.tgn')).toMatch(/\n1\. 00 \w+\n2\. Resign\n/)
})

it.each(['perfect', 'mcts:200'])('counts komi when %s analyses', { tags: 'slow' }, async (player) => {
  const box = sandbox()
  box.write('a.tgn', '[Board 3x3]\n[Komi "9.5"]\n1. 00 Pass 2. Pass\n')
  const { moves, winner } = await box.json(`analyze a.tgn --player ${player}`)
  expect([winner, ...moves.map(({ blackWinRate }) => blackWinRate)]).toEqual(['white', 0, 0, 0])
})

it('analyses from a setup, with White first', async () => {
  const box = sandbox()
  // White takes the only black stone by playing z, and then owns the line.
  box.write('a.tgn', '[Board 4x1]\n[SetupBlack "y"]\n[SetupWhite "b"]\n[ToPlay "White"]\n1... z\n')
  const { moves } = await box.json('analyze a.tgn --player perfect')
  expect(moves).toMatchObject([{ player: 'white', move: 'z', best: 'z' }])
})

it('says that an analyst without win rates cannot tell a mistake', { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('a.tgn', '[Board 3x3]\n1. aa 00\n')
  const { out } = await box.run('analyze a.tgn --player minimax:2')
  expect(out).toMatch(/minimax:2 does not evaluate moves, so it cannot tell/)
  expect(await box.json('analyze a.tgn --player minimax:2')).toMatchObject({ weighsMoves: false })
})

it('plays on from a file, tells a module its komi and setup, and records its crash as a forfeit', async () => {
  const box = sandbox()
  box.write('start.tgn', '[Board 3x3]\n[Komi "2.5"]\n[SetupBlack "aa zz"]\n[ToPlay "White"]\n')
  box.write(
    'bot.mjs',
    "import fs from 'node:fs'\nexport default (turn) => { fs.writeFileSync('turn', JSON.stringify(turn)); throw 1 }",
  )
  const { child, done } = box.start('play --from start.tgn --black ./bot.mjs -o game.tgn')
  child.stdin.end('00\n')
  await done
  expect(JSON.parse(box.read('turn'))).toMatchObject({
    stones: 'X...O...X',
    moves: ['00'],
    komi: 2.5,
    setup: { black: ['aa', 'zz'], white: [], toPlay: 'white' },
  })
  expect(await box.json('inspect game.tgn')).toMatchObject({
    stones: 'X...O...X',
    winner: 'white',
    ending: 'forfeit',
    komi: 2.5,
  })
})

it('puts setup stones on the board of a GTP program', async () => {
  const box = sandbox()
  box.write('a.tgn', '[Board 4x1]\n[SetupBlack "y"]\n[SetupWhite "b"]\n[ToPlay "White"]\n1... Pass\n')
  const engine = `gtp:"${process.execPath}" "${CLI}" gtp --player minimax:1`
  expect((await box.json('analyze a.tgn --player', engine)).moves[0].best).toBe('z')
})

it('accepts a program that begins with a byte-order mark, and sends it a handicap as a handicap', async () => {
  const box = sandbox()
  box.write('a.sgf', '(;SZ[9]HA[2]AB[cg][gc];W[ee])')
  box.write(
    'bot.mjs',
    `import { appendFileSync } from 'node:fs'
    import { createInterface } from 'node:readline'
    process.stdout.write('\\ufeff')
    for await (const line of createInterface({ input: process.stdin })) {
      appendFileSync('heard', line + '\\n')
      console.log(line.startsWith('genmove') ? '= pass' : line.endsWith('set_free_handicap') ? '= true' : '= 2', '\\n')
    }`,
  )
  await box.json('analyze a.sgf --player', `gtp:"${process.execPath}" bot.mjs`)
  expect(box.read('heard')).toContain('\nset_free_handicap C3 G7\n')
  expect(box.read('heard')).not.toContain('play black')
})

// Without the clock, each of these searches would outlast the test many times over.
it.each([
  'mcts:10000000',
  'mcts:10000000@1',
  'mcts:10000000+net',
  'net:100000',
  'montecarlo:1000000',
  'minimax:20',
])('ends a search of %s by the clock, even with no time left', { tags: 'slow' }, async (player) => {
  const { child, done } = sandbox().start('gtp --player', player)
  child.stdin.write('time_settings 0 0.5 1\ngenmove b\ntime_left w 0 1\ngenmove w\nquit\n')
  expect((await done).out).toMatch(/^= \n\n(= ([A-T]\d+|pass)\n\n= \n\n){2}$/)
})

it('loads a broken game for GTP only as far as it can be read, and says why', async () => {
  const box = sandbox()
  box.write('a.sgf', '(;SZ[5:3];B[aa];W[aa];B[cc])')
  const { child, done } = box.start('gtp')
  child.stdin.write('loadsgf a.sgf 2\nloadsgf a.sgf\nloadsgf gone.sgf\nfinal_status_list alive\nquit\n')
  const { out, err } = await done
  expect(out.split('\n\n').slice(0, 4)).toEqual(['= white', '? cannot load file', '? cannot load file', '= A3'])
  expect(err).toMatch(/a\.sgf:1:\d+: White cannot play.*gone\.sgf/s)
})
