import { expect, it } from 'vitest'
import { CLI, sandbox } from '../testing/sandbox'
import { ThreadBudget } from './thread-budget'

it('gives the first job its 64 threads, each later one some, and has the rest wait', async () => {
  const budget = new ThreadBudget(90, Infinity)
  const grants = []
  while (!budget.isExhausted) grants.push(budget.acquire(64, grants.length === 1 ? 2 : 1))
  expect(grants.map(({ threads }) => threads)).toEqual([64, 9, 6, 1, 1])
  const change = budget.nextRelease(new AbortController().signal)
  grants[0].release()
  await change
  expect(budget.acquire(64, 2).threads).toBe(24)
})

it.runIf(process.platform === 'linux').each([
  [2e6, '', 1, /no room to start a thread.*ulimit -v/],
  [8e6, '', 1, /no address space left.*ulimit -v.*--disable-wasm-trap-handler/],
  [8e6, '--disable-wasm-trap-handler', 0, /Written +200 games/],
  [16e6, '', 0, /Written +200 games/],
])('under ulimit -v %i %s, ends with code %i', { tags: 'slow' }, async (limit, flag, code, words) => {
  const line = `ulimit -v ${limit} && exec "$0" ${flag} "$1" generate -c 200 --black mcts:5 -m 4 -b 6x6x6,9x9 --workers 4`
  const run = await sandbox().launch('sh', ['-c', line, process.execPath, CLI]).done
  expect([run.code, run.out + run.err]).toEqual([code, expect.stringMatching(words)])
})
