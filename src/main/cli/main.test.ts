import { expect, it } from 'vitest'
import { version } from '../../../package.json'
import { CLI, isUnix, sandbox } from '../testing/sandbox'

it.runIf(isUnix)('runs by its own path after a build, as a link from npm link does', async () => {
  expect(await sandbox().launch(CLI, ['--version']).done).toMatchObject({ code: 0, out: `${version}\n` })
})
