import { readdirSync, symlinkSync, utimesSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { Settings } from '../services/settings'
import { leaveTemporaries } from '../testing/leftovers'
import { isUnix, sandbox, until } from '../testing/sandbox'
import { writeAtomically } from './atomic'
import { removeStaleTempFiles, removeStaleTempFilesOf, tempPathFor } from './temp-files'

describe('removing stale temporary files', () => {
  it("removes a dead process's, and the ownerless ones of the job's own files", () => {
    const box = sandbox()
    const remaining = leaveTemporaries(box, 'ours.tgn', 'theirs.tgn')
    removeStaleTempFiles(box.root, /^ours/)
    expect(remaining()).toEqual(['.theirs.tgn.0123abcd.tmp'])
  })

  it("leaves another machine's, and files that only look alike", () => {
    const box = sandbox()
    const names = ['.a.00000000-99999999-0123abcd.tmp', '.a.notes.tmp', '.a.tmp', 'a.0123abcd.tmp']
    for (const name of names) box.write(name, '')
    removeStaleTempFiles(box.root, /a/)
    expect(readdirSync(box.root).sort()).toEqual(names)
  })

  it("removes another machine's once it is an hour old", () => {
    const box = sandbox()
    const name = '.a.00000000-1-0123abcd.tmp'
    box.write(name, '')
    utimesSync(box.path(name), new Date(), new Date(Date.now() - 3_700_000))
    removeStaleTempFiles(box.root, /b/)
    expect(readdirSync(box.root)).toEqual([])
  })

  it('leaves a write that is under way', () => {
    const box = sandbox()
    function* parts() {
      yield 'one '
      removeStaleTempFiles(box.root, /./)
      yield 'two'
    }
    writeAtomically(box.path('a'), parts())
    expect(box.read('a')).toBe('one two')
  })

  it('lists a folder once, however many of its files are written', () => {
    const box = sandbox()
    const long = 'b'.repeat(100)
    const early = leaveTemporaries(box, 'a', long)
    removeStaleTempFilesOf(box.path('a'))
    const late = leaveTemporaries(box, 'c')
    for (const name of [long, 'c']) removeStaleTempFilesOf(box.path(name))
    expect([early().length, late().length]).toEqual([0, 2])
  })

  it.runIf(isUnix)('follows a link, as writing does', () => {
    const box = sandbox()
    box.write('real/a', '')
    symlinkSync(box.path('real/a'), box.path('link'))
    const remaining = leaveTemporaries(box, 'real/a')
    removeStaleTempFilesOf(box.path('link'))
    expect(remaining()).toEqual([])
  })

  it('keeps a temporary name within what a file system allows', () => {
    expect(Buffer.byteLength(tempPathFor('碁'.repeat(85)))).toBeLessThanOrEqual(255)
  })
})

describe('a rerun removes the stale temporary files', () => {
  it('of a solve that was killed as it wrote', { tags: 'slow' }, async () => {
    const box = sandbox()
    const { child, done } = box.start('solve -b 3x4 --csv .')
    const temporaries = () => readdirSync(box.root).filter((name) => name.endsWith('.tmp'))
    await until(() => temporaries().length > 0)
    child.kill('SIGKILL')
    await done
    await box.json('solve -b 2x2 --csv .')
    expect(temporaries()).toEqual([])
  })

  it.each([
    ['solve -b 2x2 --save a/t --checkpoint b/c --csv map', ['a/t', 'b/c', 'map/nodes.csv', 'map/edges.csv']],
    ['generate -c 1', ['output/.trigo/batch_20260101T000000_abcdef.json']],
    ['generate -c 1 -b 13x1 --black perfect', ['.home/cache/tables/13x1x1.table']],
  ])('of %s', { tags: 'slow' }, async (line, files) => {
    const box = sandbox()
    const remaining = leaveTemporaries(box, ...files)
    await box.json(line)
    expect(remaining()).toEqual([])
  })

  it('of the library index', { tags: 'slow' }, async () => {
    const box = sandbox()
    await box.json('generate -c 1')
    await box.json('stats output')
    const remaining = leaveTemporaries(box, `.home/cache/indexes/${box.names('.home/cache/indexes')[0]}`)
    await box.json('generate -c 1')
    await box.json('stats output')
    expect(remaining()).toEqual([])
  })

  it('of the settings', () => {
    const box = sandbox()
    const remaining = leaveTemporaries(box, 'settings.json')
    new Settings(box.path('settings.json'))
    expect(remaining()).toEqual([])
  })
})
