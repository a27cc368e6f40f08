import { mkdirSync, writeFileSync } from 'node:fs'
import { expect, it, onTestFinished, vi } from 'vitest'
import { sandbox } from '../testing/sandbox'
import { listRecords, readRecord, recordOrThrow, writeRecord } from './records'

const NOTE = {
  format: 'note',
  version: 1,
  parse({ text }) {
    if (typeof text !== 'string') throw new Error('There is no text.')
    return text
  },
}
const VALID = '{"format":"note","version":1,"text":"é"}'
const NEWER = '{"format":"note","version":2,"words":["é"]}'

function read(content, format = NOTE) {
  const path = sandbox().path('a.json')
  writeFileSync(path, content)
  const { status, record, error } = readRecord(path, format)
  return [status, record ?? error.message.replace(path, 'FILE')]
}

it.each([
  ['a valid record', VALID, 'ok', 'é'],
  ["an editor's byte order mark and line ends", `\ufeff${VALID}\r\n`, 'ok', 'é'],
  ['a later version, whatever its content', NEWER, 'newer', 'FILE is from a later release.'],
  ['an empty file', '', 'damaged', 'FILE is damaged.'],
  ['a truncated file', VALID.slice(0, -4), 'damaged', 'FILE is damaged.'],
  ['Latin-1 text', Buffer.from(VALID, 'latin1'), 'damaged', 'FILE is damaged.'],
  ['UTF-16 text', Buffer.from(VALID, 'utf16le'), 'damaged', 'FILE is damaged.'],
  ['a file of zero bytes', Buffer.alloc(40), 'damaged', 'FILE is damaged.'],
  ['invalid content', '{"format":"note","version":1,"text":5}', 'damaged', 'FILE is damaged.'],
  ['a missing version', '{"format":"note","text":"é"}', 'damaged', 'FILE is damaged.'],
  ['a version that is text', '{"format":"note","version":"2","text":"é"}', 'damaged', 'FILE is damaged.'],
  ['a later version of another format', '{"format":"list","version":2}', 'damaged', 'FILE is not a note file.'],
  ['a missing header', '{"text":"é"}', 'damaged', 'FILE is not a note file.'],
  ['JSON that is no object', 'null', 'damaged', 'FILE is not a note file.'],
])('decides on %s', (_, content, status, outcome) => {
  expect(read(content)).toEqual([status, outcome])
})

it('checks an optional header only where there is one', () => {
  const format = { ...NOTE, isHeaderOptional: true }
  const statuses = ['{"text":"é"}', NEWER, '[]'].map((content) => read(content, format)[0])
  expect(statuses).toEqual(['ok', 'newer', 'damaged'])
})

it('passes on the bytes after the first line, for a format that has a body', () => {
  const format = { ...NOTE, hasBody: true, parse: (_, body) => [...body] }
  expect(read(Buffer.concat([Buffer.from(`${VALID}\n`), Buffer.of(255, 10)]), format)).toEqual([
    'ok',
    [255, 10],
  ])
  expect(read(VALID, format)[0]).toBe('damaged')
})

it('tells a missing file from one that the system cannot read', () => {
  const box = sandbox()
  mkdirSync(box.path('folder.json'))
  expect(recordOrThrow(readRecord(box.path('none.json'), NOTE))).toBeUndefined()
  expect(readRecord(box.path('folder.json'), NOTE).status).toBe('unreadable')
  expect(() => recordOrThrow(readRecord(box.path('folder.json'), NOTE))).toThrow('folder.json: it is a folder')
})

it('replaces a record of its own version, and never a newer one', () => {
  const box = sandbox()
  box.write('own.json', VALID)
  box.write('newer.json', NEWER)
  writeRecord(box.path('own.json'), NOTE, { text: 'new' })
  expect(JSON.parse(box.read('own.json'))).toEqual({ format: 'note', version: 1, text: 'new' })
  expect(() => writeRecord(box.path('newer.json'), NOTE, { text: 'new' })).toThrow('newer.json is from a later')
  expect(box.read('newer.json')).toBe(NEWER)
})

it('lists the usable records of a folder, and names each of the others once', () => {
  const box = sandbox()
  const warn = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  for (const [name, content] of Object.entries({ a: VALID, b: NEWER, c: '' }))
    box.write(`.trigo/${name}.json`, content)
  listRecords(box.root, /\.json$/, NOTE)
  expect(listRecords(box.root, /\.json$/, NOTE)).toEqual([{ path: box.path('.trigo/a.json'), record: 'é' }])
  expect(warn.mock.calls.flat().sort()).toEqual([
    `${box.path('.trigo/b.json')} is from a later release. It is skipped.`,
    `${box.path('.trigo/c.json')} is damaged. It is skipped.`,
  ])
})
