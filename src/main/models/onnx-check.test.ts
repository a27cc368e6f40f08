import { readFileSync, truncateSync } from 'node:fs'
import { expect, it } from 'vitest'
import { parsePlayer } from '../../shared/players/names'
import { sandbox } from '../testing/sandbox'
import { filesOf } from './files'
import { isOnnxFile } from './onnx-check'

const MODEL = readFileSync('resources/net-2.onnx')

it.each([
  ['a model', MODEL, true],
  ['a model that is cut short', MODEL.subarray(0, -1), false],
  ['a download whose second half is still zeros', Buffer.from(MODEL).fill(0, MODEL.length >> 1), false],
  ['text', 'hello, this is no model\n', false],
  ['a protocol buffer with no graph', Buffer.alloc(1e6, 8), false],
  ['bytes that are no protocol buffer', Buffer.alloc(100, 255), false],
  ['an empty file', '', false],
])('tells whether %s is an ONNX file', (_, content, expected) => {
  const box = sandbox()
  box.write('a.onnx', content)
  expect(isOnnxFile(box.path('a.onnx'))).toBe(expected)
})

it('takes neither a folder nor a missing file for a model', () => {
  const box = sandbox()
  expect([box.root, box.path('gone.onnx')].map(isOnnxFile)).toEqual([false, false])
})

it('refuses a huge file of zeros without reading it', () => {
  const box = sandbox()
  box.write('zeros.onnx', '')
  // Node cannot read a file of this size whole, and would fail with another message.
  truncateSync(box.path('zeros.onnx'), 2 ** 31 + 1)
  expect(() => filesOf(parsePlayer(box.path('zeros.onnx')))).toThrow('it is another kind of file')
})
