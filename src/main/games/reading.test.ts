import { encode } from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { Cancelled } from '../../shared/errors'
import { tagValue } from '../../shared/notation/record'
import { sandbox } from '../testing/sandbox'
import { openDocument, saveDocument } from './documents'
import { GameFile } from './game-file'
import { readTgn } from './read-tgn'

const context = { check() {} }

function fileOf(name, content) {
  const box = sandbox()
  box.write(name, content)
  return box.path(name)
}

/** Each game's Black and the line of its first problem, read in turn and then again by its span, from last to first. */
function readTwice(path) {
  const describe = ({ read }) => {
    const { record, problems } = read()
    return [record && tagValue(record, 'Black'), problems[0]?.line]
  }
  const entries = GameFile.use(path, undefined, (file) =>
    Array.from(file.entries(), ({ decoded, read, ...span }) => ({ span, game: describe({ read }) })),
  )
  const games = entries.map(({ game }) => game)
  GameFile.use(path, undefined, (file) =>
    expect(entries.toReversed().map(({ span }) => describe(file.entryAt(span)))).toEqual(games.toReversed()),
  )
  return games
}

describe('a large SGF collection', () => {
  const gameOf = (i, charset, comment) => `(;${charset}SZ[3]PB[表${i}]\r\n;B[aa]C[${comment}];W[aa])\r\n`

  it.each([
    ['utf-8', '', 1800, 'x'.repeat(10_000)],
    ['utf-8', '', 700, '十能'.repeat(200)],
    ['utf-16le', '', 700, '十能'.repeat(200)],
    // In Shift-JIS the second byte of these characters is a backslash.
    ['shift_jis', 'CA[Shift_JIS]', 900, '十能'.repeat(200)],
  ])('is read whole in %s%s, with %d games', { tags: 'slow' }, (encoding, charset, count, comment) => {
    const text = Array.from({ length: count }, (_, i) => gameOf(i, charset, comment)).join('')
    expect(readTwice(fileOf('a.sgf', encode(text, encoding, { addBOM: true })))).toEqual(
      Array.from({ length: count }, (_, i) => [`表${i}`, 2 * i + 2]),
    )
  })

  it('finds games that lack their closing parenthesis, and keeps one whose variations name players', () => {
    const padding = `C[${'x'.repeat(100_000)}]`
    const merged = `(;SZ[3]PB[a];B[aa]${`(;PB[v]W[bb]${padding})`.repeat(6)})\n`
    const games = readTwice(fileOf('a.sgf', merged + `(;SZ[3]PB[b]${padding};B[aa]\n`.repeat(6)))
    expect(games).toEqual([['a', undefined], ...[2, 3, 4, 5, 6, 7].map((line) => ['b', line])])
  })

  it('loses only a game of more than 16 MB', { tags: 'slow' }, () => {
    const huge = `(;SZ[3]C[${`${'x'.repeat(999)}\n`.repeat(17_500)}])`
    const path = fileOf('a.sgf', `(;SZ[3]PB[a])${huge}\n(;SZ[3]PB[b];B[zz])`)
    expect(openDocument({ path, index: 0, listsLosses: true }, context).losses.listed).toMatchObject([
      { game: 2, problem: { code: 'too-large' } },
    ])
    expect(readTwice(path)).toEqual([
      ['a', undefined],
      [null, 1],
      ['b', 17_502],
    ])
  })
})

it('lists what a save would lose in every game, and saves the rest', () => {
  const path = fileOf('a.sgf', '(;SZ[3];B[aa])\n(;SZ[3]GC[Kept];B[aa]TR[bb])\n(;SZ[3];B[aa];W[bb];AE[aa])')
  const { losses, origin } = openDocument({ path, index: 0, listsLosses: true }, context)
  expect(losses).toMatchObject({ games: 1, listed: [{ game: 3, problem: { line: 3 } }], unlisted: 0 })
  const target = path.replace(/sgf$/, 'tgn')
  saveDocument({ target, text: '[Board 3x3] 1. aa\n', origin }, context)
  expect(openDocument({ path: target, index: 1 }, context).record).toMatchObject({
    tags: [['GameComment', 'Kept']],
    line: { comments: { 1: '[%triangle 00]' } },
  })
})

it.each([
  ['a.tgn', `[Board 27x27x27] 1. aaa ${'(1. bbb ccc) '.repeat(5000)}`],
  ['a.sgf', `(;SZ[27]${'(;B[bb];W[cc])'.repeat(5000)})`],
])('stops in the middle of the one game of %s when it is cancelled', (name, text) => {
  let isCancelled = false
  const check = () => {
    if (isCancelled) throw new Cancelled()
  }
  const cancel = (file) => {
    const [entry] = file.entries()
    isCancelled = true
    expect(entry.read).toThrow(Cancelled)
  }
  GameFile.use(fileOf(name, text), undefined, cancel, check)
})

it('judges each variation on its own position', () => {
  const [{ problems }] = readTgn(
    '[Board 3x3]\n1. aa zz\n(1... 00 2. a0 (2. zz 0a))\n(1... a0 2. 00)\n(1... aa)\n(1... 0a 2. 0a)',
  )
  expect(problems.map(({ line, code }) => [line, code])).toEqual([
    [5, 'occupied'],
    [6, 'occupied'],
  ])
})
