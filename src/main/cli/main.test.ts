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

it('keeps a long flag apart from its description in the help', async () => {
  expect((await sandbox().run('export --help')).out).toMatch(/^ {6}--distinct-positions\n {26}For npz/m)
})
