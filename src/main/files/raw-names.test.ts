import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { neverCancelled } from '../../shared/errors'
import { openDocument, saveDocument } from '../games/documents'
import { listGameFiles } from '../games/walk'
import { CLI, sandbox } from '../testing/sandbox'
import { onDisk, pathOfBytes } from './raw-names'

it('gets the bytes of any name back, by way of UTF-8', () => {
  const pieces = fc.constantFrom([0x2f], [0x45], [0x39], [0xe9], [0xc3, 0xa9], [0xef, 0xbf, 0xbd], [0xef])
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      const bytes = Buffer.from(parts.flat())
      expect(Buffer.from(onDisk(Buffer.from(pathOfBytes(bytes)).toString()))).toEqual(bytes)
    }),
    { seed: 1, numRuns: 1000 },
  )
})

describe.runIf(process.platform === 'linux')('names that are not UTF-8', () => {
  /** Two names in GBK that Node decodes alike, in a folder with a name in Latin-1. */
  function withOddNames() {
    const box = sandbox()
    const raw = (name) => Buffer.concat([Buffer.from(box.root), Buffer.from(`/in/caf\xe9/${name}`, 'latin1')])
    box.write('in/plain.tgn', '[Board 2x2] aa')
    mkdirSync(raw(''))
    writeFileSync(raw('\xba\xda.tgn'), '[Board 3x3] aa')
    writeFileSync(raw('\xb0\xd7.tgn'), '[Board 4x4] aa')
    return { box, raw }
  }

  it('are scanned, kept in the index and exported', { tags: 'slow' }, async () => {
    const { box } = withOddNames()
    expect(await box.json('stats in')).toMatchObject({ games: 3, invalid: 0, filesRead: 3 })
    expect(await box.json('stats in')).toMatchObject({ games: 3, filesRead: 0 })
    expect(await box.json('export in --to out')).toMatchObject({ written: 3 })
  })

  it('are read from the command line, and named as the cause where they cannot be used', async () => {
    const { box } = withOddNames()
    const shell = (line) => box.launch('sh', ['-c', `"${process.execPath}" "${CLI}" ${line}`]).done
    const { out } = await shell('inspect --json in/caf*/*.tgn')
    expect(out.match(/"shape":\[\d/g).sort()).toEqual(['"shape":[3', '"shape":[4'])
    expect(await shell('generate -o in/caf*')).toMatchObject({
      code: 1,
      err: expect.stringContaining('not UTF-8'),
    })
    expect(box.names('in')).toHaveLength(2)
  })

  it('are saved under their own bytes', () => {
    const { box, raw } = withOddNames()
    const context = { check: neverCancelled }
    const path = box.path('in', listGameFiles(box.path('in'), neverCancelled).names[0])
    const { origin } = openDocument({ path, index: 0 }, context)
    saveDocument({ target: path, text: '[Board 4x4] zz', origin }, context)
    expect(readFileSync(raw('\xb0\xd7.tgn'), 'utf8')).toBe('[Board 4x4] zz')
  })
})
