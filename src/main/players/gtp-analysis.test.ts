import { expect, it } from 'vitest'
import { sandbox, until } from '../testing/sandbox'
import { GtpEngine } from './gtp-engine'

/** Runs the lines, and returns all that the engine wrote. The analyst likes a corner, followed by the point beside it. */
async function transcriptOf(lines) {
  let text = ''
  const asked = []
  const corner = { move: 0, equivalent: [2, 6, 8], visits: 40, winRate: 0.61234, policy: 0.1, line: [0, 4] }
  const analyst = {
    write: (more) => (text += more),
    async analyse(game, komi, { report }) {
      asked.push([game.moves, komi])
      await new Promise(setImmediate)
      report({ candidates: [corner] })
    },
  }
  const engine = new GtpEngine('test', undefined, undefined, analyst)
  for (const line of lines) {
    const answer = await engine.answer(line)
    text += answer
    await new Promise(setImmediate)
  }
  return { text, asked }
}

it('keeps its response open until the next command, and lists each equivalent move', async () => {
  const { text } = await transcriptOf(['boardsize 3', '7 lz-analyze 100', '8 protocol_version'])
  const [, opening, info, ...rest] = text.split(/\n\n(?==7)|\n/)
  expect([opening, ...rest]).toEqual(['=7', '', '=8 2', '', ''])
  const entries = [...info.matchAll(/info move (\w+) visits 40 winrate 6123 prior 1000 order (\d) pv \1 B2/g)]
  expect(entries.map(([, vertex]) => vertex).sort()).toEqual(['A1', 'A3', 'C1', 'C3'])
  expect(entries.map(([entry]) => entry).join(' ')).toBe(info)
})

it.each([
  ['lz-analyze', []],
  ['lz-analyze B 50', []],
  ['lz-analyze white interval 50 minmoves 10', [-1]],
])('reads %s', async (line, moves) => {
  expect((await transcriptOf(['boardsize 3', 'komi 2', line, ''])).asked).toEqual([[moves, 2]])
})

it('refuses a bad argument, and is unknown to a player that only picks moves', async () => {
  expect((await transcriptOf(['lz-analyze soon'])).text).toBe('? syntax error\n\n')
  expect(await new GtpEngine('test').answer('known_command lz-analyze')).toBe('= false\n\n')
})

it('deepens in the real engine, which then plays on', { tags: 'slow' }, async () => {
  const { child, output, done } = sandbox().start('gtp --player mcts:200')
  child.stdin.write('boardsize 5\nlz-analyze b 1\n')
  await until(() => /^info move C3 visits \d{4}/m.test(output.out))
  child.stdin.end('genmove b\nlz-analyze 1\n')
  expect(await done).toMatchObject({ code: 0, err: '', out: expect.stringMatching(/\n\n= [A-E]\d\n\n=\n/) })
})
