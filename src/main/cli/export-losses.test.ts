import { expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

const COLLECTION = `(;SZ[3]PB[Al];B[aa])
(;SZ[3]SO[Club];B[bb]N[Best](;W[aa])(;W[cc]C[Also]))
(;SZ[3];B[ab];W[bb];AE[ab])`

it.each([
  ['--format tgn', { names: 1, tags: 2, comments: 2, variations: 2, unread: 3 }],
  ['--format csv', { tags: 2, comments: 2, variations: 2, unread: 3 }],
  ['--format tgn --style full', { unread: 3 }],
  ['--format sgf', { unread: 3 }],
])(
  'names the games that lose a part with %s, before anything is written',
  { tags: 'slow' },
  async (flags, games) => {
    const box = sandbox()
    box.write('in/a.sgf', COLLECTION)
    const { out, err } = await box.run(`export in --to out --dry-run --json ${flags}`)
    expect(JSON.parse(out).losses).toEqual(
      Object.fromEntries(
        Object.entries(games).map(([part, game]) => [part, { games: 1, first: [{ file: 'a.sgf', game }] }]),
      ),
    )
    expect(err).toContain('leaves out the unreadable SGF of 1 game: a.sgf (game 3)')
  },
)

it('names no loss for generated games', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json('generate -c 3 -b 3x3 --seed 1 --style full -o in')
  expect(await box.json('export in --to out')).not.toHaveProperty('losses')
})
