import { chmodSync, mkdirSync, renameSync, rmdirSync, statSync } from 'node:fs'
import { expect, it, onTestFinished, vi } from 'vitest'
import { inEnglish } from '../../shared/messages'
import { isUnix, sandbox, until } from '../testing/sandbox'
import { Settings } from './settings'

const QUEUE = 'redis://:hunter2@127.0.0.1:6379'

it("keeps two workbenches' changes side by side", () => {
  const path = sandbox().path('settings.json')
  const a = new Settings(path)
  const b = new Settings(path)
  a.updatePreferences({ theme: 'dark' })
  a.rememberPath('recent', '/a')
  b.updatePreferences({ analyst: 'net' })
  b.rememberPath('recent', '/b')
  expect(new Settings(path).value).toMatchObject({
    preferences: { theme: 'dark', analyst: 'net' },
    recent: ['/b', '/a'],
  })
})

it('shows a password or a key only to the workbench that it was typed into', () => {
  const path = sandbox().path('settings.json')
  const typed = { generate: { count: '5', queue: QUEUE }, live: { arenaKey: 'club-night' } }
  new Settings(path, 'one').updatePreferences(typed)
  const other = new Settings(path, 'two')
  expect(JSON.stringify(other.value)).not.toMatch(/hunter2|club-night/)
  other.updatePreferences({ generate: { count: '5' } })
  expect(new Settings(path, 'one').value.preferences).toMatchObject(typed)
  if (isUnix) expect(statSync(path).mode & 0o777).toBe(0o600)
  new Settings(path, 'one').updatePreferences({ generate: { queue: '' } })
  expect(new Settings(path, 'one').value.preferences.generate).toEqual({ queue: '' })
})

it("gives 0.1.0's password to the desktop app, and to a server that has run a job with it", () => {
  const box = sandbox()
  const path = box.path('settings.json')
  box.write('settings.json', JSON.stringify({ version: 1, preferences: { generate: { queue: QUEUE } } }))
  chmodSync(path, 0o644)
  const stranger = new Settings(path, 'one')
  const user = new Settings(path, 'two')
  if (isUnix) expect(statSync(path).mode & 0o777).toBe(0o600)
  stranger.adoptSecrets(() => false)
  user.adoptSecrets((text) => text === QUEUE)
  const queues = [stranger, user, new Settings(path)].map(({ value }) => value.preferences.generate.queue)
  expect(queues).toEqual([undefined, QUEUE, QUEUE])
})

it('neither sets aside nor overwrites the settings of a later release', () => {
  // With real timers, a retry of the save would recreate the folder after the test.
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const box = sandbox()
  box.write('settings.json', '{"version":2}')
  const settings = new Settings(box.path('settings.json'))
  settings.updatePreferences({ theme: 'dark' })
  vi.runOnlyPendingTimers()
  expect(settings.value.preferences.theme).toBe('dark')
  expect([inEnglish(settings.notice), box.names('.'), box.read('settings.json')]).toEqual([
    expect.stringContaining('settings.json is from a later release'),
    ['settings.json'],
    '{"version":2}',
  ])
})

it('neither sets aside nor overwrites a file that cannot be read for a while', async () => {
  const box = sandbox()
  const path = box.path('settings.json')
  box.write('real.json', JSON.stringify({ version: 1, recent: ['/a'] }))
  mkdirSync(path)
  const settings = new Settings(path)
  settings.updatePreferences({ theme: 'dark' })
  expect([inEnglish(settings.notice), box.names('.')]).toEqual([
    expect.stringContaining('it is a folder'),
    ['real.json', 'settings.json'],
  ])
  rmdirSync(path)
  renameSync(box.path('real.json'), path)
  await until(() => box.read('settings.json').includes('dark'))
  expect(settings.value.recent).toEqual(['/a'])
})
