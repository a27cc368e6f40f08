import { execFileSync } from 'node:child_process'
import { open } from 'node:fs/promises'
import { describe, expect, it, onTestFinished } from 'vitest'
import { isUnix, sandbox, until } from '../testing/sandbox'

/** Starts a command on a pipe with nothing in it, and returns once the command has opened that. */
async function startOnSilentPipe(line) {
  const box = sandbox()
  execFileSync('mkfifo', [box.path('pipe.tgn')])
  const job = box.start(line)
  const pipe = await open(box.path('pipe.tgn'), 'w')
  onTestFinished(() => pipe.close())
  return job
}

describe.runIf(isUnix)('Ctrl+C', () => {
  it.each(['inspect pipe.tgn', 'analyze pipe.tgn', 'play --from pipe.tgn', 'stats . --position pipe.tgn'])(
    'ends %s while the main thread waits for input',
    async (line) => {
      const { child, done } = await startOnSilentPipe(line)
      child.kill('SIGINT')
      await done
      expect(child.signalCode).toBe('SIGINT')
    },
  )

  it('ends a command whose worker thread can neither be cancelled nor terminated', async () => {
    const { child, done } = await startOnSilentPipe('stats pipe.tgn')
    child.kill('SIGINT')
    expect([(await done).err, child.signalCode]).toEqual([expect.stringContaining('was cut off'), 'SIGKILL'])
  })

  it('ends inspect in a game of 900,000 variations, without reading it to its end', async () => {
    const box = sandbox()
    box.write('a.tgn', `[Board 3x3]\n1. aa\n\n[Board 27x27x27]\n1. aaa ${'(1. 000) '.repeat(900_000)}\n`)
    const { child, output, done } = box.start('inspect a.tgn')
    await until(() => output.out.includes('After 1 move'))
    child.kill('SIGINT')
    const { code, out } = await done
    expect([code === 130 || child.signalCode === 'SIGINT', out.includes('game 2')]).toEqual([true, false])
  })
})
