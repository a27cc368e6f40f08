import { expect, it } from 'vitest'
import { version } from '../../../package.json'
import { CLI, isUnix, sandbox } from '../testing/sandbox'

it.runIf(isUnix)('runs by its own path after a build, as a link from npm link does', async () => {
  expect(await sandbox().launch(CLI, ['--version']).done).toMatchObject({ code: 0, out: `${version}\n` })
})

it.each([
  ['--name', 'x'.repeat(41)],
  ['--room', 'a\u200bb'],
])('refuses a %s that the arena would, before it connects', async (flag, text) => {
  const { code, err } = await sandbox().run('connect nowhere:', flag, text)
  expect(code).toBe(2)
  expect(err).toContain(`${flag} needs 1 to 40 printable characters.`)
})

const COMMANDS =
  'generate inspect stats label export train evaluate analyze solve play match tournament gtp serve connect worker'.split(
    ' ',
  )

it('lists every command in its help', async () => {
  expect((await sandbox().run('--help')).out.match(/(?<=^ {2})[a-z]+/gm)).toEqual([...COMMANDS, 'bridge'])
})

it.each(COMMANDS)(
  'lists each option of %s once, under a heading and apart from its description',
  async (name) => {
    const { out } = await sandbox().run(`${name} --help`)
    const sections = out.split('\n\n').slice(2, -1)
    expect(sections.length).toBeGreaterThan(1)
    for (const [heading, ...lines] of sections.map((section) => section.split('\n'))) {
      expect(heading).toMatch(/^[A-Z].*:$/)
      expect(lines).not.toEqual([])
      for (const line of lines) {
        expect(line.slice(0, 29)).toMatch(/^( {2}(-\w,| {3}) --[a-z-]+)? {2,}\S$/)
        expect(line.length).toBeLessThanOrEqual(110)
      }
    }
    const flags = out.match(/(?<=^.{6})--[a-z-]+/gm)
    expect(flags).toEqual([...new Set(flags)])
  },
)

it.each(['generate', 'stats', 'label', 'export', 'evaluate'])('keeps the filters of %s apart', async (name) => {
  const { out } = await sandbox().run(`${name} --help`)
  const filters = out.split('\n\n').find((section) => section.startsWith('Filters'))
  const flags = filters.match(/(?<=^.{6})--[a-z-]+/gm)
  expect(flags).toEqual(expect.arrayContaining(['--shape', '--max-moves', '--position', '--health']))
  for (const flag of ['--workers', '--seed', '--json']) expect(flags).not.toContain(flag)
})

it('refuses a filter that would seem to apply to the games of the ladder', async () => {
  expect(await sandbox().run('evaluate net --ladder --max-moves 50')).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringContaining('--max-moves has no effect without --on'),
  })
})

it.each([
  ['evaluate random --ladder --games 2 -b 2x2 --no-exact', '--no-exact has no effect without --on'],
  ['evaluate mcts:5 --on a.tgn -b 5x5x5', '-b has no effect without --ladder'],
  ['export a.tgn --to set --format npz --style full', '--style has no effect in this format'],
  ['export a.tgn --to set --split 80/20 --seed 1', '--seed has no effect without a --sample'],
  ['generate -c 1 --queue-wait 5', '--queue-wait has no effect without --queue'],
  ['solve --load table --no-symmetry', '--no-symmetry has no effect with --load'],
  ['analyze a.tgn --player mcts:5 --csv --json', '--csv has no effect with --json'],
  ['analyze a.tgn --player mcts:5 --csv --format text', '--format has no effect here'],
  ['inspect a.tgn --svg --json', '--svg has no effect with --json'],
])('warns of a harmless flag in trigo %s, and still succeeds', { tags: 'slow' }, async (line, warning) => {
  const box = sandbox()
  box.write('a.tgn', '[Board 2x2]\n\n1. aa zz\n')
  if (line.includes('--load')) await box.run('solve --board 2x2 --save table')
  expect(await box.run(line)).toMatchObject({ code: 0, err: expect.stringContaining(warning) })
})
