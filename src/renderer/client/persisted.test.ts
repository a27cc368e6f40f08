import '../testing/page'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, it, vi } from 'vitest'
import { preferencesSchema } from '../../shared/api/preferences'
import { call } from './api'
import { persistInSettings, persistInTab } from './persisted'
import { useConnection } from './socket'

vi.mock('./api', () => ({ call: vi.fn(async () => {}), isGuest: false }))

const storage = new Map()
vi.stubGlobal('sessionStorage', {
  getItem: (key) => storage.get(key) ?? null,
  setItem: (key, text) => storage.set(key, text),
})

afterEach(() => {
  vi.useRealTimers()
  vi.mocked(call).mockClear()
})

it('gives a reloaded tab the value that was set last', () => {
  const before = persistInTab('options', { isOn: true, depth: 1 })
  before.update({ isOn: false })
  expect(persistInTab('options', {}).get()).toEqual({ isOn: false, depth: 1 })
})

it('reads the plain JSON that release 0.2.0 left in a tab, even a false value', () => {
  storage.set('arena', '"live"')
  storage.set('flag', 'false')
  expect([persistInTab('arena', 'tournament').get(), persistInTab('flag', true).get()]).toEqual(['live', false])
})

it('saves several changes to the settings in one call, which names only those', () => {
  vi.useFakeTimers()
  persistInSettings('generate').set({ count: '5' })
  persistInSettings('generate').update({ board: '3x3' })
  persistInSettings('look').set('areas')
  vi.runAllTimers()
  expect(vi.mocked(call).mock.calls).toMatchObject([
    [
      'app.prefer',
      { preferences: { generate: { count: '5', board: '3x3' }, look: 'areas' }, changed: ['generate', 'look'] },
    ],
  ])
})

it('holds a change while the connection is lost, and saves it after the reconnect', () => {
  vi.useFakeTimers()
  useConnection.setState({ isLost: true })
  persistInSettings('analyst').set('tidy')
  vi.runAllTimers()
  expect(call).not.toHaveBeenCalled()
  useConnection.setState({ isLost: false, reconnects: 1 })
  expect(vi.mocked(call).mock.calls).toMatchObject([['app.prefer', { changed: ['analyst'] }]])
})

it('has exactly one owner for each key', () => {
  const renderer = join(import.meta.dirname, '..')
  const code = readdirSync(renderer, { recursive: true })
    .filter((name) => /(?<!\.test)\.tsx?$/.test(name))
    .map((name) => readFileSync(join(renderer, name), 'utf8').replace(/^\/\/.*/gm, ''))
    .join('\n')
  const keysOf = (pattern) => [...code.matchAll(pattern)].map(([, key]) => key).sort()
  const tabKeys = keysOf(/persistInTab(?:<.*>)?\(\s*'(.+?)'/g)
  expect(tabKeys).toContain('screen')
  expect(tabKeys).toEqual([...new Set(tabKeys)])
  expect(keysOf(/persistInSettings\('(.+?)'/g)).toEqual(Object.keys(preferencesSchema.shape).sort())
})
