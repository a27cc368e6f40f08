import { execFileSync } from 'node:child_process'
import { linkSync, mkdirSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { zipSync } from 'fflate'
import { encode } from 'iconv-lite'
import { expect, it } from 'vitest'
import { openDocument, saveDocument } from '../games/documents'
import { sandbox } from '../testing/sandbox'
import { membersOf } from './archives'

const tgn = (move) => Buffer.from(`[Board 3x3]\n1. ${move}\n`)
const SGFS = Buffer.from('(;SZ[5];B[cc])\n(;SZ[7];B[dd])\n')
const context = { check() {}, report() {} }

async function listed(box, path) {
  const { out } = await box.run(`stats ${path} --list --json`)
  const games = out
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  return games.map(({ file, reason }) => `${file.replaceAll('\\', '/')} ${reason}`.trim())
}

it('reads the games of archives as those of folders, and names all that it leaves out', async () => {
  const box = sandbox()
  const inner = zipSync({ 'c.tgn.gz': gzipSync(tgn('az')), 'd.ngf': tgn('') })
  box.write(
    'in/a.zip',
    zipSync({
      'x/a.tgn': tgn('aa'),
      'b.tgn': [tgn('zz'), { level: 0 }],
      'in.zip': inner,
      '__MACOSX/._b.tgn': tgn(''),
      '../up.tgn': tgn('za'),
    }),
  )
  box.write('in/pack.tgn.gz', gzipSync(Buffer.concat([tgn('00'), tgn('a0')])))
  box.write('in/server.sgfs', SGFS)
  for (const name of ['a.gib', 'b.gib', 'notes', 'pack.search', '.hidden']) box.write(`in/${name}`, 'text')
  expect(await listed(box, 'in')).toEqual(
    [
      'a.zip/__/up.tgn',
      'a.zip/b.tgn',
      'a.zip/in.zip/c.tgn.gz',
      'a.zip/x/a.tgn',
      'pack.tgn.gz',
      'pack.tgn.gz',
      'server.sgfs',
      'server.sgfs',
    ].map((name) => `in/${name}`),
  )
  const { out, err } = await box.run('export in --to out --format jsonl --json')
  expect(JSON.parse(out)).toMatchObject({
    written: 8,
    leftOut: { files: 4, kinds: { '.gib': 2, '.ngf': 1, other: 1 } },
  })
  expect(err).toMatch(/Left out 4 files .*a\.gib/)
  expect((await box.json('stats in/a.zip')).games).toBe(4)
  expect((await box.json('inspect in/a.zip/x/a.tgn')).moves).toEqual([[0, 0, 0]])
})

it('reads what the system tar writes, with a long name', async () => {
  const box = sandbox()
  const name = `${'long-'.repeat(15)}folder/${'long-'.repeat(10)}game.tgn`
  box.write(`src/${name}`, tgn('aa'))
  box.write('in/.keep', '')
  for (const format of ['pax', 'ustar'])
    execFileSync('tar', ['-czf', `../in/${format}.tar.gz`, `--format=${format}`, '.'], { cwd: box.path('src') })
  execFileSync('tar', ['-cf', '../in/usual.tar', '.'], { cwd: box.path('src') })
  expect(await listed(box, 'in')).toEqual(
    ['pax.tar.gz', 'ustar.tar.gz', 'usual.tar'].map((tar) => `in/${tar}/${name}`),
  )
})

/** The text of each member of an archive, or the message of its error, by its path. */
function contentsOf(path) {
  const textOf = (member) => {
    try {
      return String(member.read())
    } catch (error) {
      return error.message
    }
  }
  return Object.fromEntries(
    Array.from(membersOf(path), ([name, member]) => [name.replaceAll('\\', '/'), textOf(member)]),
  )
}

it.each(['gnu', 'pax', 'ustar'])('reads the hard links of a %s tar', (format) => {
  const box = sandbox()
  box.write('src/a.tgn', tgn('aa'))
  box.write('src/b.tgn', tgn('zz'))
  linkSync(box.path('src/a.tgn'), box.path('src/c.tgn'))
  execFileSync('tar', ['-cf', '../a.tar', `--format=${format}`, '.'], { cwd: box.path('src') })
  expect(contentsOf(box.path('a.tar'))).toEqual({
    'a.tgn': `${tgn('aa')}`,
    'b.tgn': `${tgn('zz')}`,
    'c.tgn': `${tgn('aa')}`,
  })
})

// Other systems refuse file names that are not UTF-8.
it.runIf(process.platform === 'linux')('guesses the encoding of old names in a tar, long or linked', () => {
  const box = sandbox()
  const long = `${'围棋名人战'.repeat(12)}.tgn`
  const pathOf = (name) => Buffer.concat([Buffer.from(`${box.path('src')}/`), encode(name, 'gbk')])
  box.write('src/plain.tgn', tgn('00'))
  writeFileSync(pathOf('黑方.tgn'), tgn('aa'))
  writeFileSync(pathOf('白方.tgn'), tgn('zz'))
  writeFileSync(pathOf(long), tgn('az'))
  linkSync(pathOf('黑方.tgn'), pathOf('决赛.tgn'))
  execFileSync('tar', ['-cf', '../a.tar', '--format=gnu', '.'], { cwd: box.path('src') })
  expect(contentsOf(box.path('a.tar'))).toEqual({
    'plain.tgn': `${tgn('00')}`,
    '黑方.tgn': `${tgn('aa')}`,
    '白方.tgn': `${tgn('zz')}`,
    '决赛.tgn': `${tgn('aa')}`,
    [long]: `${tgn('az')}`,
  })
})

it.runIf(process.platform === 'linux').each(['pax', 'ustar'])(
  'guesses the encoding of a long old path in a %s tar',
  (format) => {
    const box = sandbox()
    const folder = '围棋名人战'.repeat(8)
    const name = `${folder}/${'黑方选手'.repeat(5)}.tgn`
    const pathOf = (text) => Buffer.concat([Buffer.from(`${box.path('src')}/`), encode(text, 'gbk')])
    mkdirSync(pathOf(folder), { recursive: true })
    writeFileSync(pathOf(name), tgn('aa'))
    execFileSync('tar', ['-cf', '../a.tar', `--format=${format}`, '.'], { cwd: box.path('src') })
    expect(contentsOf(box.path('a.tar'))).toEqual({ [name]: `${tgn('aa')}` })
  },
)

it('loses only its own member to a damaged header in a tar, and refuses a tar that is cut short', () => {
  const box = sandbox()
  const names = ['a.tgn', 'b.tgn', 'c.tgn']
  for (const name of names) box.write(name, tgn('aa'))
  const tar = execFileSync('tar', ['-cf', '-', '--format=ustar', ...names], { cwd: box.root })
  box.write('cut.tar', tar.subarray(0, 1540))
  expect(() => membersOf(box.path('cut.tar'))).toThrow('truncated')
  // Each member has a header and a block of content. This is the second header's size field.
  tar.write('7', 1024 + 124)
  box.write('a.tar', tar)
  expect(contentsOf(box.path('a.tar'))).toEqual({
    'a.tgn': `${tgn('aa')}`,
    'b.tgn': expect.stringContaining('damaged'),
    'c.tgn': `${tgn('aa')}`,
  })
})

/** A zip of one game, whose name has these bytes and no UTF-8 flag. */
function zipWithName(name, extra = {}) {
  const placeholder = 'N'.repeat(name.length)
  const zip = Buffer.from(zipSync({ [placeholder]: [tgn('aa'), { extra }] })).toString('latin1')
  return Buffer.from(zip.replaceAll(placeholder, name.toString('latin1')), 'latin1')
}

it.each([
  ['gbk', '围棋名人战.tgn'],
  ['shift_jis', '本因坊戦.tgn'],
  ['windows-1251', 'Иван Петров.tgn'],
  ['cp437', 'Müller.tgn'],
  ['cp437', 'Übung größe.tgn'],
  ['cp437', 'café/Señor Núñez.tgn'],
  ['utf-8', '李昌鎬.tgn'],
])('reads a name in %s that a zip does not flag: %s', (encoding, name) => {
  const box = sandbox()
  box.write('a.zip', zipWithName(encode(name, encoding)))
  expect(contentsOf(box.path('a.zip'))).toEqual({ [name]: `${tgn('aa')}` })
})

// The field is version 1, the CRC-32 of the plain name, and the name in UTF-8 (APPNOTE.TXT, section 4.6.9).
it.each([
  ['takes', '??.tgn', 'Łukasz 碁.tgn'],
  ['ignores a stale', 'renamed.tgn', 'renamed.tgn'],
])('%s Info-ZIP Unicode path', (_, plain, expected) => {
  const box = sandbox()
  const checksum = gzipSync('??.tgn').subarray(-8, -4)
  const field = Buffer.concat([Buffer.of(1), checksum, Buffer.from('Łukasz 碁.tgn')])
  box.write('a.zip', zipWithName(Buffer.from(plain), { 28789: field }))
  expect(Object.keys(contentsOf(box.path('a.zip')))).toEqual([expected])
})

it('reads a zip that is padded with zeros', () => {
  const box = sandbox()
  box.write('a.zip', Buffer.concat([zipSync({ 'a.tgn': tgn('aa') }), Buffer.alloc(1000)]))
  expect(contentsOf(box.path('a.zip'))).toEqual({ 'a.tgn': `${tgn('aa')}` })
})

it('reports damage and what passes a limit, at the cost of that file alone', { tags: 'slow' }, async () => {
  const box = sandbox()
  const flipped = Buffer.from(zipSync({ 'a.tgn': tgn('aa'), 'b.tgn': tgn('zz') }, { level: 0 }))
  flipped.write('az', flipped.indexOf('1. aa') + 3)
  box.write('in/a.zip', flipped)
  box.write('in/cut.zip', flipped.subarray(0, 100))
  box.write(
    'in/deep.zip',
    zipSync({ '2.zip': zipSync({ '3.zip': zipSync({ '4.zip': flipped, 'a.tgn': tgn('00') }) }) }),
  )
  box.write('in/huge.tgn.gz', Buffer.concat(Array(257).fill(gzipSync(Buffer.alloc(2 ** 20, 32)))))
  expect(await listed(box, 'in')).toEqual([
    expect.stringMatching(/^in.a.zip.a.tgn .*damaged/),
    'in/a.zip/b.tgn',
    expect.stringMatching(/^in.cut.zip .*truncated/),
    expect.stringMatching(/4.zip .*at most 3 deep/),
    'in/deep.zip/2.zip/3.zip/a.tgn',
    expect.stringMatching(/^in.huge.tgn.gz .*more than 256 MB/),
  ])
})

it('never writes into what is packed, and saves its games under a new name', () => {
  const box = sandbox()
  box.write('packed.tgn.gz', gzipSync(Buffer.concat([tgn('00'), tgn('a0')])))
  box.write('a.zip', zipSync({ 'a.tgn': Buffer.concat([tgn('00'), tgn('a0')]) }))
  for (const path of [box.path('packed.tgn.gz'), box.path('a.zip', 'a.tgn')]) {
    const { origin, isWritable } = openDocument({ path, index: 1 }, context)
    saveDocument({ target: box.path('mine.tgn'), text: String(tgn('zz')), origin }, context)
    expect([isWritable, box.read('mine.tgn')]).toEqual([false, `${tgn('00')}${tgn('zz')}`])
  }
})

it('does not read an export back as a part of its source', { tags: 'slow' }, async () => {
  const box = sandbox()
  box.write('in/a.tgn', tgn('aa'))
  await box.json('export in --to in/sets/first --augment')
  expect(await box.json('stats in')).toMatchObject({
    read: 1,
    leftOut: { files: 0, exports: [expect.stringMatching(/sets.first/)] },
  })
  for (const path of ['in/sets', 'in/sets/first'])
    expect(await box.json(`stats ${path}`)).toMatchObject({ read: 4, leftOut: { files: 0, exports: [] } })
})

/** A zip whose directory names one small file so many times, each time with this size. */
function zipOfCopies(count, size) {
  const zip = Buffer.from(zipSync({ 'a.tgn': tgn('aa') }))
  const start = zip.indexOf('PK\x01\x02')
  const end = zip.indexOf('PK\x05\x06')
  zip.writeUInt32LE(size, start + 24)
  zip.writeUInt16LE(count % 2 ** 16, end + 10)
  zip.writeUInt32LE(count * (end - start), end + 12)
  const directory = Buffer.alloc(count * (end - start), zip.subarray(start, end))
  return Buffer.concat([zip.subarray(0, start), directory, zip.subarray(end)])
}

it('lists every member of a zip whose count of entries has wrapped around', () => {
  const box = sandbox()
  box.write('a.zip', zipOfCopies(2 ** 16 + 3, 1))
  expect(membersOf(box.path('a.zip')).size).toBe(2 ** 16 + 3)
})

it.each([
  ['total size', { 'a.zip': zipOfCopies(12, 2 ** 28), 'b.zip': zipOfCopies(12, 2 ** 28) }],
  ['count of files', { 'a.zip': zipOfCopies(1000, 1), 'b.zip': zipOfCopies(999_000, 1) }],
])('refuses an archive whose inner archives together pass the limit on %s', { tags: 'slow' }, (_, inner) => {
  const box = sandbox()
  box.write('outer.zip', zipSync(inner, { level: 0 }))
  expect(() => membersOf(box.path('outer.zip'))).toThrow('more than 1,000,000 files or 4 GB')
})

it('says to unpack the formats that it does not read, alone, in a folder, in a zip, or under another name', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  const files = {
    'a.7z': Buffer.from('377abcaf271c', 'hex'),
    'b.tar.bz2': Buffer.from('BZh91AY&SY'),
    'c.tar.xz': Buffer.from('fd377a585a00', 'hex'),
    'd.zst': Buffer.from('28b52ffd', 'hex'),
  }
  for (const [name, bytes] of Object.entries(files)) box.write(`in/${name}`, bytes)
  box.write('all.zip', zipSync(files))
  box.write('renamed.zip', files['a.7z'])
  const alone = await box.run('inspect', ...Object.keys(files).map((name) => `in/${name}`), 'renamed.zip')
  expect(alone.err.match(/(?<=compressed \().*(?=\)\. Unpack it)/g)).toEqual([
    '7-Zip',
    'bzip2',
    'xz',
    'Zstandard',
    '7-Zip',
  ])
  for (const line of ['stats in', 'inspect all.zip'])
    expect((await box.run(line)).err).toMatch(/\.7z, \.bz2, \.xz, \.zst are compressed.*Unpack them/)
})
