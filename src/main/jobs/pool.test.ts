import { execFileSync } from 'node:child_process'
import { open } from 'node:fs/promises'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Cancelled, UserError } from '../../shared/errors'
import { isUnix, sandbox } from '../testing/sandbox'
import '../testing/use-build'
import { loadTranslator } from '../../shared/languages/translator'
import { translate } from '../../shared/messages'
import { Pool } from './pool'

/** Starts a task that reads a pipe with nothing in it. It sees no cancel, and its thread cannot be terminated. */
async function startStuckTask(pool, signal) {
  const path = sandbox().path('pipe.tgn')
  execFileSync('mkfifo', [path])
  const outcome = pool.run('openDocument', { path, index: 0 }, signal).catch((error) => error)
  const pipe = await open(path, 'w')
  onTestFinished(() => pipe.close())
  return { outcome }
}

describe('a shared pool', () => {
  const current = (shared) => shared.use(async (pool) => pool)

  it('keeps its threads while anyone uses them, and starts new ones after it was idle', async () => {
    const shared = Pool.shared({ threads: 1 }, 1)
    onTestFinished(() => shared.close())
    const first = await shared.use(async (pool) => {
      await current(shared)
      await setTimeout(20)
      expect((await current(shared)) === pool).toBe(true)
      return pool
    })
    await setTimeout(20)
    expect((await current(shared)) === first).toBe(false)
    const moves = await shared.run('readMoves', { pointers: [], counts: [] }, new AbortController().signal)
    expect(moves).toEqual([])
  })

  it('starts no thread once it is closed', async () => {
    const shared = Pool.shared({ threads: 1 })
    await shared.close()
    await expect(current(shared)).rejects.toBeInstanceOf(Cancelled)
  })
})

describe.runIf(isUnix)('a task that never stops', () => {
  it('does not hold up the work that cancels it', async () => {
    const controller = new AbortController()
    const result = await Pool.use({ threads: 1, graceMs: 10 }, controller.signal, async (pool, signal) => {
      const { outcome } = await startStuckTask(pool, signal)
      controller.abort()
      return outcome
    })
    expect(result).toBeInstanceOf(Cancelled)
  })

  it('does not keep its pool from closing', async () => {
    const pool = Pool.shared({ threads: 1, graceMs: 10 })
    const { outcome } = await startStuckTask(pool, new AbortController().signal)
    await pool.close()
    expect((await outcome).message).toContain('A worker thread died')
  })
})

it("brings an error's message from a thread, with the cause that is nested in it", async () => {
  const path = sandbox().path('gone.tgn')
  const openGame = (pool, signal) => pool.run('openDocument', { path, index: 0 }, signal)
  const error = await Pool.use({ threads: 1 }, new AbortController().signal, openGame).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(UserError)
  expect(error.message).toBe(`Cannot read ${path}: it does not exist.`)
  expect(error.msg).toMatchObject({ code: 'cannot.read', values: { path, cause: { code: 'system.notFound' } } })
  expect(translate(error.msg, await loadTranslator('zh-CN')).replace(path, '')).toMatch(
    /^无法读取[^a-z]*不存在。$/,
  )
})
