import {
  fchmodSync,
  fsyncSync,
  linkSync,
  readdirSync,
  rmdirSync,
  rmSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs'
import { beforeEach, expect, it, vi } from 'vitest'
import { sandbox } from '../testing/sandbox'
import { publish, removeFolder, writeAtomically } from './atomic'

vi.mock('node:fs', { spy: true })
beforeEach(() => void vi.resetAllMocks())
const fs = { fchmodSync, fsyncSync, linkSync, readdirSync, unlinkSync }

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code })
}

it.each([
  ['fchmodSync', 'EPERM'],
  ['fchmodSync', 'ENOTSUP'],
  ['fsyncSync', 'EINVAL'],
])('overwrites a file where %s gives %s', (call, code) => {
  const box = sandbox()
  box.write('a.tgn', 'old')
  fs[call].mockImplementation(failing(code))
  writeAtomically(box.path('a.tgn'), 'new')
  expect([fs[call].mock.calls.length, box.read('a.tgn')]).toEqual([1, 'new'])
})

it('keeps the old file when the new one cannot be flushed for lack of space', () => {
  const box = sandbox()
  box.write('a.tgn', 'old')
  fs.fsyncSync.mockImplementation(failing('ENOSPC'))
  expect(() => writeAtomically(box.path('a.tgn'), 'new')).toThrow('the disk is full')
  expect([fs.readdirSync(box.root), box.read('a.tgn')]).toEqual([['a.tgn'], 'old'])
})

it.each(['linkSync', 'unlinkSync'])('tries %s again while the file is busy', (call) => {
  const box = sandbox()
  box.write('draft', 'game')
  fs[call].mockImplementationOnce(failing('EBUSY')).mockImplementationOnce(failing('EBUSY'))
  expect(publish(box.path('draft'), box.path('a.tgn'))).toBe(true)
  expect([fs[call].mock.calls.length, box.contents('.')]).toEqual([3, { 'a.tgn': 'game' }])
})

it('waits only once for links that never come, and still replaces no file', () => {
  const box = sandbox()
  const put = (name, text) => box.write('draft', text) ?? publish(box.path('draft'), box.path(name))
  fs.linkSync.mockImplementation(failing('EBUSY'))
  expect(put('a', 'first')).toBe(true)
  fs.linkSync.mockClear()
  expect([put('a', 'second'), put('b', 'third')]).toEqual([false, true])
  expect([fs.linkSync.mock.calls.length, box.contents('.')]).toEqual([2, { a: 'first', b: 'third' }])
})

it('removes a folder with a Chinese name where rmSync would do nothing, and follows no link', () => {
  const box = sandbox()
  for (const name of ['对局/第一轮/棋.tgn', '对局/.hidden', '棋.tgn', 'kept/a.tgn']) box.write(name, 'game')
  symlinkSync(box.path('kept'), box.path('对局', 'link'), 'junction')
  rmdirSync.mockImplementationOnce(failing('ENOTEMPTY')).mockImplementationOnce(failing('EBUSY'))
  rmSync.mockImplementation(() => {})
  for (const name of ['对局', '棋.tgn', 'missing']) removeFolder(box.path(name))
  rmSync.mockReset()
  expect([box.names('.'), box.names('kept')]).toEqual([['kept'], ['a.tgn']])
})
