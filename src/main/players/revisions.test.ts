import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { parsePlayer, showPlayer } from '../../shared/players/names'
import { sandbox } from '../testing/sandbox'

it.each([
  ['mcts', { name: 'mcts:1000', revision: 2 }],
  ['MCTS : 50 @ 1', { name: 'mcts:50@1', revision: 1, isPinned: true }],
  ['mcts@2', { name: 'mcts:1000@2', revision: 2 }],
  ['net@1', { name: 'net@1', level: 0, revision: 1 }],
  ['net@1.onnx', { kind: 'model', name: 'net@1.onnx' }],
  ['MCTS：５０ ＋ Net', { kind: 'net', name: 'mcts:50+net', playouts: 50, level: 0, searchRevision: 3 }],
  ['mcts+net@1', { name: 'mcts:1000+net@1', revision: 1, isPinned: true, searchRevision: 2 }],
  ['mcts:50+net@3', { name: 'mcts:50+net@3', revision: 3, searchRevision: 3 }],
  ['mcts:50@2+net@2', { name: 'mcts:50+net@2', revision: 2, searchRevision: 2 }],
  ['mcts:50@3+net@2', { name: 'mcts:50@3+net@2', revision: 2, searchRevision: 3 }],
  ['mcts:50@2+./a.onnx', { kind: 'model', name: 'mcts:50@2+./a.onnx', playouts: 50, searchRevision: 2 }],
  ['mcts:9+C:\\a+b.onnx', { kind: 'model', target: 'C:\\a+b.onnx', playouts: 9 }],
  ['mcts+net.onnx', { kind: 'model', target: 'mcts+net.onnx' }],
])('reads %s', (text, spec) => expect(parsePlayer(text)).toMatchObject(spec))

it.each(['mcts:10@3', 'net@0', 'tidy@new'])('refuses %s, and names the newest', (text) =>
  expect(() => parsePlayer(text)).toThrow(/The newest of \w+ is @\d/),
)

it.each([
  ['mcts:50+', 'needs net or a model'],
  ['mcts:50+tidy', 'needs net or a model'],
  ['mcts:50+./bot.mjs', 'needs net or a model'],
  ['mcts:50+mcts:5+net', 'needs net or a model'],
  ['mcts:50+net:8', 'Leave out the number'],
  ['mcts:0+net', 'playouts from 1'],
  ['mcts:50@1+net', 'It has @2 to @3'],
  ['mcts:50@4+net', 'It has @2 to @3'],
  ['mcts:50+net@4', 'The newest of net is @3'],
])('refuses the guided search %s', (text, cause) => expect(() => parsePlayer(text)).toThrow(cause))

it.each([
  ['mcts:50@1 (2)', 'Tree search 50 @1 (2)'],
  ['mcts:50+net@1', 'Guided search 50 @1'],
  ['mcts:50@3+net@2', 'Guided search 50 @3 + net@2'],
])('shows the typed revision of %s', (name, shown) => expect(showPlayer(name)).toBe(shown))

it('refuses to record the search of a revision that reports none', async () => {
  const { code, err } = await sandbox().run('generate --black mcts:9@1 --record-search')
  expect([code, err]).toEqual([2, expect.stringContaining('needs a player that searches a tree')])
})

describe.each([
  [
    'a batch',
    (player, games) => `generate -b 4x4 --black ${player} --seed 3 --games-per-file 2 --workers 1 -c ${games}`,
  ],
  ['a match', (player, games) => `match ${player} tidy -b 4x4 --seed 3 --workers 1 --games ${games}`],
])('%s', (_, line) => {
  const movesIn = (box, folder) =>
    Object.values(box.contents(folder))
      .join('')
      .match(/^\d+\. .*/gm)
      .join()

  it.each([
    ['0.1.0', '', 1],
    ['', '0.1.0', 2],
  ])(
    'begun with TRIGO_SEARCH=%s and resumed with =%s keeps to revision %i',
    { tags: 'slow' },
    async (first, then, revision) => {
      const box = sandbox()
      box.env.TRIGO_SEARCH = first
      await box.json(`${line('mcts:30', 2)} -o resumed`)
      box.env.TRIGO_SEARCH = then
      const { resumed, olderPlayers } = await box.json(`${line('mcts:30', 6)} -o resumed`)
      expect([resumed, olderPlayers]).toEqual([2, revision === 1 ? ['mcts:30@1'] : undefined])
      await box.json(`${line(`mcts:30@${revision}`, 6)} -o whole`)
      expect(movesIn(box, 'resumed')).toBe(movesIn(box, 'whole'))
    },
  )

  it('keeps to the network that it began with', { tags: 'slow' }, async () => {
    const box = sandbox()
    box.env.TRIGO_SEARCH = '9e78f04'
    await box.json(`${line('net', 2)} -o resumed`)
    box.env.TRIGO_SEARCH = ''
    expect(await box.json(`${line('net', 4)} -o resumed`)).toMatchObject({
      resumed: 2,
      olderPlayers: ['net@1'],
    })
    await box.json(`${line('net@1', 4)} -o whole`)
    expect(movesIn(box, 'resumed')).toBe(movesIn(box, 'whole'))
    expect((await box.json(`${line('mcts:9+net@1', 4)} -o whole`)).resumed).toBe(0)
  })

  it("keeps to the guided search that it began with, whatever its model's file", { tags: 'slow' }, async () => {
    const box = sandbox()
    box.write('a.onnx', readFileSync('resources/net-2.onnx'))
    box.env.TRIGO_SEARCH = '0.2.0'
    await box.json(`${line('mcts:30+a.onnx', 2)} -o resumed`)
    box.env.TRIGO_SEARCH = ''
    expect(await box.json(`${line('mcts:30+a.onnx', 4)} -o resumed`)).toMatchObject({
      resumed: 2,
      olderPlayers: [expect.stringMatching(/^mcts:30@2\+.*a.onnx$/)],
    })
    await box.json(`${line('mcts:30@2+a.onnx', 4)} -o whole`)
    expect(movesIn(box, 'resumed')).toBe(movesIn(box, 'whole'))
    expect((await box.json(`${line('mcts:30@3+a.onnx', 4)} -o whole`)).resumed).toBe(0)
  })

  it('starts afresh under another revision, and resumes under the same one however it is named', {
    tags: 'slow',
  }, async () => {
    const box = sandbox()
    const resumedBy = async (player) => (await box.json(`${line(player, 2)} -o one`)).resumed
    box.env.TRIGO_SEARCH = '0.1.0'
    expect(await resumedBy('mcts:30')).toBe(0)
    box.env.TRIGO_SEARCH = ''
    expect(await resumedBy('mcts:30@2')).toBe(0)
    expect(await resumedBy('mcts:30@1')).toBe(2)
    expect(await resumedBy('mcts:30@2')).toBe(2)
  })
})
