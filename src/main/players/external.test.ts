import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CLI, isUnix, sandbox, until } from '../testing/sandbox'

const quoted = (...words) => `gtp:${words.map((word) => `"${word}"`).join(' ')}`

/** A zombie has ended, and waits only for a parent that a container may lack. */
function isRunning(pid) {
  try {
    process.kill(pid, 0)
    return !(existsSync('/proc') && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')))
  } catch {
    return false
  }
}

describe('a module', () => {
  it('is given the position, may print, and may answer later', async () => {
    const box = sandbox()
    box.write(
      'bot.mjs',
      `import fs from 'node:fs'
export default async (turn) => { console.log('= zz\\n'); fs.appendFileSync('turns', JSON.stringify(turn) + '\\n'); return turn.moves.length ? 'pass' : 'AA' }`,
    )
    box.write('passer.mjs', "export default () => 'pass'")
    expect(await box.json('match ./bot.mjs ./passer.mjs -b 2x2 --games 1')).toMatchObject({
      wins: [1, 0],
      forfeits: 0,
    })
    expect(JSON.parse(box.read('turns').split('\n')[1])).toEqual({
      shape: [2, 2, 1],
      stones: 'X...',
      player: 'black',
      moves: ['aa', 'pass'],
      legalMoves: ['az', 'za', 'zz'],
      komi: 0,
    })
  })

  it.each([
    [
      'throws',
      "export default () => { throw new Error('no weights') }",
      /threw Error: no weights.*Last output:.*no weights/s,
    ],
    ['exits', "export default () => { console.error('bye'); process.exit(3) }", /exited with code 3.*bye/s],
    ['spins', 'export default () => { for (;;); }', /took longer than 1500 ms/],
    ['never resolves', 'export default () => new Promise(() => {})', /took longer than 1500 ms/],
    [
      'floods',
      "export default () => new Promise(() => setInterval(() => console.log('x'.repeat(1e5))))",
      /flooded/,
    ],
    ['plays an illegal move', "export default () => '00'", /illegal move 00: the point is taken/],
    ['answers nonsense', 'export default () => ({ x: 1 })', /not a move/],
  ])('forfeits when it %s', { tags: 'slow' }, async (_, source, cause) => {
    const box = sandbox()
    box.write('bot.mjs', source)
    expect(await box.json('match ./bot.mjs tidy -b 9x9 --games 2 --move-time 1500 --seed 1')).toMatchObject({
      wins: [0, 2],
      draws: 0,
      forfeits: 2,
    })
    const [asBlack] = Object.values(box.contents('arena'))
    expect(asBlack).toContain('[Result "W+F"]')
    expect(asBlack).toMatch(cause)
    expect((await box.json('stats arena')).endings.forfeit).toBe(2)
  })

  it('plays in a batch, where a forfeit is counted and named', async () => {
    const box = sandbox()
    expect(
      await box.json('generate -c 3 --seed 1 -b 4x4x3 --black', resolve('examples/capturing-bot.mjs')),
    ).toMatchObject({ written: 3, forfeits: 0 })
    box.write('bot.mjs', "export default () => 'nowhere'")
    expect(await box.json('generate -c 1 -b 5x5 --white ./bot.mjs -o bad')).toMatchObject({
      forfeits: 1,
      wins: { black: 1 },
    })
    expect(Object.values(box.contents('bad'))[0]).toMatch(/Result "B\+F".*not a move/s)
  })

  it('is not said to have resigned when it crashes in a compact batch', async () => {
    const box = sandbox()
    box.write('bot.mjs', "export default ({ moves }) => (moves.length > 0 ? process.exit(3) : '00')")
    await box.json('generate -c 1 -b 5x5 --black ./bot.mjs --style compact')
    expect(await box.json('inspect output')).toMatchObject({
      winner: 'white',
      ending: 'forfeit',
      moves: [[2, 2, 0], expect.any(Array)],
    })
  })

  it.runIf(isUnix).each(['SIGINT', 'SIGKILL'])(
    'is ended, with its own children, when the app gets %s',
    { tags: 'slow' },
    async (signal) => {
      const box = sandbox()
      box.write(
        'bot.mjs',
        `import { spawn } from 'node:child_process'
import fs from 'node:fs'
export default () => { fs.writeFileSync('tmp', JSON.stringify([process.ppid, process.pid, spawn('sleep', ['100']).pid])); fs.renameSync('tmp', 'pids'); for (;;); }`,
      )
      const { child, done } = box.start('match ./bot.mjs random --games 1 --move-time 100000')
      await until(() => existsSync(box.path('pids')))
      const pids = JSON.parse(box.read('pids'))
      expect(pids.filter(isRunning)).toHaveLength(3)
      child.kill(signal)
      await done
      await until(() => !pids.some(isRunning))
      expect(box.names('arena')).toEqual([])
    },
  )
})

describe('a player that cannot start', () => {
  it.each([
    ['gtp:no-such-program', '', /cannot start: it was not found.*no such program/s],
    [
      quoted(process.execPath, 'bot.mjs'),
      "console.error('no weights'); process.exit(3)",
      /code 3.*no weights/s,
    ],
    ['./bot.mjs', 'export default (', /cannot start: it threw SyntaxError/],
    ['./bot.mjs', 'export default 1', /not a function/],
  ])('stops the run before anything is written: %s %s', { tags: 'slow' }, async (player, source, cause) => {
    const box = sandbox()
    box.write('bot.mjs', source)
    for (const command of ['tournament random tidy', 'generate --white', 'gtp --player'])
      expect(await box.run(command, player)).toMatchObject({ code: 2, err: expect.stringMatching(cause) })
    expect(box.names('.')).toEqual(['bot.mjs'])
  })
})

describe('GTP', () => {
  it.each(['5x5', '3x4x2'])('lets our own player play through it on %s', { tags: 'slow' }, async (board) => {
    const engine = quoted(process.execPath, CLI, 'gtp', '--player', 'mcts:400', '--seed', '1')
    expect(
      await sandbox().json(`match -b ${board} --games 2 --seed 1 --opening 2 random`, engine),
    ).toMatchObject({ wins: [0, 2], forfeits: 0 })
  })

  it('forfeits a program that refuses the board', { tags: 'slow' }, async () => {
    const box = sandbox()
    box.write(
      'flat.cjs',
      "process.stdin.on('data', (line) => console.log(/trigo/.test(line) ? '? unknown command\\n' : '=\\n'))",
    )
    expect(await box.json('match --games 2 random', quoted(process.execPath, 'flat.cjs'))).toMatchObject({
      wins: [2, 0],
    })
    expect(Object.values(box.contents('arena')).join()).toContain(
      'refused \\"trigo-shape 5 5 5\\": unknown command',
    )
  })

  /** A program that passes and logs its commands. `others` is what it does with a command that no game needs. */
  function writeEngine(box, { before = '', others = "'? unknown command'" }) {
    box.write(
      'engine.mjs',
      `import fs from 'node:fs'
import readline from 'node:readline'
${before}
for await (const line of readline.createInterface({ input: process.stdin })) {
  fs.appendFileSync('told', line + '\\n')
  const isNeeded = /^(protocol_version|boardsize|clear_board|komi|play)/.test(line)
  console.log((line.startsWith('genmove') ? '= pass' : isNeeded ? '=' : ${others}) + '\\n')
}`,
    )
    return quoted(process.execPath, 'engine.mjs')
  }

  it.each([
    ['both', "'= true'", ['time_settings 0 4 1', 'time_left black 4 1']],
    ['one', "'= ' + !line.includes('time_left')", ['time_settings 0 4 1']],
    ['neither', "'? unknown command'", []],
    ['neither, and dies of the question', 'process.exit(1)', []],
  ])(
    'tells a program its time by the commands that it knows: %s',
    { tags: 'slow' },
    async (_, others, told) => {
      const box = sandbox()
      const engine = writeEngine(box, { others })
      expect(await box.json('generate -c 1 -b 3x3 -m 1 --move-time 5000 --black', engine)).toMatchObject({
        forfeits: 0,
      })
      expect(box.read('told').match(/^time.*/gm) ?? []).toEqual(told)
    },
  )

  it('does not mistake a banner for a reply', async () => {
    const box = sandbox()
    const before = "console.log('=====\\n= Engine 1.0 =\\n=-=-=\\n\\n???\\n')"
    expect(await box.json('match -b 3x3 --games 2 tidy', writeEngine(box, { before }))).toMatchObject({
      forfeits: 0,
    })
  })

  it('waits for a slow start, and says so', async () => {
    const box = sandbox()
    const before = "if (!fs.existsSync('told')) await new Promise((go) => setTimeout(go, 7000))"
    const { out, err } = await box.run(
      'match -b 3x3 --games 1 --move-time 1500 --json tidy',
      writeEngine(box, { before }),
    )
    expect(JSON.parse(out).forfeits).toBe(0)
    expect(err).toMatch(/Waiting for gtp:.* to start/)
  })

  it('answers as version 2 of the protocol asks', async () => {
    const { child, done } = sandbox().start('gtp --player perfect')
    const exchanges = [
      ['7 protocol_version # a comment', '=7 2'],
      ['known_command genmove', '= true'],
      ['known_command toString', '= false'],
      ['fly', '? unknown command'],
      ['boardsize 26', '? unacceptable size'],
      ['boardsize\t3\r', '= '],
      ['komi x', '? syntax error'],
      ['komi 0.5', '= '],
      ['genmove B', '= B2'],
      ['play white b2', '? illegal move'],
      ['play black A1', '= '],
      ['showboard', '= \n  a 0 z\na x x x\n0 x X x\nz X x x'],
      ['final_score', '= B+8.5'],
      ['undo', '= '],
      ['undo', '= '],
      ['undo', '? cannot undo'],
      ['quit', '= '],
    ]
    child.stdin.write(`\n${exchanges.map(([line]) => `${line}\n`).join('')}`)
    expect(await done).toMatchObject({ code: 0, out: exchanges.map(([, reply]) => `${reply}\n\n`).join('') })
  })
})
